/**
 * The cubic framework (Møller and Schwartzbach, "Static Program Analysis"). Each set is a bit vector
 * on a graph of subset edges. Only new bits are passed on, the sets on a cycle are merged, and the
 * consequences of a condition are generated only once it holds.
 */
import { remember, stronglyConnectedComponents, type Type } from '../../../compiler/pass-api.js';
import {
  difference,
  forEachInWord,
  membersOf,
  noBits,
  singleton,
  union,
  type BitVector,
} from './bit-vector.js';
import { isConstant, Solver } from './solver.js';

type Watcher = (news: BitVector) => void;

/** Past this many successors, a hash set finds one sooner than a search does. */
const fewSuccessors = 12;

class Node {
  types: Type = 0;
  tokens = noBits;
  /** What the successors and watchers have been told of. */
  seenTypes: Type = 0;
  seenTokens = noBits;
  isFixed = false;
  mergedInto: Node | undefined = undefined;
  successors: Node[] | undefined = undefined;
  successorSet: Set<Node> | undefined = undefined;
  typeWatchers: ((types: Type) => void)[] | undefined = undefined;
  tokenWatchers: Watcher[] | undefined = undefined;
}

export class CubicSolver extends Solver<Node> {
  private withEdges: Node[] = [];
  private readonly withNewTypes: Node[] = [];
  private withNewTokens: Node[] = [];
  /** For each use, word index and pattern of bits: the union of those tokens' parts. */
  private readonly groups = new Map<string, Map<number, Node>[]>();
  private nextCollapse = 150_000;

  newSet(): Node {
    return new Node();
  }

  fixedSet(types: Type, token?: number): Node {
    const set = new Node();
    set.isFixed = true;
    set.seenTypes = set.types = types;
    if (token !== undefined) set.seenTokens = set.tokens = singleton(token);
    return set;
  }

  addTypes(types: Type, set: Node): void {
    const node = find(set);
    if ((types & ~node.types) === 0) return;
    if (node.types === node.seenTypes) this.withNewTypes.push(node);
    node.types |= types;
  }

  subset(small: Node, large: Node): void {
    const from = find(small);
    const to = find(large);
    this.spend(1);
    if (from === to || !(from.isFixed || this.connect(from, to))) return;
    this.addTypes(from.seenTypes, to);
    this.addTokens(from.seenTokens, to);
  }

  forEachToken(set: Node, then: (token: number) => void): void {
    this.watch(set, (news) => {
      for (let i = 0; i < news.length; i += 2) {
        if (!isConstant(32 * news[i])) forEachInWord(news[i], news[i + 1], then);
      }
    });
  }

  forEachConstant(set: Node, then: (token: number) => void): void {
    this.watch(set, (news) => {
      for (let i = 0; i < news.length && isConstant(32 * news[i]); i += 2) {
        forEachInWord(news[i], news[i + 1], then);
      }
    });
  }

  forEachType(set: Node, then: (types: Type) => void): void {
    const node = find(set);
    if (!node.isFixed) (node.typeWatchers ??= []).push(then);
    if (node.seenTypes !== 0) then(node.seenTypes);
  }

  /** Many sets get the same tokens together, so they share one edge for each word of them. */
  override gather(
    set: Node,
    use: string,
    partOf: (token: number) => Node | undefined,
    target: Node,
  ): void {
    const groups = remember(this.groups, use, () => []);
    this.watch(set, (news) => {
      for (let i = 0; i < news.length; i += 2) {
        const index = news[i];
        const bits = news[i + 1];
        if (isConstant(32 * index)) continue;
        const part =
          (bits & (bits - 1)) === 0
            ? partOf(32 * index + 31 - Math.clz32(bits))
            : remember((groups[index] ??= new Map()), bits, () => this.group(index, bits, partOf));
        if (part !== undefined) this.subset(part, target);
      }
    });
  }

  typesIn(set: Node): Type {
    return find(set).types;
  }

  tokensIn(set: Node): number[] {
    return membersOf(find(set).tokens);
  }

  override representative(set: Node): Node {
    return find(set);
  }

  /** Types are cheap and open up new code, so they go first and tokens travel in larger batches. */
  solve(): void {
    for (;;) {
      this.runTasks();
      for (let set; (set = this.withNewTypes.pop()) !== undefined;) this.propagateTypes(set);
      if (this.tasks.length > 0) continue;
      if (this.withNewTokens.length === 0) return;
      if (this.spent > this.nextCollapse) this.collapseCycles();
      const round = this.withNewTokens;
      this.withNewTokens = [];
      for (const set of round) this.propagateTokens(set);
    }
  }

