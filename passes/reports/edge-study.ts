/**
 * The experiment of the edge-string paper's section 4, on one program: the shape of its graphs, and
 * what each k from 0 to 3 costs and finds. `schemec edge-study` adds these up over a folder.
 */
import {
  primitiveNamed,
  remember,
  Type,
  type Branch,
  type Edge,
  type Report,
  type Vertex,
} from '../../compiler/pass-api.js';
import { PathAnalysis, type Analysed } from '../analyses/edge-strings/analysis.js';
import { findInfeasible, type Infeasible } from '../analyses/edge-strings/infeasible.js';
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
}

export const edgeStudyReport: Report<EdgeStudy> = {
  name: 'edge-study',
  prepare: edgesReport.prepare,

  compute(program, context) {
    const analysis = new PathAnalysis(program, context);
    const study: EdgeStudy = {
      ...{ functions: 0, leftOut: 0, blocks: 0, edges: 0, branches: 0, backEdges: 0 },
      relevantEdges: 0,
      lengths: lengths.map((k) => ({
        ...{ k, milliseconds: 0, infeasible: 0, uncovered: 0 },
        ...{ totalDistance: 0, longestDistance: 0, measured: 0, kinds: {} },
      })),
    };
    for (const lambda of analysis.lambdas) {
      const runs = lengths.map((k) => {
        const start = performance.now();
        return { ...analysis.analyse(lambda, k, generosity), time: performance.now() - start };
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

  format: ({ blocks, edges, relevantEdges, lengths: all }) =>
    [
      `${blocks} blocks, ${edges} edges, ${relevantEdges} relevant`,
      ...all.map(
        ({ k, infeasible, uncovered }) => `k = ${k}: ${infeasible} infeasible, ${uncovered} new`,
      ),
    ].join('\n'),
};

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
