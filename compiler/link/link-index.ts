/**
 * A link index is a set of JavaScript modules cut into their top-level declarations, with what each
 * one refers to. It is made when the package is built, so linking only walks it and concatenates.
 */
import { remember } from '../remember.js';
import { Folder, type Folded, type Need, type Outline } from './outline.js';

export interface Declaration {
  readonly outline: Outline;
  /** The names that it takes from external modules, which another index holds. */
  readonly imports?: readonly string[];
}

export interface LinkIndex {
  /** In an order in which they can be initialized. */
  readonly declarations: readonly Declaration[];
  /** Each exported name, with the place of its declaration. */
  readonly exports: readonly (readonly [name: string, declaration: number])[];
  /** Every name that the declarations bind at top level or take from outside. */
  readonly names: readonly string[];
}

export interface Linked {
  readonly text: string;
  /** What the text expects to find in scope from external modules. */
  readonly imports: ReadonlySet<string>;
}

/** A declaration's text when everything is linked, and the places of those that it then refers to. */
export function wholeOf({ outline }: Declaration): { text: string; uses: number[] } {
  const { text, needs } = new Folder(() => true).fold(outline);
  return { text, uses: needs.filter((need) => typeof need === 'number') };
}

/** Whether code outside the index may call a method of this name. */
export type MethodFilter = (name: string) => boolean;

/** What these exported names reach. A declaration is folded again when it may have more to keep. */
export function link(
  index: LinkIndex,
  names: Iterable<string>,
  isCalledOutside: MethodFilter = () => true,
): Linked {
  const needed = new Set<Need>();
  const askers = new Map<Need, number[]>();
  const pending = new Set<number>();
  const need = (wanted: Need): void => {
    if (needed.has(wanted)) return;
    needed.add(wanted);
    if (typeof wanted === 'number') pending.add(wanted);
    for (const asker of askers.get(wanted) ?? []) pending.add(asker);
  };

  const roots = placesOf(index, names);
  roots.forEach(need);
  const folded = new Map<Need, Folded>();
  for (const place of pending) {
    pending.delete(place);
    const folder = new Folder((asked) => {
      if (needed.has(asked) || (typeof asked === 'string' && isCalledOutside(asked))) return true;
      remember(askers, asked, () => []).push(place);
      return false;
    });
    const result = folder.fold(index.declarations[place].outline);
    folded.set(place, result);
    result.needs.forEach(need);
  }

  // An earlier folding may have needed what stood in for something that was linked after all.
  const reached = new Set<Need>(roots);
  for (const place of reached) for (const used of folded.get(place)?.needs ?? []) reached.add(used);
  const kept = [...reached].filter((each) => typeof each === 'number').sort((a, b) => a - b);
  return {
    text: kept.map((place) => folded.get(place)!.text).join(''),
    imports: new Set(kept.flatMap((place) => index.declarations[place].imports ?? [])),
  };
}

function placesOf({ exports }: LinkIndex, names: Iterable<string>): number[] {
  const exported = new Map(exports);
  return Array.from(names, (name) => {
    const place = exported.get(name);
    if (place === undefined) throw new Error(`cannot link ${name}: no module exports it`);
    return place;
  });
}

/**
 * Like `link`, but the text binds only `names`, so the other declarations need no reserved names.
 * It goes after the text that binds its imports.
 */
export function linkEnclosed(index: LinkIndex, names: readonly string[]): Linked {
  const { text, imports } = link(index, names);
  const record = `{ ${names.join(', ')} }`;
  return { text: `const ${record} = (() => {\n${text}return ${record};\n})();\n`, imports };
}
