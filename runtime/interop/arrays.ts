/**
 * Arrays and vectors cross as copies, so JavaScript never holds a vector, nor changes its length.
 * Once JavaScript has changed the array behind a vector that came from it, the two are tied: the
 * vector goes back as that array, with whatever Scheme has stored in it since.
 */
import { elementAt, elementsOf } from '../packing.js';
import { SchemeString } from '../text/string.js';
import type { Value } from '../values.js';
import { toJavaScript, toScheme } from './conversion.js';

export type PropertyUse = 'js-get' | 'js-set!' | 'js-call';

/** A vector, and an array that one was copied from or to. */
class Link {
  /** What the vector held when the array last heard of it, with a link for each vector. */
  held: unknown[] = [];
  /** A `new` array is the vector's alone, so it is tied as soon as it goes back untouched. */
  state: 'loose' | 'new' | 'tied' = 'loose';

  constructor(
    readonly vector: Vector,
    readonly array: unknown[],
  ) {}
}

/**
 * One that came from JavaScript has a link, which is `null` while it stands for no array. A weak map
 * would make small arrays four times as slow to cross.
 */
type Vector = Value[] & { link?: Link | null };

/** The copies that calls under way have been given, and what each held then. */
export const lentArrays: { readonly link: Link; readonly before: unknown[] }[] = [];

const unsettledLinks = new Set<Link>();

const changingMethods = /^(copyWithin|fill|pop|push|reverse|shift|sort|splice|unshift)$/;

/** Each array within `root` with its copy, so that sharing and cycles are kept. */
function copyArrays<Item>(
  root: Item[],
  convert: (item: Item) => unknown,
  isCopied: (item: Item) => item is Item & Item[],
  itemsOf = (array: Item[]): Item[] => array,
): Map<Item[], unknown[]> {
  const copies = new Map<Item[], unknown[]>([[root, []]]);
  for (const [array, copy] of copies) {
    for (const item of itemsOf(array)) {
      if (isCopied(item) && !copies.has(item)) copies.set(item, []);
      copy.push(isCopied(item) ? copies.get(item) : convert(item));
    }
  }
  return copies;
}

function copyInward(root: unknown[]): Map<unknown[], Value[]> {
  return copyArrays(root, toScheme, Array.isArray) as Map<unknown[], Value[]>;
}

function copyOutward(root: Value[]): Map<Value[], unknown[]> {
  const isUntied = (item: Value): item is Value[] => Array.isArray(item) && !tieOf(item);
  return copyArrays(root, toJavaScript, isUntied, elementsOf);
}

export function vectorFor(array: unknown[]): Value[] {
  const vectors: Vector[] = array.some(Array.isArray)
    ? [...copyInward(array).values()]
    : [Array.from(array, toScheme)];
  for (const vector of vectors) vector.link = null;
  return vectors[0];
}

/** The vector stands for the array, so that `(js-call (js-get cart "items") "push" 1)` works. */
export function vectorStandingFor(array: unknown[], isNew: boolean): Value[] {
  const links = linkAll([...copyInward(array)].map(([each, vector]) => [vector, each]));
  for (const link of links) link.vector.link = link;
  if (isNew) links[0].state = 'new';
  return links[0].vector;
}

export function arrayFor(vector: Value[]): unknown[] {
  const tie = tieOf(vector);
  if (tie !== undefined) return settle(tie);
  if (vector.some(Array.isArray)) return copyOutward(vector).get(vector)!;
  return Array.from(elementsOf(vector), toJavaScript);
}

/** For an argument of a call, which may change it. `takeBackArrays` must follow the call. */
export function argumentFor(value: Value): unknown {
  if (!Array.isArray(value) || tieOf(value)) return toJavaScript(value);
  if (!hasArrived(value) && !value.some(Array.isArray)) return arrayFor(value);
  const copies = copyOutward(value);
  const isWatched = [...copies.keys()].some(hasArrived);
  for (const link of isWatched ? linkAll([...copies]) : []) {
    if (hasArrived(link.vector)) lentArrays.push({ link, before: link.array.slice() });
  }
  return copies.get(value);
}

/** Ends all loans but the first `kept`, and ties each copy that has been changed. */
export function takeBackArrays(kept: number): void {
  for (const { link, before } of lentArrays.splice(kept)) {
    const { array } = link;
    if (array.length === before.length && before.every((x, i) => Object.is(x, array[i]))) continue;
    link.state = 'tied';
    link.vector.link = link;
  }
}

/** The array in which to read, write or call the property `key` of a vector. */
export function arrayBehind(vector: Vector, use: PropertyUse, key: PropertyKey): unknown {
  const { link } = vector;
  if (!link) return argumentFor(vector);
  const name = String(key);
  const mayChange = changingMethods.test(name) || !(key in Array.prototype);
  if (use === 'js-set!' || (use === 'js-call' && mayChange)) link.state = 'tied';
  // Where one element at most can be seen, a loop must not take time for all the others.
  const index = name === 'pop' ? link.array.length - 1 : Number(name);
  if (use !== 'js-get' && name !== 'push' && !Number.isInteger(index)) return settle(link);
  if (index in vector) settleElement(link, index);
  return link.array;
}

function hasArrived(vector: Vector): boolean {
  return vector.link !== undefined;
}

function tieOf(vector: Vector): Link | undefined {
  const { link } = vector;
  if (link?.state === 'new') {
    const isUntouched = elementsOf(vector).every((item, i) => link.held[i] === imageOf(item));
    link.state = isUntouched ? 'tied' : 'loose';
  }
  return link?.state === 'tied' ? link : undefined;
}

/** Differs from what it gave before if the value has to be converted again. */
function imageOf(item: Value): unknown {
  return item instanceof SchemeString ? item.toString() : item;
}

/** A vector within these is one of them, or else is tied. */
function linkAll(pairs: [Value[], unknown[]][]): Link[] {
  const links = new Map(pairs.map(([vector, array]) => [vector, new Link(vector, array)]));
  for (const link of links.values()) {
    link.held = elementsOf(link.vector).map((item) =>
      Array.isArray(item) ? (links.get(item) ?? tieOf(item)) : imageOf(item),
    );
  }
  return [...links.values()];
}

/** Writes Scheme's changes into the array, at any depth. A call from within only adds work. */
function settle(root: Link): unknown[] {
  const isOutermost = unsettledLinks.size === 0;
  unsettledLinks.add(root);
  if (!isOutermost) return root.array;
  try {
    for (const link of unsettledLinks) {
      for (let i = 0; i < link.vector.length; i++) settleElement(link, i);
    }
  } finally {
    unsettledLinks.clear();
  }
  return root.array;
}

function settleElement({ vector, array, held }: Link, index: number): void {
  const item = elementAt(vector, index);
  const old = held[index];
  if (!Array.isArray(item)) {
    if (imageOf(item) === old) return;
    array[index] = toJavaScript(item);
    held[index] = imageOf(item);
    return;
  }
  const kept = old instanceof Link && old.vector === item ? old : undefined;
  const link = tieOf(item) ?? kept ?? linkAll([...copyOutward(item)])[0];
  if (link !== kept) {
    // JavaScript may have moved the array that this one succeeds, or dropped it.
    const place = kept ? array.indexOf(kept.array) : index;
    if (place >= 0) array[place] = link.array;
    held[index] = link;
  }
  settle(link);
}
