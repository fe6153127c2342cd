/**
 * The cubic framework (Møller and Schwartzbach, "Static Program Analysis"): the least solution of
 * constraints "t is in X", "X is a subset of Y" and "if t is in X, then …". Each set is a bit vector
 * on a graph of subset edges. Only new bits are passed on, the sets on a cycle are merged, and the
 * consequences of a condition are generated only once it holds.
 *
 * Tokens below 32 are the basic types. The others stand for lambdas and allocation sites.
 */
import { stronglyConnectedComponents, type Type } from '../../compiler/pass-api.js';
import { BitVector } from './bit-vector.js';

export const firstToken = 32;

export class OutOfSteps extends Error {}

export class TokenSet {
  /** Those that successors and watchers have seen, and those that they are yet to. */
  seen = new BitVector();
  all = new BitVector();
  unseen = new BitVector();
  isQueued = false;
  mergedInto: TokenSet | undefined = undefined;
  successors: Set<TokenSet> | undefined = undefined;
  tokenWatchers: ((token: number) => void)[] = [];
  typeWatchers: ((types: Type) => void)[] = [];
}

export class CubicSolver {
  private readonly withEdges: TokenSet[] = [];
  private queue: TokenSet[] = [];
  /** Watchers are never run from within one another, so that the stack stays shallow. */
  private readonly tasks: (() => void)[] = [];
  private steps = 0;
  private nextCollapse = 20_000;

  constructor(private readonly budget: number) {}

  newSet(): TokenSet {
    return new TokenSet();
  }

  addTypes(types: Type, set: TokenSet): void {
    if (types !== 0) this.addWord(0, types, find(set));
  }

  addToken(token: number, set: TokenSet): void {
    this.addWord(token >> 5, 1 << (token & 31), find(set));
  }

  subset(small: TokenSet, large: TokenSet): void {
    const [from, to] = [find(small), find(large)];
    this.steps++;
    if (from === to || from.successors?.has(to)) return;
    if (from.successors === undefined) this.withEdges.push(from);
    (from.successors ??= new Set()).add(to);
    this.pass(from.seen, to);
  }

  /** Calls `then` for each token that is ever in the set. */
  forEachToken(set: TokenSet, then: (token: number) => void): void {
    const { tokenWatchers, seen } = find(set);
    tokenWatchers.push(then);
    const tokens = seen.beyondFirstWord();
    if (tokens.length > 0) this.later(() => this.notify([then], tokens));
  }

  /** Calls `then` with each batch of types that arrives in the set. */
  forEachType(set: TokenSet, then: (types: Type) => void): void {
    const { typeWatchers, seen } = find(set);
    typeWatchers.push(then);
    const types = seen.firstWord;
    if (types !== 0) this.later(() => then(types));
  }

  later(task: () => void): void {
    this.tasks.push(task);
  }

  typesIn(set: TokenSet): Type {
    return find(set).all.firstWord;
  }

  tokensIn(set: TokenSet): number[] {
    return find(set).all.beyondFirstWord();
  }

  /** Throws `OutOfSteps` past the budget. */
  solve(): void {
    while (this.tasks.length > 0 || this.queue.length > 0) {
      for (let task = this.tasks.pop(); task !== undefined; task = this.tasks.pop()) {
        task();
        this.checkBudget();
      }
      if (this.steps > this.nextCollapse) this.collapseCycles();
      const round = this.queue;
      this.queue = [];
      for (const set of round) this.propagate(set);
    }
  }

  private checkBudget(): void {
    if (this.steps > this.budget) throw new OutOfSteps();
  }

  private addWord(index: number, bits: number, set: TokenSet): void {
    const added = set.all.addWord(index, bits);
    if (added === 0) return;
    set.unseen.addWord(index, added);
    this.enqueue(set);
  }

  private pass(tokens: BitVector, to: TokenSet): void {
    this.steps += tokens.wordCount;
    to.all.addAll(tokens, to.unseen);
    if (!to.unseen.isEmpty) this.enqueue(to);
  }

  private enqueue(set: TokenSet): void {
    if (set.isQueued) return;
    set.isQueued = true;
    this.queue.push(set);
  }

  private propagate(set: TokenSet): void {
    set.isQueued = false;
    const news = set.unseen;
    if (news.isEmpty) return;
    set.unseen = new BitVector();
    set.seen.addAll(news);
    for (const successor of set.successors ?? []) this.pass(news, find(successor));
    this.announce(set, news);
    this.checkBudget();
  }

  /** A watcher that is added meanwhile has already been told of these. */
  private announce({ typeWatchers, tokenWatchers }: TokenSet, news: BitVector): void {
    const watchers = tokenWatchers.slice();
    const types = news.firstWord;
    if (types !== 0) for (const watcher of typeWatchers.slice()) watcher(types);
    if (watchers.length > 0) this.notify(watchers, news.beyondFirstWord());
  }

  private notify(watchers: readonly ((token: number) => void)[], tokens: number[]): void {
    this.steps += watchers.length * tokens.length;
    this.checkBudget();
    for (const watcher of watchers) for (const token of tokens) watcher(token);
  }

  /** Looks for cycles each time the work done has doubled, which keeps the search's share small. */
  private collapseCycles(): void {
    this.nextCollapse = 2 * this.steps;
    const roots = this.withEdges.filter((set) => set.mergedInto === undefined);
    const successorsOf = (set: TokenSet): TokenSet[] => Array.from(set.successors ?? [], find);
    for (const cycle of stronglyConnectedComponents(roots, successorsOf)) {
      if (cycle.length > 1) this.merge(cycle);
    }
  }

  private merge(cycle: readonly TokenSet[]): void {
    const merged = this.newSet();
    for (const member of cycle) {
      merged.all.addAll(member.all);
      member.mergedInto = merged;
    }
    merged.seen = merged.all.copy();
    merged.successors = new Set();
    this.withEdges.push(merged);
    for (const member of cycle) {
      const news = merged.all.without(member.seen);
      member.unseen = new BitVector();
      for (const watcher of member.tokenWatchers) merged.tokenWatchers.push(watcher);
      for (const watcher of member.typeWatchers) merged.typeWatchers.push(watcher);
      for (const successor of Array.from(member.successors ?? [], find)) {
        if (successor === merged) continue;
        merged.successors.add(successor);
        this.pass(news, successor);
      }
      this.later(() => this.announce(member, news));
    }
  }
}

function find(set: TokenSet): TokenSet {
  let root = set;
  while (root.mergedInto !== undefined) root = root.mergedInto;
  if (root !== set) set.mergedInto = root;
  return root;
}
