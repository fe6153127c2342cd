/** `analyze cfa`: runs the analysis that was asked for on the program as written, and answers questions. */
import {
  UsageError,
  type Call,
  type Program,
  type Report,
  type ReportContext,
  type Settings,
} from '../../compiler/pass-api.js';
import type { ControlFlow } from '../analyses/cfa/control-flow.js';
import { Explainer } from '../analyses/cfa/explanation.js';
import { analyserFor, methodsOf } from '../analyses/cfa/kinds.js';
import { Analyser, zeroCfa, type Answer } from '../analyses/cfa/method.js';
import type { Encoder, EncodingStatistics } from '../analyses/cfa/sat/encoder.js';
import { compareFlows, flowsOf, targetsOf, type Comparison, type Flows } from './cfa-flows.js';
import { formatFlowReport } from './cfa-text.js';

export interface FlowQuestions {
  /** Another kind, to count the flows on which the two agree. */
  readonly compare?: string | undefined;
  /** The `LINE:COLUMN` of a call, to say how each target gets there. */
  readonly why?: string | undefined;
  /** Is given the full encoding as DIMACS, piece by piece. */
  readonly writeFormula?: ((chunks: Iterable<Uint8Array>) => void) | undefined;
  /** A solver's output for that file, to take as the answer. */
  readonly model?: string | undefined;
  /** Whether to give `statistics`, whose times differ from run to run. */
  readonly stats?: boolean | undefined;
}

export interface FlowStatistics extends Partial<EncodingStatistics> {
  readonly terms: number;
  readonly milliseconds: number;
  /** The file's calls that have a target and are not written out as primitives; those with one. */
  readonly calls: number;
  readonly singleTargetCalls: number;
}

export interface FlowReport extends Flows {
  readonly analysis: string;
  /** Says so for each analysis that gave up. */
  readonly fallbacks: string[];
  /** The name of the procedure at each position. */
  readonly names: Record<string, string>;
  readonly comparison?: Comparison;
  /** `through` is null if no chain of bindings leads there. */
  readonly why?: { at: string; targets: { lambda: string; through: string[] | null }[] };
  readonly statistics?: FlowStatistics;
}

interface Loaded {
  readonly analyser: Analyser;
  readonly rival?: Analyser | undefined;
  readonly files?: typeof import('../analyses/cfa/sat/formula-file.js') | undefined;
}

export function flowReport(questions: FlowQuestions = {}): Report<FlowReport> {
  return {
    name: 'cfa',
    prepare: () => [],
    async load(settings) {
      const loaded = await load(questions, settings);
      return (program, context) => answer(program, context, questions, loaded);
    },
    compute: (program, context) =>
      answer(program, context, {}, { analyser: new Analyser(zeroCfa('question')) }),
    format: formatFlowReport,
  };
}

export const cfaReport = flowReport();

async function load(questions: FlowQuestions, settings: Settings): Promise<Loaded> {
  const { compare, why, writeFormula, model } = questions;
  if (why !== undefined && !/^\d+:\d+$/.test(why)) {
    throw new UsageError(`a call is named by its LINE:COLUMN, not "${why}"`);
  }
  const needsFiles = writeFormula !== undefined || model !== undefined;
  const files = needsFiles ? await import('../analyses/cfa/sat/formula-file.js') : undefined;
  const analyserOf = async (cfa: string): Promise<Analyser> =>
    analyserFor(await methodsOf({ ...settings, cfa }), settings, 'question');
  return {
    analyser:
      files && model !== undefined
        ? await analyserFor([files.methodWithModel(settings, model)], settings, 'question')
        : await analyserOf(settings.cfa),
    rival: compare === undefined ? undefined : await analyserOf(compare),
    files,
  };
}

function answer(
  program: Program,
  context: ReportContext,
  { why, writeFormula, stats }: FlowQuestions,
  { analyser, rival, files }: Loaded,
): FlowReport {
  const { filename, place, settings } = context;
  if (files) writeFormula?.(files.formulaFile(program, settings, place));
  const fallbacks: string[] = [];
  const noting: ReportContext = { ...context, note: (_, message) => fallbacks.push(message) };
  const explainer = new Explainer();
  const start = performance.now();
  const answered = analyser.answer(program, noting, why ? { trace: explainer.trace } : {});
  const milliseconds = performance.now() - start;

  const flowsBy = (flow: ControlFlow): Flows & { analysis: string } => ({
    analysis: flow.name,
    ...flowsOf(program, flow, context),
  });
  const ours = flowsBy(answered.flow);
  const theirs = rival && flowsBy(rival.answer(program, noting).flow);
  const placed = program.lambdas.flatMap(({ name, at }) => (at ? [{ name, at }] : []));
  const inFile = placed.filter(({ at }) => at.file.path === filename).map(({ at }) => place(at));
  return {
    ...ours,
    fallbacks,
    names: Object.fromEntries(placed.toReversed().map(({ name, at }) => [place(at), name])),
    ...(theirs && { comparison: compareFlows([ours, theirs], inFile) }),
    ...(why && { why: explain(why, program, answered, explainer, context) }),
    ...(stats && { statistics: measure(program, answered, milliseconds, filename) }),
  };
}

function explain(
  at: string,
  program: Program,
  { flow, constraints }: Answer,
  explainer: Explainer,
  { place }: ReportContext,
): NonNullable<FlowReport['why']> {
  const calls = program.calls().filter((call) => call.at && place(call.at) === at);
  const openCoded = program.openCodedCalls.filter((call) => place(call.at) === at);
  if (calls.length + openCoded.length === 0) {
    throw new UsageError(`there is no call at ${at}; give the position of its opening bracket`);
  }
  const chains = new Map<string, string[] | null>(openCoded.map(({ name }) => [name, []]));
  for (const call of calls) {
    for (const lambda of targetsOf(call, flow)) {
      const key = lambda.at ? place(lambda.at) : lambda.name;
      if (chains.get(key)) continue;
      chains.set(key, (constraints && explainer.chain(call, lambda, constraints, place)) ?? null);
    }
  }
  const targets = [...chains].map(([lambda, through]) => ({ lambda, through }));
  return {
    at,
    targets: targets.sort((a, b) => a.lambda.localeCompare(b.lambda, 'en', { numeric: true })),
  };
}

function measure(
  program: Program,
  { flow, constraints }: Answer,
  milliseconds: number,
  filename: string,
): FlowStatistics {
  const mayCall = (call: Call): boolean =>
    targetsOf(call, flow).length > 0 || flow.valuesOf(call.callee).continuations;
  const calls = program.calls().filter((call) => call.at?.file.path === filename && mayCall(call));
  const hasOneTarget = (call: Call): boolean =>
    targetsOf(call, flow).length === 1 && !flow.valuesOf(call.callee).continuations;
  return {
    terms: program.size,
    milliseconds,
    calls: calls.length,
    singleTargetCalls: calls.filter(hasOneTarget).length,
    ...(constraints?.solver as Partial<Encoder> | undefined)?.statistics,
  };
}
