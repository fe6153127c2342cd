/**
 * `schemec cfa-tables`: repeats the three tables of Lyde and Might's "Control-Flow Analysis with SAT
 * Solvers", and adds one of what each kind of analysis is worth to the optimizer.
 */
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runCommand } from '../execution/command.js';
import { findPrograms } from '../execution/programs.js';
import { withScratchFolder } from '../execution/scratch.js';
import {
  analyze,
  compile,
  CompileError,
  flowReport,
  type CompileOptions,
  type FlowReport,
  type FlowStatistics,
} from '../../index.js';
import { type CompileFlags, compileOptionsOf } from './compile-options.js';
import { readSourceFile } from './files.js';
import { formatTable, print, printJson } from './terminal.js';
import { worstCaseTerm } from './worst-case-term.js';

export interface TablesFlags extends CompileFlags {
  readonly largest: number;
  readonly solver?: readonly string[];
  readonly kinds?: readonly string[];
  readonly timeout: number;
  readonly json?: boolean;
}

interface Subject {
  readonly name: string;
  readonly source: string;
  readonly input?: string | undefined;
}

type Row = Record<string, string | number>;
type Measured = FlowReport & { readonly statistics: FlowStatistics };

const allKinds = ['0cfa', '1cfa', '2cfa', 'sat', 'maxsat', 'bdd', 'unify', 'rta', 'arity'];
/** The full encoding of a worst-case term is cubic in m. */
const largestInFull = 32;

export async function cfaTables(paths: readonly string[], flags: TablesFlags): Promise<void> {
  const options = await compileOptionsOf(flags);
  const programs: Subject[] = [];
  for (const { path, input } of findPrograms(paths)) {
    programs.push({ name: path, source: (await readSourceFile(path)).text, input });
  }

  const satSolvers = [options.satSolver, ...(flags.solver ?? [])];
  const [worstCases, solvers, times, kinds]: Row[][] = [[], [], [], []];
  for (let m = 2; m <= flags.largest; m *= 2) {
    const term = { name: `m = ${m}`, source: worstCaseTerm(m) };
    const pure = { ...options, cfaPure: true };
    const encodings = m <= largestInFull ? (['full', 'lazy'] as const) : (['lazy'] as const);
    for (const satEncoding of encodings) {
      worstCases.push(await timesRow(term, { ...pure, satEncoding }));
    }
    for (const satSolver of satSolvers) {
      solvers.push(await solverRow(term, { ...pure, satEncoding: encodings[0], satSolver }));
    }
  }
  for (const program of programs) {
    times.push(await timesRow(program, options));
    for (const satSolver of satSolvers) {
      solvers.push(await solverRow(program, { ...options, satSolver }));
    }
    for (const cfa of flags.kinds ?? allKinds) {
      kinds.push(await kindRow(program, { ...options, cfa }, flags.timeout));
    }
  }

  if (flags.json) return printJson({ version: 1, worstCases, solvers, programs: times, kinds });
  const tables: [string, Row[], number][] = [
    ['Table 1. Worst-case terms, by the pure analysis', worstCases, 2],
    ['Table 2. Solvers, and the flows on which they agree with 0cfa', solvers, 3],
    ['Table 3. Programs', times, 2],
    ['Table 4. What each kind gives the optimizer', kinds, 3],
  ];
  for (const [title, rows, textColumns] of tables.filter((table) => table[1].length > 0)) {
    const cells = rows.map((row) => Object.values(row).map(String));
    print(`${title}\n${formatTable([Object.keys(rows[0]), ...cells], textColumns)}\n`);
  }
}

async function measure(
  { name, source }: Subject,
  options: CompileOptions,
  compare?: string,
): Promise<Measured> {
  const report = await flowReport({ stats: true, compare });
  const { answer, diagnostics } = await analyze(report, source, { ...options, filename: name });
  if (answer !== undefined) return answer.data as Measured;
  const error = diagnostics.find(({ severity }) => severity === 'error');
  throw new CompileError(error?.message ?? `${name} cannot be analysed`, error?.at);
}

function tenths(milliseconds: number): number {
  return Math.round(10 * milliseconds) / 10;
}

async function timesRow(subject: Subject, options: CompileOptions): Promise<Row> {
  const cubic = (await measure(subject, { ...options, cfa: '0cfa' })).statistics;
  const { statistics } = await measure(subject, { ...options, cfa: 'sat' });
  const { encoding = 'fell back', clauses = 0, milliseconds, solvingMilliseconds = 0 } = statistics;
  return {
    program: subject.name,
    encoding,
    terms: cubic.terms,
    '0cfa ms': tenths(cubic.milliseconds),
    clauses,
    'sat ms': tenths(milliseconds),
    'encode ms': tenths(milliseconds - solvingMilliseconds),
    'solve ms': tenths(solvingMilliseconds),
  };
}

async function solverRow(subject: Subject, options: CompileOptions): Promise<Row> {
  const { statistics, comparison } = await measure(subject, { ...options, cfa: 'sat' }, '0cfa');
  return {
    program: subject.name,
    solver: options.satSolver ?? 'embedded',
    encoding: statistics.encoding ?? 'fell back',
    'solve ms': tenths(statistics.solvingMilliseconds ?? 0),
    agree: comparison?.agree ?? 0,
    disagree: comparison?.disagree ?? 0,
  };
}

async function kindRow(subject: Subject, options: CompileOptions, seconds: number): Promise<Row> {
  const { analysis, statistics } = await measure(subject, options);
  const { calls, singleTargetCalls, milliseconds } = statistics;
  const { code } = await compile(subject.source, { ...options, filename: subject.name });
  return {
    program: subject.name,
    kind: options.cfa as string,
    'answered by': analysis,
    'analysis ms': tenths(milliseconds),
    calls,
    'one target %': calls === 0 ? 100 : Math.round((100 * singleTargetCalls) / calls),
    'run ms': code === undefined ? 'not built' : await timeRun(code, subject, seconds),
  };
}

/** One run in a process of its own, with Node's start included. */
function timeRun(
  code: string,
  { name, input }: Subject,
  seconds: number,
): Promise<number | string> {
  return withScratchFolder(async (scratch) => {
    const script = join(scratch, 'program.cjs');
    writeFileSync(script, code);
    const options = { seconds, input, folder: dirname(name) };
    const { ending, status, milliseconds } = await runCommand([process.execPath, script], options);
    if (ending !== 'exit') return ending;
    return status === 0 ? Math.round(milliseconds) : `status ${status}`;
  });
}
