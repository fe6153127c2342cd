/** Keeps facts few, and sound around loops, by dropping those about variables that are past use. */
import {
  dominates,
  findLiveVariables,
  resultsOf,
  type FlowGraph,
  type Variable,
  type Vertex,
} from '../../../compiler/pass-api.js';
import type { Facts } from './facts.js';

/** Facts do not go into closures, so being captured is no use of a variable. */
const nothingFree: ReadonlySet<Variable> = new Set();
const liveEntriesPerBlock = 200;

export class Scopes {
  private readonly definitions = new Map<Variable, Vertex>();
  private live: Variable[][] | undefined;
  private isPrepared = false;

  /** `isWanted` keeps a variable that is in scope, though the code has no more use for it. */
  constructor(
    private readonly graph: FlowGraph,
    private readonly isWanted: (variable: Variable, live: readonly Variable[]) => boolean,
  ) {}

  /** Leaves nothing about the parameters of `at`, which are about to be bound anew. */
  restrict(facts: Facts, at: Vertex): void {
    if (facts.size === 0) return;
    if (!this.isPrepared) this.prepare();
    const isInScope = (variable: Variable): boolean => {
      const definition = this.definitions.get(variable);
      return definition === undefined || (definition !== at && dominates(definition, at));
    };
    const live = this.live?.[at.index];
    const isLive = (variable: Variable): boolean =>
      live === undefined
        ? isInScope(variable)
        : live.includes(variable) || this.isWanted(variable, live);
    facts.restrict(isLive, isInScope);
  }

  private prepare(): void {
    const { vertices } = this.graph;
    for (const vertex of vertices) {
      for (const parameter of vertex.node.parameters) this.definitions.set(parameter, vertex);
      for (const statement of vertex.node.statements)
        for (const result of resultsOf(statement)) this.definitions.set(result, vertex);
    }
    const limit = liveEntriesPerBlock * vertices.length;
    this.live = findLiveVariables(this.graph, () => nothingFree, limit);
    this.isPrepared = true;
  }
}
