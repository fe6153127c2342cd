/**
 * What a lambda saves when the stack unwinds through it, and the graph of its resume twin.
 *
 * The twin starts at a call's continuation, which may lie inside a loop. To keep that loop a real
 * JavaScript loop, the rest of the interrupted turn runs in a second, cold copy of its blocks, which
 * goes back to the hot copy at the next loop header. So the twin is at most twice the lambda's size.
 * A loop that is the whole procedure needs no copy: for its next turn, the twin calls the procedure.
 */
import { FlowGraph, isLoopHeader } from '../ir/flow-graph.js';
import type { FreeVariables } from '../ir/free-variables.js';
import type { Block, Label, Lambda, Variable } from '../ir/graph.js';
import { findLiveVariables } from '../ir/liveness.js';
import { resultsOf } from '../ir/terms.js';
import { remember } from '../remember.js';

export interface Node {
  readonly block: Block;
  /**
   * `own` is in the procedure, and the others are in its twin. A `resume` node restores the variables
   * and then goes to the block, and a `restart` node calls the procedure in place of the block.
   */
  readonly role: 'own' | 'hot' | 'cold' | 'resume' | 'restart';
}

/** Past this many live variables for each term, one list of all serves every resume point. */
const mostLivePerTerm = 40;

export class Frames {
  /** The continuations of the calls that may unwind, numbered. */
  readonly points = new Map<Block, number>();
  /** Set if every point saves the same variables. */
  readonly shared: readonly Variable[] | undefined;
  private readonly graph: FlowGraph | undefined;
  private readonly live: Variable[][] | undefined;
  private readonly nodes = {
    own: new Map<Block, Node>(),
    restart: new Map<Block, Node>(),
    hot: new Map<Block, Node>(),
    cold: new Map<Block, Node>(),
    resume: new Map<Block, Node>(),
  };

  /** `extra` is saved at every point. `restart` is the header of a loop that is the whole procedure. */
  constructor(
    private readonly lambda: Lambda,
    freeIn: FreeVariables,
    private readonly extra: readonly Variable[],
    private readonly restart: Block | undefined,
  ) {
    for (const { exit } of lambda.blocks.values()) {
      if (exit.kind !== 'call' || exit.next === undefined || exit.bounded) continue;
      remember(this.points, lambda.block(exit.next), () => this.points.size);
    }
    if (this.points.size === 0) return;
    this.graph = FlowGraph.of(lambda);
    this.live = findLiveVariables(this.graph, freeIn, 1000 + mostLivePerTerm * lambda.size);
    if (this.live !== undefined) return;
    const bound = [...lambda.blocks.values()].flatMap((block) => [
      ...block.parameters,
      ...block.statements.flatMap(resultsOf),
    ]);
    this.shared = [...freeIn(lambda), ...bound, ...extra];
  }

  savedAt(point: Block): readonly Variable[] {
    if (this.live === undefined || this.graph === undefined) return this.shared ?? [];
    return [...this.live[this.graph.vertex(point).index], ...this.extra];
  }

  node(block: Block, role: Node['role']): Node {
    return remember(this.nodes[role], block, () => ({ block, role }));
  }

  /** Where an edge from `from` to `label` leads. */
  target(from: Node, label: Label): Node {
    const block = this.lambda.block(label);
    if (from.role === 'own') return this.node(block, 'own');
    if (block === this.restart) return this.node(block, 'restart');
    const vertex = from.role === 'hot' ? undefined : this.graph?.vertex(block);
    const isCold =
      vertex?.loop !== undefined &&
      !isLoopHeader(vertex) &&
      vertex.loop.header.node !== this.restart;
    return this.node(block, isCold ? 'cold' : 'hot');
  }
}
