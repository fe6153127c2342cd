/** `import`, with its `only`, `except`, `prefix` and `rename`. */
import { CompileError } from '../../source/diagnostic.js';
import { nearestName } from '../../source/nearest-name.js';
import { identifierOf, itemsOf, operandsOf } from '../../syntax/shapes.js';
import { headSpelling, textOf, type List, type Syntax } from '../../syntax/syntax.js';
import type { At } from '../build.js';
import type { TopLevel } from '../environment.js';
import { libraryNameOf } from '../library-names.js';
import type { Exports, Meaning } from '../meanings.js';

function isModifier(set: Syntax): set is List {
  const keyword = headSpelling(set) ?? '';
  return modifiers.has(keyword) && (set as List).items[1]?.kind === 'list';
}

/** The library at the heart of an import set, and what is wrapped around it from the inside out. */
export function parseImportSet(set: Syntax): { library: Syntax; wrappers: List[] } {
  const wrappers: List[] = [];
  for (; isModifier(set); set = set.items[1]) wrappers.push(set);
  return { library: set, wrappers: wrappers.reverse() };
}

export function importSet(
  set: Syntax,
  top: TopLevel,
  exportsOf: (library: string, at: At) => Exports,
): void {
  const { library, wrappers } = parseImportSet(set);
  const name = libraryNameOf(library);
  let names = exportsOf(name, library.at);
  for (const wrapper of wrappers) names = modifiers.get(headSpelling(wrapper)!)!(wrapper, names);

  // Of two imports of a name the later wins, except that R7RS yields to a library that extends it.
  const yields = name.startsWith('scheme ') && wrappers.length === 0;
  top.imports.add(names, yields ? 'yields' : 'wins');
}

const modifiers = new Map<string, (form: List, names: Exports) => Exports>([
  ['only', only],
  ['except', except],
  ['prefix', prefix],
  ['rename', rename],
]);

function only(form: List, names: Exports): Exports {
  const chosen = operandsOf(form, 'import-set name …', 1).slice(1);
  return new Map(chosen.map((name) => entryOf(name, names)));
}

function except(form: List, names: Exports): Exports {
  const kept = new Map(names);
  for (const name of operandsOf(form, 'import-set name …', 1).slice(1)) {
    kept.delete(entryOf(name, names)[0]);
  }
  return kept;
}

function prefix(form: List, names: Exports): Exports {
  const start = textOf(identifierOf(operandsOf(form, 'import-set prefix', 2, 2)[1]).name);
  return new Map(Array.from(names, ([name, meaning]) => [start + name, meaning]));
}

function rename(form: List, names: Exports): Exports {
  const renamed = new Map(names);
  const added = operandsOf(form, 'import-set (old new) …', 1)
    .slice(1)
    .map((pair) => {
      const [from, to] = itemsOf(pair, '(old-name new-name)', 2, 2);
      const [name, meaning] = entryOf(from, names);
      renamed.delete(name);
      return [textOf(identifierOf(to).name), meaning] as const;
    });
  return new Map([...renamed, ...added]);
}

function entryOf(syntax: Syntax, names: Exports): [string, Meaning] {
  const name = textOf(identifierOf(syntax).name);
  const meaning = names.get(name);
  if (meaning !== undefined) return [name, meaning];
  const near = nearestName(name, names.keys());
  const notes = near === undefined ? [] : [{ message: `did you mean ${near}?` }];
  throw new CompileError(`${name} is not among the imported names`, syntax.at, notes);
}
