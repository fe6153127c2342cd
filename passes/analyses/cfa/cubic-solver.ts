/**
 * The cubic framework (Møller and Schwartzbach, "Static Program Analysis"). Each set is a bit vector
 * on a graph of subset edges, and the consequences of a condition are generated only once it holds.
 * Tokens travel in waves (Pereira and Berlin, "Wave Propagation and Deep Propagation for Pointer
 * Analysis"): the sets on a cycle are merged, and the rest are visited in topological order.
 */
import { remember, type Type } from '../../../compiler/pass-api.js';
import { BitVectors, forEachInWord, noBits, soleInWord, type BitVector } from './bit-vectors.js';
import { isConstant, Solver } from './solver.js';
import { none, SubsetGraph, type Node } from './subset-graph.js';

/** Is told that a set has grown from `before` to `now`. */
type Watcher = (now: BitVector, before: BitVector) => void;

/** The sets that stand for the parts of several tokens together, for one use. */
interface Groups {
  readonly ofVectors: Map<BitVector, Node>;
  /** By a word's index, and then by its bits. */
  readonly ofWords: Map<number, Node>[];
}

type PartOf = (token: number) => Node | undefined;

const wordsPerStep = 16;
const fewWords = 4;

export class CubicSolver extends Solver<Node> {
  override readonly sharesParts = true;
  private readonly vectors = new BitVectors();
  private readonly graph = new SubsetGraph();
  /** By node. */
  private readonly typeWatchers: (((types: Type) => void)[] | undefined)[] = [undefined];
  private readonly tokenWatchers: (Watcher[] | undefined)[] = [undefined];
  private readonly withNewTypes: Node[] = [];
  private withNewTokens: Node[] = [];
  private readonly postponed: Node[] = [];
  private readonly withNewsForWatchers: Node[] = [];
  private readonly sources = new Map<string, Groups>();
  private readonly sinks = new Map<string, Groups>();
  private readonly members = new Map<BitVector, number[]>();

  newSet(): Node {
    this.typeWatchers.push(undefined);
    this.tokenWatchers.push(undefined);
    return this.graph.newNode();
  }

  fixedSet(types: Type, token?: number): Node {
    const set = this.newSet();
    const { graph } = this;
    graph.isFixed[set] = 1;
    graph.seenTypes[set] = graph.types[set] = types;
    if (token !== undefined)
      graph.seenTokens[set] = graph.tokens[set] = this.vectors.singleton(token);
    return set;
  }

  addTypes(added: Type, set: Node): void {
    const { types, seenTypes } = this.graph;
    const node = this.graph.find(set);
    if ((added & ~types[node]) === 0) return;
    if (types[node] === seenTypes[node]) this.withNewTypes.push(node);
    types[node] |= added;
  }

  subset(small: Node, large: Node): void {
    const { graph } = this;
    const from = graph.find(small);
    const to = graph.find(large);
    this.spend(1);
    if (from === to) return;
    if (!graph.isFixed[from]) graph.connect(from, to);
    this.addTypes(graph.seenTypes[from], to);
    this.addTokens(graph.seenTokens[from], to);
  }

  forEachToken(set: Node, then: (token: number) => void): void {
    this.forEachMember(set, false, then);
  }

  forEachConstant(set: Node, then: (token: number) => void): void {
    this.forEachMember(set, true, then);
  }

  forEachType(set: Node, then: (types: Type) => void): void {
    const { graph } = this;
    const node = graph.find(set);
    if (!graph.isFixed[node]) append(this.typeWatchers, node, then);
    if (graph.seenTypes[node] !== 0) then(graph.seenTypes[node]);
  }

  override gather(set: Node, use: string, partOf: PartOf, target: Node): void {
    this.linkParts(set, remember(this.sources, use, noGroups), partOf, target, true);
  }

  override scatter(set: Node, use: string, partOf: PartOf, source: Node): void {
    this.linkParts(set, remember(this.sinks, use, noGroups), partOf, source, false);
  }

