/** The names under which JavaScript imports what a library exports. */
import type { EntryLibrary } from '../expander/core.js';

/** `tree-size` gives `treeSize`, `empty?` `isEmpty`, `insert!` `insert`, `list->tree` `listToTree`. */
export function camelCase(name: string): string {
  const phrase = name.replaceAll('->', '-to-').replace(/^(?:is-)?(.*)\?$/, 'is-$1');
  const [first = '', ...others] = phrase.match(/[\p{ID_Continue}$]+/gu) ?? [];
  return first + others.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
}

export function isIdentifierName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

/** For each export, its name as written and then, unless another export has it, in camelCase. */
export function exportNames({ exports }: EntryLibrary): string[][] {
  const taken = new Set(exports.map(({ name }) => name));
  return exports.map(({ name }) => {
    const alias = camelCase(name);
    if (taken.has(alias) || !isIdentifierName(alias)) return [name];
    taken.add(alias);
    return [name, alias];
  });
}

/** As it is written in an `export` clause. */
export function exportSpelling(name: string): string {
  return isIdentifierName(name) ? name : JSON.stringify(name);
}
