/**
 * Steensgaard's analysis reads "X is a subset of Y" as "X equals Y", and solves by union-find. Among
 * equalities it is enough to tie each token of a set to one use of each sort, and each use to one
 * token of each sort, so the work is almost linear. The baselines go one step further, and start
 * with all sets equal.
 */
import { remember, type Type } from '../../../compiler/pass-api.js';
import type { Method } from './method.js';
import { Solver } from './solver.js';
import type { Token } from './tokens.js';

type Watcher = (token: number) => void;

class Class {
  parent: Class | undefined = undefined;
  size = 1;
  types: Type = 0;
  readonly typeWatchers: ((types: Type) => void)[] = [];
  readonly tokens = new Set<number>();
  /** The first token of each sort, and the first watcher of each use, stand for the others. */
  readonly sorts = new Map<string, number>();
  readonly uses = new Map<string, Watcher[]>();
  /** Those with no `use`, which must see every token. */
  readonly watchers: Watcher[] = [];

  constructor(readonly isFixed: boolean) {}
}

class UnificationSolver extends Solver<Class> {
  override readonly unifies = true;
  private readonly sortOf: string[] = [];

  override declare(number: number, token: Token): void {
    this.sortOf[number] =
      token.kind === 'closure'
        ? JSON.stringify([token.lambda.dispatch !== undefined, token.lambda.arities])
        : token.kind === 'object'
          ? `fields ${[...token.fields.keys()].join(' ')}`
          : token.kind;
  }

  newSet(): Class {
    return new Class(false);
  }

  override newGlobalSet(): Class {
    return new Class(false);
  }

  fixedSet(types: Type, token?: number): Class {
    const set = new Class(true);
    set.types = types;
    if (token !== undefined) this.addToken(token, set);
    return set;
  }

  addTypes(types: Type, set: Class): void {
    const root = find(set);
    const news = types & ~root.types;
    if (news === 0) return;
    root.types |= news;
    for (const watcher of root.typeWatchers) this.tasks.push(() => watcher(news));
  }

  subset(small: Class, large: Class): void {
    let [from, to] = [find(small), find(large)];
    if (from === to) return;
    if (!from.isFixed && from.size > to.size) [from, to] = [to, from];
    this.addTypes(from.types, to);
    if (from.isFixed) return from.tokens.forEach((token) => this.addToken(token, to));

    this.addTypes(to.types, from);
    from.parent = to;
    to.size += from.size;
    for (const watcher of from.typeWatchers) to.typeWatchers.push(watcher);
    for (const watcher of from.watchers) {
      for (const token of to.tokens) if (!from.tokens.has(token)) this.notify(watcher, token);
    }
    for (const token of from.tokens) this.addToken(token, to);
    for (const [use, watchers] of from.uses) {
      for (const watcher of watchers) this.addUse(use, watcher, to);
    }
    for (const watcher of from.watchers) to.watchers.push(watcher);
  }

  forEachToken(set: Class, then: Watcher, use?: string): void {
    const root = find(set);
    root.size++;
    if (use !== undefined) return this.addUse(use, then, root);
    root.watchers.push(then);
    for (const token of root.tokens) this.notify(then, token);
  }

  /** No constant is a token when sets are unified. */
  forEachConstant(): void {}

  forEachType(set: Class, then: (types: Type) => void): void {
    const root = find(set);
    root.size++;
    root.typeWatchers.push(then);
    if (root.types !== 0) then(root.types);
  }

  solve(): void {
    this.runTasks();
  }

  typesIn(set: Class): Type {
    return find(set).types;
  }

  tokensIn(set: Class): number[] {
    return [...find(set).tokens].sort((a, b) => a - b);
  }

  override representative(set: Class): Class {
    return find(set);
  }

  private addUse(use: string, watcher: Watcher, root: Class): void {
    const isFirst = remember(root.uses, use, () => []).push(watcher) === 1;
    for (const token of isFirst ? root.tokens : root.sorts.values()) this.notify(watcher, token);
  }

  private addToken(token: number, root: Class): void {
    if (root.tokens.has(token)) return;
    root.tokens.add(token);
    root.size++;
    const sort = this.sortOf[token];
    for (const watcher of root.watchers) this.notify(watcher, token);
    const isFirst = !root.sorts.has(sort);
    if (isFirst) root.sorts.set(sort, token);
    for (const watchers of root.uses.values()) {
      for (const watcher of isFirst ? watchers : [watchers[0]]) this.notify(watcher, token);
    }
  }

  private notify(watcher: Watcher, token: number): void {
    this.tasks.push(() => watcher(token));
  }
}

/** A value that is taken anywhere may be anywhere. A top-level variable takes one once it is read. */
class OneSetSolver extends UnificationSolver {
  private readonly everything = new Class(false);

  override newSet(): Class {
    return this.everything;
  }
}

function find(set: Class): Class {
  let root = set;
  while (root.parent !== undefined) root = root.parent;
  if (root !== set) set.parent = root;
  return root;
}

export const cheapMethods = {
  unify: { name: 'unify', newSolver: () => new UnificationSolver() },
  rta: { name: 'rta', abstraction: { mergesSites: true }, newSolver: () => new OneSetSolver() },
  arity: {
    name: 'arity',
    abstraction: { mergesSites: true, isPure: true, takesEveryLambda: true },
    newSolver: () => new OneSetSolver(),
  },
} satisfies Record<string, Method>;
