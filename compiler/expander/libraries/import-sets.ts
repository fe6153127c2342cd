/** `import`, with its `only`, `except`, `prefix` and `rename`, and R6RS's `for` and `library`. */
import { CompileError } from '../../source/diagnostic.js';
import { nearestName } from '../../source/nearest-name.js';
import { identifierOf, itemsOf, operandsOf } from '../../syntax/shapes.js';
import { headSpelling, spelling, textOf, type List, type Syntax } from '../../syntax/syntax.js';
import type { TopLevel } from '../environment.js';
import { libraryNameOf } from '../library-names.js';
import type { Exports, Meaning } from '../meanings.js';

/** For each name that is imported, what its library calls it. */
type Names = ReadonlyMap<string, string>;

function isWrapper(set: Syntax): set is List {
  const keyword = headSpelling(set) ?? '';
  const isKnown = modifiers.has(keyword) || keyword === 'for' || keyword === 'library';
  return isKnown && (set as List).items[1]?.kind === 'list';
}

/** The library at the heart of an import set, and the modifiers around it from the inside out. */
export function parseImportSet(set: Syntax): { library: Syntax; wrappers: List[] } {
  const wrappers: List[] = [];
  for (; isWrapper(set); set = set.items[1]) {
    const keyword = headSpelling(set);
    if (keyword === 'library') {
      [set] = operandsOf(set, '(name …)', 1, 1);
      break;
    }
    if (keyword === 'for') operandsOf(set, 'import-set level …', 1).slice(1).forEach(checkLevel);
    else wrappers.push(set);
  }
  return { library: set, wrappers: wrappers.reverse() };
}

/** Phases are implicit, so a level says nothing more. */
function checkLevel(level: Syntax): void {
  const expected = 'run, expand or (meta level)';
  if (/^(run|expand)$/.test(spelling(level) ?? '')) return;
  const [keyword, number] = itemsOf(level, expected, 2, 2);
  const isWhole = number.kind === 'constant' && typeof number.value === 'number';
  if (spelling(keyword) !== 'meta' || !isWhole)
    throw new CompileError(`expected ${expected}`, level.at);
}

export function importSet(
  set: Syntax,
  top: TopLevel,
  exportsOf: (name: string, reference: Syntax) => Exports,
): void {
  const { library, wrappers } = parseImportSet(set);
  const name = libraryNameOf(library);
  const exports = exportsOf(name, library);
  // Of two imports of a name the later wins, except that R7RS yields to a library that extends it.
  if (wrappers.length === 0) {
    return top.imports.add(exports, name.startsWith('scheme ') ? 'yields' : 'wins');
  }
  let names: Names = new Map(Array.from(exports.keys(), (key) => [key, key]));
  for (const wrapper of wrappers) names = modifiers.get(headSpelling(wrapper)!)!(wrapper, names);
  top.imports.add(new Selection(names, exports), 'wins');
}

class Selection implements Exports {
  constructor(
    private readonly names: Names,
    private readonly exports: Exports,
  ) {}

  has(name: string): boolean {
    return this.names.has(name);
  }

  get(name: string): Meaning | undefined {
    const original = this.names.get(name);
    return original === undefined ? undefined : this.exports.get(original);
  }

  keys(): Iterable<string> {
    return this.names.keys();
  }
}

const modifiers = new Map<string, (form: List, names: Names) => Names>([
  ['only', only],
  ['except', except],
  ['prefix', prefix],
  ['rename', rename],
]);

function only(form: List, names: Names): Names {
  const chosen = operandsOf(form, 'import-set name …', 1).slice(1);
  return new Map(chosen.map((name) => entryOf(name, names)));
}

function except(form: List, names: Names): Names {
  const kept = new Map(names);
  for (const name of operandsOf(form, 'import-set name …', 1).slice(1)) {
    kept.delete(entryOf(name, names)[0]);
  }
  return kept;
}

function prefix(form: List, names: Names): Names {
  const start = textOf(identifierOf(operandsOf(form, 'import-set prefix', 2, 2)[1]).name);
  return new Map(Array.from(names, ([name, original]) => [start + name, original]));
}

function rename(form: List, names: Names): Names {
  const renamed = new Map(names);
  const added = operandsOf(form, 'import-set (old new) …', 1)
    .slice(1)
    .map((pair) => {
      const [from, to] = itemsOf(pair, '(old-name new-name)', 2, 2);
      const [name, original] = entryOf(from, names);
      renamed.delete(name);
      return [textOf(identifierOf(to).name), original] as const;
    });
  return new Map([...renamed, ...added]);
}

function entryOf(syntax: Syntax, names: Names): [string, string] {
  const name = textOf(identifierOf(syntax).name);
  const original = names.get(name);
  if (original !== undefined) return [name, original];
  const near = nearestName(name, names.keys());
  const notes = near === undefined ? [] : [{ message: `did you mean ${near}?` }];
  throw new CompileError(`${name} is not among the imported names`, syntax.at, notes);
}
