/** Spells a Scheme name with the characters that JavaScript allows. The result never has a `$`. */

/** For the names that have no letter at all. */
const symbolNames: Readonly<Record<string, string>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'slash',
  '<': 'less',
  '>': 'greater',
  '=': 'equal',
};

export function spellingOf(name: string): string {
  if (name === '') return 't';
  const spoken = /^[-+*/<>=]+$/.test(name) ? [...name].map((c) => symbolNames[c]).join('_') : name;
  const words = spoken
    .replace(/->/g, '_to_')
    .replace(/\?$/, '_p')
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
    .slice(0, 60);
  return /^[A-Za-z]/.test(words) ? words : `t${words}`;
}