  typesIn(set: Node): Type {
    return this.graph.types[this.graph.find(set)];
  }

  tokensIn(set: Node): number[] {
    const tokens = this.graph.tokens[this.graph.find(set)];
    return remember(this.members, tokens, () => this.vectors.membersOf(tokens));
  }

  override representative(set: Node): Node {
    return this.graph.find(set);
  }

  /**
   * Types and small sets of tokens are cheap and open up new code, so they go first. A large set
   * reaches much of the program, and waits until it can take all their news along in one wave.
   */
  solve(): void {
    for (;;) {
      this.runTasks();
      for (let set; (set = this.withNewTypes.pop()) !== undefined;) this.propagateTypes(set);
      if (this.tasks.length > 0) continue;
      if (this.withNewTokens.length > 0) this.propagateSmallSets();
      else if (this.withNewsForWatchers.length > 0)
        for (const set of this.withNewsForWatchers.splice(0)) this.tellWatchers(set);
      else if (this.postponed.length > 0) this.propagateLargeSets();
      else return;
      this.spend(Math.floor(this.vectors.wordsRead / wordsPerStep));
      this.vectors.wordsRead %= wordsPerStep;
    }
  }

  private propagateSmallSets(): void {
    for (const set of this.withNewTokens) {
      if (this.vectors.wordsIn(this.graph.tokens[set]) <= fewWords) this.propagateTokens(set);
      else this.postponed.push(set);
    }
    this.withNewTokens = [];
  }

  private propagateLargeSets(): void {
    const roots = this.postponed.splice(0);
    // Sorting looks at all that the news might reach, so it is put off if little of it does.
    const isSorted = this.graph.edgesSorted <= 4 * this.spent;
    const wave = isSorted ? this.graph.sort(roots, (cycle) => this.merge(cycle)) : roots;
    for (const set of wave) this.propagateTokens(set);
    const { tokens, seenTokens } = this.graph;
    this.withNewTokens = this.withNewTokens.filter((set) => tokens[set] !== seenTokens[set]);
  }

  private forEachMember(set: Node, constants: boolean, then: (token: number) => void): void {
    const visit = (index: number, bits: number): void => {
      if (isConstant(32 * index) === constants) forEachInWord(index, bits, then);
    };
    this.watch(set, (now, before) => this.vectors.forEachWord(now, before, visit));
  }

  /**
   * Many sets hold the same tokens, so they share a group of those tokens' parts, and need only one
   * edge to it. A group is made of an earlier one, and of a smaller group for each word that is new.
   */
  private linkParts(set: Node, groups: Groups, partOf: PartOf, end: Node, gathers: boolean): void {
    this.watch(set, (now, before) => {
      const { vectors } = this;
      const sole = vectors.soleMember(now);
      if (sole !== undefined)
        return this.link(isConstant(sole) ? undefined : partOf(sole), end, gathers);
      let group = groups.ofVectors.get(now);
      if (group === undefined) {
        const made = (group = this.newSet());
        const earlier = groups.ofVectors.get(before);
        groups.ofVectors.set(now, made);
        this.link(earlier, made, gathers);
        vectors.forEachWord(now, earlier === undefined ? noBits : before, (index, bits) =>
          this.link(this.groupOfWord(index, bits, groups, partOf, gathers), made, gathers),
        );
      }
      this.link(group, end, gathers);
    });
  }

  private groupOfWord(
    index: number,
    bits: number,
    { ofWords }: Groups,
    partOf: PartOf,
    gathers: boolean,
  ): Node | undefined {
    if (isConstant(32 * index)) return undefined;
    const sole = soleInWord(index, bits);
    if (sole !== undefined) return partOf(sole);
    return remember((ofWords[index] ??= new Map()), bits, () => {
      const group = this.newSet();
      forEachInWord(index, bits, (token) => this.link(partOf(token), group, gathers));
      return group;
    });
  }