  private group(index: number, bits: number, partOf: (token: number) => Node | undefined): Node {
    const group = new Node();
    forEachInWord(index, bits, (token) => {
      const part = partOf(token);
      if (part !== undefined) this.subset(part, group);
    });
    return group;
  }

  private watch(set: Node, watcher: Watcher): void {
    const node = find(set);
    if (!node.isFixed) (node.tokenWatchers ??= []).push(watcher);
    if (node.seenTokens.length > 0) watcher(node.seenTokens);
  }

  /** Returns whether the edge is new. */
  private connect(from: Node, to: Node): boolean {
    const { successors } = from;
    if (successors === undefined) {
      from.successors = [to];
      this.withEdges.push(from);
      return true;
    }
    if (successors.length > fewSuccessors) from.successorSet ??= new Set(successors);
    if (from.successorSet?.has(to) ?? successors.includes(to)) return false;
    from.successorSet?.add(to);
    successors.push(to);
    return true;
  }

  private addTokens(tokens: BitVector, set: Node): void {
    if (tokens.length === 0) return;
    this.spend(1 + (set.tokens.length >> 4));
    this.grow(set, union(set.tokens, tokens));
  }

  private grow(set: Node, tokens: BitVector): void {
    if (tokens === set.tokens) return;
    if (set.tokens === set.seenTokens) this.withNewTokens.push(set);
    set.tokens = tokens;
  }

  /** A watcher that is added meanwhile has already been told. */
  private propagateTypes(set: Node): void {
    const { successors, typeWatchers } = set;
    const news = set.types & ~set.seenTypes;
    if (news === 0) return;
    set.seenTypes = set.types;
    if (successors !== undefined) for (const next of successors) this.addTypes(news, next);
    if (typeWatchers === undefined) return;
    for (let i = 0, count = typeWatchers.length; i < count; i++) typeWatchers[i](news);
  }

  private propagateTokens(set: Node): void {
    const { tokens, seenTokens, successors, tokenWatchers } = set;
    if (tokens === seenTokens) return;
    set.seenTokens = tokens;
    if (successors !== undefined) {
      // Successors that share a vector share the union too.
      let before = seenTokens;
      let after = tokens;
      for (const successor of successors) {
        const next = find(successor);
        if (next.tokens !== before) {
          this.spend(1 + (next.tokens.length >> 4));
          before = next.tokens;
          after = union(before, tokens);
        }
        this.grow(next, after);
      }
    }
    if (tokenWatchers === undefined) return;
    const news = difference(tokens, seenTokens);
    this.spend(tokenWatchers.length);
    for (let i = 0, count = tokenWatchers.length; i < count; i++) tokenWatchers[i](news);
  }

  /** Looks for cycles each time the work done has doubled, which keeps the search's share small. */
  private collapseCycles(): void {
    this.nextCollapse = 2 * this.spent;
    this.withEdges = this.withEdges.filter((set) => set.mergedInto === undefined);
    const successorsOf = (set: Node): Node[] => set.successors?.map(find) ?? [];
    for (const cycle of stronglyConnectedComponents(this.withEdges, successorsOf)) {
      if (cycle.length > 1) this.merge(cycle);
    }
  }

  /** No types are pending now, so the members already agree on theirs. */
  private merge(cycle: readonly Node[]): void {
    const merged = new Node();
    merged.seenTypes = merged.types = cycle[0].types;
    for (const member of cycle) {
      merged.tokens = union(merged.tokens, member.tokens);
      member.mergedInto = merged;
    }
    merged.seenTokens = merged.tokens;
    merged.typeWatchers = cycle.flatMap((member) => member.typeWatchers ?? []);
    merged.tokenWatchers = cycle.flatMap((member) => member.tokenWatchers ?? []);
    for (const member of cycle) {
      for (const successor of member.successors ?? []) this.subset(merged, successor);
      const { tokenWatchers, seenTokens } = member;
      member.tokens = seenTokens;
      if (tokenWatchers === undefined) continue;
      const news = difference(merged.tokens, seenTokens);
      this.tasks.push(() => tokenWatchers.forEach((watcher) => watcher(news)));
    }
  }
}

function find(set: Node): Node {
  let root = set;
  while (root.mergedInto !== undefined) root = root.mergedInto;
  if (root !== set) set.mergedInto = root;
  return root;
}
