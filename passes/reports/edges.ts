/** The graphs as `edge-strings` sees them, with the edges that each string rules out. */
import {
  blockNames,
  dominates,
  edgesOf,
  type Block,
  type Edge,
  type Position,
  type Report,
  type ReportContext,
  type Vertex,
} from '../../compiler/pass-api.js';
import { PathAnalysis, type Analysed } from '../analyses/edge-strings/analysis.js';
import { edgeStrings } from '../transforms/edge-strings/index.js';
import { findInfeasible } from '../analyses/edge-strings/infeasible.js';
import { findThreads } from '../transforms/edge-strings/threading.js';
import { bySourceOrder } from '../transforms/positions.js';
import { CallStrings, type CallString } from './call-strings.js';
import { placesOf } from './walk.js';

export interface GraphShape {
  readonly blocks: number;
  readonly edges: number;
  readonly branches: number;
  readonly backEdges: number;
  readonly relevantEdges: number;
}

export interface FunctionEdges extends GraphShape {
  /** Tells apart the copies of one procedure. */
  readonly id: number;
  readonly name: string;
  readonly at: string;
  /** Lower than the one asked for after a fallback. */
  readonly k: number;
  readonly infeasible: { string: string[]; edge: string; at: string }[];
  /** With `returning`, a string comes out of a callee. Without, it comes in from a caller. */
  readonly acrossCalls: {
    call: string;
    callee: string;
    returning?: string;
    edge: string;
    at: string;
  }[];
  readonly unreachable: string[];
  readonly relevant: string[];
  readonly unreachableBlocks: string[];
  /** The edges that the first round can send straight on to a later block. */
  readonly threads: { edge: string; to: string }[];
}

export interface EdgeReport {
  readonly k: number;
  readonly mode: string;
  readonly relevance: string;
  readonly functions: FunctionEdges[];
}

export const edgesReport: Report<EdgeReport> = {
  name: 'edges',
  prepare: (scheduled) =>
    scheduled.includes(edgeStrings)
      ? scheduled.slice(0, scheduled.indexOf(edgeStrings))
      : scheduled,

  compute(program, context) {
    const { edgeK: k, edgeMode: mode, edgeRelevance: relevance } = context.settings;
    const analysis = new PathAnalysis(program, context);
    const all = analysis.lambdas
      .filter((lambda) => lambda.terms().some(({ at }) => at !== undefined))
      .sort(bySourceOrder)
      .map((lambda) => analysis.analyse(lambda));
    const finder = new CallStrings(analysis);
    const callStrings = all.flatMap((analysed) => finder.around(analysed));
    const functions = all.map((analysed) => describe(analysed, callStrings, context));
    return { k, mode, relevance, functions };
  },

  format({ k, mode, relevance, functions }) {
    const lines = functions.flatMap((found) => [
      `${found.at} ${found.name}: ${found.blocks} blocks, ${found.edges} edges, ${found.relevantEdges} relevant`,
      ...found.infeasible.map(
        ({ string, edge, at }) =>
          `  after [${string.join(' ')}], the test at ${at} never takes ${edge}`,
      ),
      ...found.acrossCalls.map(
        ({ call, callee, returning, edge, at }) =>
          `  after ${callee} ${returning === undefined ? 'is called from' : `returns ${returning} to`} ${call}, the test at ${at} never takes ${edge}`,
      ),
      ...found.unreachable.map((at) => `  ${at} is unreachable`),
    ]);
    return [`Edge strings with k = ${k}, mode ${mode}, relevance ${relevance}:`, ...lines].join(
      '\n',
    );
  },
};

export function shapeOf({ graph, solution }: Analysed): GraphShape {
  const edges = edgesOf(graph);
  return {
    blocks: graph.vertices.length,
    edges: edges.length,
    branches: graph.vertices.filter(({ successors }) => successors.length > 1).length,
    backEdges: edges.filter(({ from, to }) => dominates(to, from)).length,
    relevantEdges: solution.relevant.size,
  };
}

function describe(
  analysed: Analysed,
  callStrings: readonly CallString[],
  context: ReportContext,
): FunctionEdges {
  const { lambda, graph, solution } = analysed;
  const labels = blockNames(lambda);
  const labelOf = ({ node }: Vertex): string => labels.get(node.label) ?? '';
  const nameOf = ({ from, to }: Edge): string => `${labelOf(from)}>${labelOf(to)}`;
  // The top level has no form of its own.
  const placeOf = (at: Position | undefined): string =>
    at === undefined ? '1:1' : context.place(at);
  const edges = edgesOf(graph);

  const infeasible = findInfeasible(analysed).map(({ string, edge, test }) => ({
    string: string.map(nameOf),
    edge: nameOf(edge),
    at: placeOf(test.at ?? lambda.at),
  }));
  const acrossCalls = callStrings
    .filter(({ host }) => host === lambda)
    .map(({ call, callee, returning, edge }) => ({
      call: placeOf(call.at),
      callee: callee.name,
      returning,
      edge: nameOf(edge),
      at: placeOf(edge.from.node.exit.at ?? lambda.at),
    }));
  const dead = graph.vertices.flatMap((vertex) =>
    solution.into(vertex) ? [] : codeIn(vertex.node),
  );

  return {
    id: lambda.id,
    name: lambda.name,
    at: placeOf(lambda.at),
    k: solution.k,
    ...shapeOf(analysed),
    infeasible,
    acrossCalls,
    unreachable: placesOf(dead, context),
    relevant: edges.filter(({ id }) => solution.relevant.has(id)).map(nameOf),
    unreachableBlocks: graph.vertices.filter((vertex) => !solution.into(vertex)).map(labelOf),
    threads: (solution.k > 0 ? findThreads(analysed) : []).map(({ edge, stages }) => {
      const { vertex, slot } = stages[stages.length - 1];
      return { edge: nameOf(edge), to: labelOf(vertex.successors[slot]) };
    }),
  };
}

/** The outermost expressions in it that the user wrote, rather than a macro. */
function codeIn({ at, statements, exit }: Block): Position[] {
  const written = [at, ...statements.map((statement) => statement.at), exit.at].flatMap((found) =>
    found && !found.macro ? found : [],
  );
  const outermost: Position[] = [];
  for (const found of written.sort((a, b) => a.start - b.start)) {
    const last = outermost.at(-1);
    if (last?.file !== found.file || found.start >= last.end) outermost.push(found);
  }
  return outermost;
}