  private link(part: Node | undefined, whole: Node, gathers: boolean): void {
    if (part !== undefined) this.subset(gathers ? part : whole, gathers ? whole : part);
  }

  private watch(set: Node, watcher: Watcher): void {
    const { graph } = this;
    const node = graph.find(set);
    if (this.tokenWatchers[node] === undefined) graph.watchedTokens[node] = graph.seenTokens[node];
    if (!graph.isFixed[node]) append(this.tokenWatchers, node, watcher);
    if (graph.watchedTokens[node] !== noBits) watcher(graph.watchedTokens[node], noBits);
  }

  private addTokens(added: BitVector, set: Node): void {
    const { tokens, seenTokens } = this.graph;
    const all = this.vectors.union(tokens[set], added);
    if (all === tokens[set]) return;
    if (tokens[set] === seenTokens[set]) this.withNewTokens.push(set);
    tokens[set] = all;
  }

  /** A watcher that is added meanwhile has already been told. */
  private propagateTypes(set: Node): void {
    const { types, seenTypes, firstEdge, nextEdge, target } = this.graph;
    const news = types[set] & ~seenTypes[set];
    if (news === 0) return;
    seenTypes[set] = types[set];
    for (let edge = firstEdge[set]; edge !== none; edge = nextEdge[edge]) {
      this.addTypes(news, target[edge] as Node);
    }
    const watchers = this.typeWatchers[set];
    if (watchers === undefined) return;
    for (let i = 0, count = watchers.length; i < count; i++) watchers[i](news);
  }

  private propagateTokens(set: Node): void {
    const { graph } = this;
    const { tokens, seenTokens, firstEdge, nextEdge, target } = graph;
    if (tokens[set] === seenTokens[set]) return;
    seenTokens[set] = tokens[set];
    if (this.tokenWatchers[set] !== undefined) this.withNewsForWatchers.push(set);
    let edges = 0;
    for (let edge = firstEdge[set]; edge !== none; edge = nextEdge[edge], edges++) {
      this.addTokens(tokens[set], graph.find(target[edge]));
    }
    this.spend(edges);
  }

  private tellWatchers(set: Node): void {
    const now = this.graph.seenTokens[set];
    const before = this.graph.watchedTokens[set];
    const watchers = this.tokenWatchers[set];
    if (watchers === undefined || now === before) return;
    this.graph.watchedTokens[set] = now;
    this.spend(watchers.length);
    for (let i = 0, count = watchers.length; i < count; i++) watchers[i](now, before);
  }

  /** No types are pending now, so the members already agree on theirs. */
  private merge(cycle: readonly Node[]): void {
    const { tokens, seenTokens, watchedTokens } = this.graph;
    const kept = this.graph.find(cycle[0]);
    const all = cycle.reduce((union, member) => this.vectors.union(union, tokens[member]), noBits);
    this.spend(cycle.length);
    for (const member of cycle) {
      const before = watchedTokens[member];
      for (const watcher of before === all ? [] : (this.tokenWatchers[member] ?? [])) {
        this.tasks.push(() => watcher(all, before));
      }
      tokens[member] = seenTokens[member] = noBits;
    }
    for (const member of cycle) {
      if (member === kept) continue;
      moveAll(this.typeWatchers, member, kept);
      moveAll(this.tokenWatchers, member, kept);
    }
    tokens[kept] = watchedTokens[kept] = all;
  }
}

function append<Item>(lists: (Item[] | undefined)[], node: Node, item: Item): void {
  const list = lists[node];
  if (list === undefined) lists[node] = [item];
  else list.push(item);
}

function moveAll<Item>(lists: (Item[] | undefined)[], from: Node, to: Node): void {
  for (const item of lists[from] ?? []) append(lists, to, item);
  lists[from] = undefined;
}

function noGroups(): Groups {
  return { ofVectors: new Map(), ofWords: [] };
}
