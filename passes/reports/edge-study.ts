/**
 * The experiment of the edge-string paper's section 4, on one program: the shape of its graphs, and
 * what each k from 0 to 3 costs and finds. `schemec edge-study` adds these up over a folder.
 */
import {
  edgesOf,
  primitiveNamed,
  remember,
  Type,
  type AnalysisContext,
  type Branch,
  type Edge,
  type Program,
  type Report,
  type Vertex,
} from '../../compiler/pass-api.js';
import { factsInto, PathAnalysis, type Analysed } from '../analyses/edge-strings/analysis.js';
import { findInfeasible, type Infeasible } from '../analyses/edge-strings/infeasible.js';
import { findOutcomes } from '../analyses/edge-strings/outcomes.js';
import { CallStrings } from './call-strings.js';
import { edgesReport, shapeOf } from './edges.js';

const lengths = [0, 1, 2, 3];
/** A study can wait much longer than a build. */
const generosity = 40;

export interface LengthStudy {
  readonly k: number;
  milliseconds: number;
  infeasible: number;
  /** Those that no string of length k - 1 accounts for. */
  uncovered: number;
  /** In edges, from the start of a string to the edge that it rules out. */
  totalDistance: number;
  longestDistance: number;
  /** Those that have a distance, because their string is not empty. */
  measured: number;
  /** How many of the infeasible strings end in each kind of test. */
  readonly kinds: Record<string, number>;
}

/** What strings that cross a call find, beyond those of the usual length within a procedure. */
export interface CallStudy {
  /** The calls that have one known callee, and the procedures whose exits are summed up. */
  calls: number;
  summaries: number;
  /** Infeasible strings that go into a callee, and that come out of one. */
  inward: number;
  outward: number;
  /** The edges that no path takes and the checks that none fails, without the summaries and with. */
  settledWithin: number;
  settledAcross: number;
  /** For the analysis without the summaries, and for making them and the analysis with them. */
  millisecondsWithin: number;
  millisecondsAcross: number;
}

export interface EdgeStudy {
  functions: number;
  /** Those that are over the budget at some k, and so are left out of all the other figures. */
  leftOut: number;
  blocks: number;
  edges: number;
  branches: number;
  backEdges: number;
  relevantEdges: number;
  readonly lengths: LengthStudy[];
  readonly acrossCalls: CallStudy;
}

export const edgeStudyReport: Report<EdgeStudy> = {
  name: 'edge-study',
  prepare: edgesReport.prepare,

  compute(program, context) {
    const analysis = new PathAnalysis(program, context);
    const study: EdgeStudy = {
      ...{ functions: 0, leftOut: 0, blocks: 0, edges: 0, branches: 0, backEdges: 0 },
      relevantEdges: 0,
      acrossCalls: studyCalls(program, analysis, context),
      lengths: lengths.map((k) => ({
        ...{ k, milliseconds: 0, infeasible: 0, uncovered: 0 },
        ...{ totalDistance: 0, longestDistance: 0, measured: 0, kinds: {} },
      })),
    };
    for (const lambda of analysis.lambdas) {
      const alone = { ...analysis.surroundingsOf(lambda), outcomes: undefined };
      const runs = lengths.map((k) => {
        const start = performance.now();
        return {
          ...analysis.analyse(lambda, k, generosity, alone),
          time: performance.now() - start,
        };
      });
      if (runs.some(({ solution }, k) => solution.k < k)) {
        study.leftOut++;
        continue;
      }
      addShape(study, runs[1]);
      let shorter: Infeasible[] = [];
      for (const [k, run] of runs.entries()) {
        const found = findInfeasible(run);
        study.lengths[k].milliseconds += run.time;
        addFindings(study.lengths[k], found, shorter, context.settings.edgeMode === 'gap');
        shorter = found;
      }
    }
    return study;
  },

  format: ({ blocks, edges, relevantEdges, lengths: all, acrossCalls }) =>
    [
      `${blocks} blocks, ${edges} edges, ${relevantEdges} relevant`,
      ...all.map(
        ({ k, infeasible, uncovered }) => `k = ${k}: ${infeasible} infeasible, ${uncovered} new`,
      ),
      `across calls: ${acrossCalls.inward} infeasible into a callee, ${acrossCalls.outward} out of one`,
    ].join('\n'),
};

