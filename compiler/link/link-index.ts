/**
 * A link index is a set of JavaScript modules cut into their top-level declarations, with what each
 * one refers to. It is made when the package is built, so linking only walks it and concatenates.
 */

export interface Declaration {
  readonly text: string;
  /** The declarations that it refers to, by their place in the index. */
  readonly uses: readonly number[];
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

/** The declarations that these exported names reach. */
export function link(index: LinkIndex, names: Iterable<string>): Linked {
  const exported = new Map(index.exports);
  const reached = new Set<number>();
  for (const name of names) {
    const place = exported.get(name);
    if (place === undefined) throw new Error(`cannot link ${name}: no module exports it`);
    reached.add(place);
  }
  for (const place of reached) {
    for (const used of index.declarations[place].uses) reached.add(used);
  }
  const kept = index.declarations.filter((_, place) => reached.has(place));
  return {
    text: kept.map(({ text }) => `${text}\n`).join(''),
    imports: new Set(kept.flatMap(({ imports }) => imports ?? [])),
  };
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
