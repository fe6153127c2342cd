/** The map's entry for `key`, which is made on first use. */
export function remember<Key, Made>(memory: Map<Key, Made>, key: Key, make: () => Made): Made {
  let made = memory.get(key);
  if (made === undefined) memory.set(key, (made = make()));
  return made;
}
