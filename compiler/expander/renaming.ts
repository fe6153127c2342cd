/** How the use of a macro renames what it brings in. Every kind of transformer is hygienic by this. */
import { remember } from '../remember.js';
import { binderOf, textOf, type Alias, type Name } from '../syntax/syntax.js';
import { homeOf, type Scope, type TopLevel } from './environment.js';

/** The aliases that one use of a macro makes. */
export class Renaming {
  private readonly unindexed: Alias[] = [];
  private index: Map<Name, Alias[]> | undefined;

  /** With `bindsOriginals`, as for syntactic closures, an alias defined at top level is its original. */
  constructor(readonly bindsOriginals = false) {}

  /** A quicker `rename`, for a caller that asks once for each name. */
  renameOnce(original: Name, home: Scope): Alias {
    if (typeof original !== 'string' && original.hasTwins) return this.rename(original, home);
    const alias = aliasOf(original, home, this);
    this.unindexed.push(alias);
    return alias;
  }

  /** The same alias each time. */
  rename(original: Name, home: Scope): Alias {
    const index = (this.index ??= new Map<Name, Alias[]>());
    const twinsOf = (name: Name): Alias[] => remember(index, binderOf(name), () => []);
    for (const alias of this.unindexed.splice(0)) twinsOf(alias.original).push(alias);
    const twins = twinsOf(original);
    for (const alias of twins) {
      const { top, serial, keywords } = homeOf(alias);
      const isSameHome = top === home.top && serial === home.serial && keywords === home.keywords;
      if (alias.original === original && isSameHome) return alias;
    }
    if (twins.length > 0) twins[0].hasTwins = true;
    twins.push(aliasOf(original, home, this, twins[0]));
    return twins.at(-1)!;
  }
}

/** A fresh name for a macro to put in its output. Left free, it means what `original` does at `home`. */
export function aliasOf(
  original: Name,
  home: Scope,
  renaming = new Renaming(),
  twin?: Alias,
): Alias {
  const generation = typeof original === 'string' ? 0 : original.generation + 1;
  return {
    original,
    scope: home,
    text: textOf(original),
    generation,
    renaming,
    twin,
    hasTwins: !!twin,
  };
}

/** The name that `text` would be, had it been written beside `model` and gone the same way. */
export function nameBeside(model: Name, text: string): Name {
  const aliases: Alias[] = [];
  for (let name = model; typeof name !== 'string'; name = name.original) aliases.push(name);
  return aliases.reduceRight<Name>(
    (name, alias) => (alias.renaming as Renaming).rename(name, homeOf(alias)),
    text,
  );
}

/** What a definition of the name at top level is filed under. */
export function topLevelBinderOf(name: Name, top: TopLevel): Name {
  const isOpen = typeof name !== 'string' && (name.renaming as Renaming).bindsOriginals;
  return binderOf(isOpen && homeOf(name).top === top ? name.original : name);
}
