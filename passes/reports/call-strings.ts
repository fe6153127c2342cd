/** The infeasible strings that cross a call, less those that a procedure rules out by itself. */
import {
  edgesOf,
  remember,
  type Call,
  type Edge,
  type Lambda,
  type Vertex,
} from '../../compiler/pass-api.js';
import type { Analysed, PathAnalysis } from '../analyses/edge-strings/analysis.js';
import {
  decisionsOnEntry,
  decisionsOnReturn,
  knowledgeAt,
  type Decision,
} from '../analyses/edge-strings/crossings.js';
import { inWords } from '../analyses/edge-strings/wording.js';

export interface CallString {
  readonly call: Call;
  readonly callee: Lambda;
  /** What the callee returns, for a string that comes out of it. Absent for one that goes in. */
  readonly returning: string | undefined;
  /** The caller if the string comes out, and else the callee. */
  readonly host: Lambda;
  /** The edge of the host that it rules out. */
  readonly edge: Edge;
}

export class CallStrings {
  private readonly alone = new Map<Lambda, Analysed>();

  constructor(private readonly analysis: PathAnalysis) {}

  /** The procedure as it is analysed with nothing known of its callees' exits. */
  byItself(lambda: Lambda): Analysed {
    const { analysis } = this;
    const surroundings = { ...analysis.surroundingsOf(lambda), outcomes: undefined };
    return remember(this.alone, lambda, () => analysis.analyse(lambda, undefined, 1, surroundings));
  }

  /** Those that go into the calls of one procedure, or come out of them. */
  around(analysed: Analysed): CallString[] {
    if (this.analysis.outcomes === undefined) return [];
    return analysed.graph.vertices.flatMap((vertex) => {
      const call = vertex.node.exit;
      const callee = call.kind === 'call' ? this.analysis.whole.calleeOf(call) : undefined;
      if (call.kind !== 'call' || callee === undefined) return [];
      const strings = (host: Lambda, decisions: Decision[], returning?: string): CallString[] =>
        this.newEdges(host, decisions).map((edge) => ({ call, callee, returning, host, edge }));
      const knowledge = knowledgeAt(analysed, vertex, callee);
      const inward = knowledge.length > 0 ? decisionsOnEntry(this.byItself(callee), knowledge) : [];
      const outward = [...decisionsOnReturn(analysed, vertex)].flatMap(([{ result }, decisions]) =>
        strings(analysed.lambda, decisions, inWords(result)),
      );
      return [...strings(callee, inward), ...outward];
    });
  }

  private newEdges(host: Lambda, decisions: readonly Decision[]): Edge[] {
    const branches = decisions.filter(({ test }) => test.kind === 'branch');
    if (branches.length === 0) return [];
    const { graph, solution } = this.byItself(host);
    const isDecided = ({ node }: Vertex, way: number): boolean =>
      branches.some(({ vertex, slot }) => vertex.node === node && slot === way);
    return edgesOf(graph).filter(
      (edge) => isDecided(edge.from, edge.slot) && solution.across(edge),
    );
  }
}