function studyCalls(program: Program, analysis: PathAnalysis, context: AnalysisContext): CallStudy {
  const callStrings = new CallStrings(analysis);
  const start = performance.now();
  const within = analysis.lambdas.map((lambda) => callStrings.byItself(lambda));
  const middle = performance.now();
  const summaries = analysis.outcomes ? findOutcomes(program, context).size : 0;
  const across = analysis.lambdas.map((lambda) => analysis.analyse(lambda));
  const end = performance.now();
  const strings = across.flatMap((analysed) => callStrings.around(analysed));
  const inward = strings.filter(({ returning }) => returning === undefined).length;
  const calls = analysis.lambdas.flatMap((lambda) => lambda.calls());
  return {
    calls: calls.filter((call) => analysis.whole.calleeOf(call)).length,
    summaries,
    inward,
    outward: strings.length - inward,
    settledWithin: within.reduce((sum, analysed) => sum + countSettled(analysed), 0),
    settledAcross: across.reduce((sum, analysed) => sum + countSettled(analysed), 0),
    millisecondsWithin: middle - start,
    millisecondsAcross: end - middle,
  };
}

function countSettled(analysed: Analysed): number {
  const { graph, problem, solution } = analysed;
  const isUntaken = (edge: Edge): boolean =>
    edge.from.node.exit.kind === 'branch' && solution.across(edge) === undefined;
  let count = edgesOf(graph).filter(isUntaken).length;
  for (const vertex of graph.vertices) {
    let states = factsInto(analysed, vertex).map((facts) => facts.copy());
    for (const statement of vertex.node.statements) {
      if (
        statement.kind === 'check' &&
        !states.some((facts) => problem.canAnswer(statement, false, facts))
      )
        count++;
      states = states.filter((facts) => problem.execute(statement, facts));
    }
  }
  return count;
}

function addShape(study: EdgeStudy, analysed: Analysed): void {
  const { blocks, edges, branches, backEdges, relevantEdges } = shapeOf(analysed);
  study.functions++;
  study.blocks += blocks;
  study.edges += edges;
  study.branches += branches;
  study.backEdges += backEdges;
  study.relevantEdges += relevantEdges;
}

function addFindings(
  study: LengthStudy,
  found: readonly Infeasible[],
  shorter: readonly Infeasible[],
  hasGaps: boolean,
): void {
  const keyOf = (string: readonly Edge[], edge: Edge): string =>
    [...string, edge].map(({ id }) => id).join();
  const known = new Set(shorter.map(({ string, edge }) => keyOf(string, edge)));
  const distances = new Map<Vertex, Map<Vertex, number>>();
  for (const { string, edge, test } of found) {
    const covers = hasGaps ? string.map((_, i) => string.toSpliced(i, 1)) : [string.slice(1)];
    study.infeasible++;
    if (![string, ...covers].some((cover) => known.has(keyOf(cover, edge)))) study.uncovered++;
    const kind = kindOf(test);
    study.kinds[kind] = (study.kinds[kind] ?? 0) + 1;
    if (string.length === 0) continue;
    const { from } = string[0];
    const distance = remember(distances, from, () => distancesFrom(from)).get(edge.from) ?? 0;
    study.measured++;
    study.totalDistance += distance;
    study.longestDistance = Math.max(study.longestDistance, distance);
  }
}

function distancesFrom(start: Vertex): Map<Vertex, number> {
  const distances = new Map([[start, 0]]);
  for (const [{ successors }, distance] of distances)
    for (const to of successors) if (!distances.has(to)) distances.set(to, distance + 1);
  return distances;
}

function kindOf({ primitive }: Branch): string {
  const { test } = primitive;
  if (primitive === primitiveNamed('%true?') || primitive === primitiveNamed('not')) return 'truth';
  if (test?.kind === 'type') return test.type & Type.list ? 'list' : 'type';
  if (test?.kind === 'shape') return 'type';
  return test === undefined ? 'other' : test.kind === 'equivalence' ? 'equality' : 'number';
}
