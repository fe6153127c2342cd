/** `schemec bench`: runs the benchmarks, prints the tables and writes the files. */
import { existsSync, readFileSync, statSync } from 'node:fs';
import { benchmark } from '../bench/benchmark.js';
import { formatFor, json } from '../bench/formats.js';
import type { BenchResults } from '../bench/results.js';
import { parseResults } from '../bench/resuming.js';
import { notesOn, tablesOf } from '../bench/tables.js';
import { findPrograms, pathsOf } from '../execution/programs.js';
import { namedSchemes, schemec } from '../execution/toolchains.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { attempt, checkOutput, readSourceFile, writeOutput } from './files.js';
import { includedFiles } from './included-files.js';
import { interruptedStatus, interruption } from './interruption.js';
import { type SweepFlags, sweptConfigurations } from './sweeps.js';
import { formatTable, print, printError, printJson, Progress } from './terminal.js';

interface BenchFlags extends SweepFlags {
  readonly runs: number;
  readonly net?: true;
  readonly count?: boolean;
  readonly output?: readonly string[];
  readonly resume?: boolean;
}

export async function bench(paths: readonly string[], flags: BenchFlags): Promise<void> {
  const programs = findPrograms(paths);
  const configurations = await sweptConfigurations(flags);
  const toolchains = [
    ...configurations.map(({ name, configuration }) => schemec(name, configuration)),
    ...namedSchemes(flags.against ?? []),
  ];
  const { output: outputs = [] } = flags;
  const ours = configurations.map(({ configuration }) => configuration);
  const inputs = [...programs.flatMap(pathsOf), ...ours.flatMap(({ plugins = [] }) => plugins)];
  if (outputs.length > 0) {
    const sources = await Promise.all(programs.map(({ path }) => readSourceFile(path)));
    inputs.push(...(await includedFiles(sources, ours)));
  }
  for (const output of outputs) checkOutput(output, inputs);
  const record = outputs.find((output) => formatFor(output) === json && isRewritable(output));

  const progress = new Progress();
  const results = await benchmark({
    programs,
    toolchains,
    runs: flags.runs,
    net: flags.net,
    count: flags.count ?? configurations.length > 1,
    seconds: flags.timeout,
    earlier: flags.resume ? readEarlier(record) : undefined,
    signal: interruption(),
    onProgress: (doing) => progress.show(doing),
    onRound: (soFar) => record && writeOutput(record, json(soFar)),
  });
  progress.clear();

  for (const output of outputs) writeOutput(output, formatFor(output)(results));
  if (flags.json) printJson(results);
  else print(formatResults(results));
  if (results.interrupted && record) printError('To go on, run the same command with --resume.');
  const failed = results.programs.some(({ measurements }) =>
    measurements.slice(0, configurations.length).some(({ status }) => status !== 'ok'),
  );
  process.exitCode = results.interrupted ? interruptedStatus : failed ? 1 : 0;
}

function isRewritable(path: string): boolean {
  if (path === '-' || path.startsWith('/dev/')) return false;
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? true;
}

function readEarlier(record: string | undefined): BenchResults | undefined {
  if (record === undefined) throw new UsageError('--resume needs the results file: -o FILE.json');
  if (!existsSync(record)) return undefined;
  return parseResults(
    attempt(`read ${record}`, () => readFileSync(record, 'utf8')),
    record,
  );
}

function formatResults(results: BenchResults): string {
  const tables = tablesOf(results).map(({ rows, textColumns }) => formatTable(rows, textColumns));
  return [...tables, notesOn(results).join('\n')].join('\n\n');
}
