/** `schemec bench`: runs the benchmarks, and lays the results out as a table. */
import { basename } from 'node:path';
import { benchmark } from '../bench/benchmark.js';
import type { BenchResults, Measurement, ProgramResult } from '../bench/results.js';
import { ratioIn } from '../bench/statistics.js';
import { findPrograms } from '../execution/programs.js';
import { otherSchemes, schemec } from '../execution/toolchains.js';
import { formatCounts } from './bench-counts.js';
import { type ComparingFlags, namedConfigurations } from './configurations.js';
import { checkOutput, writeOutput } from './files.js';
import { interruptedStatus, interruption } from './interruption.js';
import { counted, formatTable, print, printJson, Progress } from './terminal.js';

interface BenchFlags extends ComparingFlags {
  readonly runs: number;
  readonly count?: boolean;
  readonly output?: string;
}

export async function bench(paths: readonly string[], flags: BenchFlags): Promise<void> {
  const programs = findPrograms(paths);
  const configurations = await namedConfigurations(flags);
  const toolchains = [
    ...configurations.map(({ name, configuration }) => schemec(name, configuration)),
    ...otherSchemes(flags.against ?? []),
  ];
  const inputs = programs.flatMap((program) => Object.values(program).filter(Boolean));
  if (flags.output !== undefined) checkOutput(flags.output, inputs);

  const progress = new Progress();
  const results = await benchmark({
    programs,
    toolchains,
    runs: flags.runs,
    count: flags.count,
    seconds: flags.timeout,
    signal: interruption(),
    onProgress: (doing) => progress.show(doing),
  });
  progress.clear();

  if (flags.json) printJson(results);
  else print(formatResults(results));
  if (flags.output !== undefined) writeOutput(flags.output, JSON.stringify(results, undefined, 2));
  const failed = results.programs.some(({ measurements }) =>
    measurements.slice(0, configurations.length).some(({ status }) => status !== 'ok'),
  );
  process.exitCode = results.interrupted ? interruptedStatus : failed ? 1 : 0;
}

function formatResults(results: BenchResults): string {
  const { contenders, programs, comparisons, runs, machine } = results;
  const shortNames = programs.map(({ path }) => basename(path, '.scm'));
  const names = new Set(shortNames).size < programs.length ? programs.map(pathOf) : shortNames;
  // Each contender has a time and a peak of memory; all but the baseline have a ratio too.
  const row = (title: string, cells: (index: number) => string[]): string[] => [
    title,
    ...contenders.flatMap((_, index) => cells(index).slice(0, index === 0 ? 2 : 3)),
  ];
  const rows = [
    row('program', (index) => [`  ${contenders[index].name}`, 'memory', 'ratio']),
    ...programs.map((program, place) =>
      row(names[place], (index) => [
        ...formatMeasurement(program.measurements[index]),
        formatRatio(ratioIn(program, index)),
      ]),
    ),
  ];
  if (comparisons.length > 0) {
    const mean = (index: number): string => formatRatio(comparisons[index - 1]?.geometricMean);
    rows.push(row('geometric mean', (index) => ['', '', mean(index)]));
  }
  return [
    formatTable(rows),
    '',
    `Medians of ${counted(runs, 'run')}, start-up included and compile time excluded, ` +
      `on ${machine.processor} with Node ${machine.node}.`,
    ...comparisons.map(({ contender, geometricMean, programs: count }) =>
      geometricMean === undefined
        ? `No program ran rightly under both ${contender} and ${contenders[0].name}.`
        : `${contender} takes ${formatRatio(geometricMean)} times as long as ` +
          `${contenders[0].name}, over ${counted(count, 'program')}.`,
    ),
    ...formatCounts(results, names),
    ...programs.flatMap(notesOn),
    ...(results.interrupted ? ['Interrupted: the remaining programs were not measured.'] : []),
  ].join('\n');
}

function pathOf({ path }: ProgramResult): string {
  return path;
}

function formatMeasurement({ status, medianMilliseconds, peakBytes }: Measurement): string[] {
  return [
    medianMilliseconds === undefined ? status : `${(medianMilliseconds / 1000).toFixed(3)} s`,
    peakBytes === undefined ? '' : `${Math.round(peakBytes / 1e6)} MB`,
  ];
}

function formatRatio(ratio: number | undefined): string {
  return ratio?.toFixed(2) ?? '';
}

function notesOn({ path, checkedAgainst, measurements }: ProgramResult): string[] {
  const notes = measurements
    .filter(({ status }) => status !== 'ok')
    .map(({ contender, status, detail }) => `${path} with ${contender}: ${status}: ${detail}`);
  if (checkedAgainst === 'nothing') {
    notes.push(`${path}: not checked, since its output varies and it has no .out file`);
  }
  return notes;
}
