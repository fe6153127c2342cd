/** The results as tables and sentences for people, whether they go to a terminal or onto a page. */
import { basename } from 'node:path';
import {
  type BenchResults,
  type Cost,
  costIn,
  costs,
  type Measurement,
  shownOf,
  type TimeRatio,
} from './results.js';
import { median } from './statistics.js';

export interface Table {
  /** The first is the heading. */
  readonly rows: readonly (readonly string[])[];
  /** How many of the first columns hold words rather than numbers. */
  readonly textColumns: number;
}

const costTitles: Record<Cost, string> = {
  compileMilliseconds: 'compile',
  codeBytes: 'size',
  tests: 'tests',
  calls: 'calls',
  allocations: 'allocations',
};

export function programNames({ programs }: BenchResults): string[] {
  const short = programs.map(({ path }) => basename(path, '.scm'));
  return new Set(short).size < programs.length ? programs.map(({ path }) => path) : short;
}

const shown = (value: number | undefined, format: (value: number) => string): string =>
  value === undefined ? '' : format(value);
const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(3)} s`;
export const formatRatio = (ratio: number): string =>
  ratio < 0.1 ? ratio.toPrecision(2) : ratio.toFixed(2);

function formatCost(cost: Cost, value: number): string {
  if (cost === 'compileMilliseconds') return `${(value / 1000).toFixed(2)} s`;
  return cost === 'codeBytes' ? `${(value / 1000).toFixed(1)} kB` : value.toLocaleString('en');
}

function ratioCells({ value, interval, withinNoise }: Partial<TimeRatio> = {}): string[] {
  return [
    (withinNoise ? '~' : '') + shown(value, formatRatio),
    interval ? `${formatRatio(interval.low)}-${formatRatio(interval.high)}` : '',
  ];
}

function tableOf(rows: readonly string[][], textColumns: number): Table {
  const isUsed = (_: string, column: number): boolean => rows.slice(1).some((row) => row[column]);
  return { rows: rows.map((row) => row.filter(isUsed)), textColumns };
}

const timeTitle = ({ net }: BenchResults): string => (net ? 'net time' : 'time');

/** Which times these are, in a few words. */
export function timingOf({ net, programs }: BenchResults): string {
  if (!net) return 'start-up included';
  const ways = new Set(programs.map(({ netBy }) => netBy));
  return ['start-up left out', [...ways].sort().join(' or ')].filter(Boolean).join(' by ');
}

function derivationOf({ net, startUpMilliseconds = [] }: Measurement, netBy?: string): string {
  if (net === undefined) return '';
  return netBy === 'report' ? 'reported' : `less ${seconds(median(startUpMilliseconds))}`;
}

export function measurementTable(results: BenchResults): Table {
  const names = programNames(results);
  const heading = [
    'program',
    'contender',
    timeTitle(results),
    'by',
    '±',
    'ratio',
    'interval',
    'memory',
  ];
  const rows = results.programs.flatMap(({ netBy, measurements }, place) =>
    measurements.map((measurement, index) => {
      const { contender, status } = measurement;
      const { medianMilliseconds: time, interval, ratio } = shownOf(results, measurement) ?? {};
      return [
        index === 0 ? names[place] : '',
        contender,
        status === 'ok' ? shown(time, seconds) || 'unknown' : status,
        derivationOf(measurement, netBy),
        shown(interval?.high, (high) => `${Math.round((high / (time ?? high) - 1) * 100)}%`),
        ...ratioCells(ratio),
        shown(measurement.peakBytes, (bytes) => `${Math.round(bytes / 1e6)} MB`),
        ...costs.map((cost) => shown(costIn(measurement, cost), (own) => formatCost(cost, own))),
      ];
    }),
  );
  return tableOf([[...heading, ...Object.values(costTitles)], ...rows], 2);
}

/** Geometric means of ratios, a row for each contender but the baseline. */
export function summaryTable(results: BenchResults): Table {
  const { contenders, comparisons } = results;
  const heading = [`against ${contenders[0].name}`, 'programs', timeTitle(results), 'interval'];
  const rows = comparisons.map((comparison) => {
    const mean = shownOf(results, comparison);
    return [
      comparison.contender,
      String(mean?.programs ?? 0),
      ...ratioCells({ ...mean, value: mean?.geometricMean }),
      ...costs.map((cost) => shown(comparison.costs[cost], formatRatio)),
    ];
  });
  return tableOf([[...heading, ...Object.values(costTitles)], ...rows], 1);
}

/** How to read the tables, and all that went wrong. */
export function notesOn(results: BenchResults): string[] {
  const { runs, machine, comparisons, programs, interrupted } = results;
  const notes = [
    `${runs === 1 ? 'Times of one run' : `Medians of ${runs} runs`}, ${timingOf(results)} and ` +
      `compile time excluded, on ${machine.processor} with Node ${machine.node}.`,
  ];
  if (comparisons.length > 0) {
    notes.push(
      'Ratios above 1 mean more than the first contender, and are averaged geometrically.',
      runs === 1
        ? 'One run cannot tell a difference from noise.'
        : 'Intervals are at 95% confidence, and ~ marks a difference that is within the noise.',
    );
  }
  for (const { path, checkedAgainst, measurements } of programs) {
    for (const { contender, status, detail, net, startUpMilliseconds } of measurements) {
      if (status !== 'ok') notes.push(`${path} with ${contender}: ${status}: ${detail}`);
      else if (results.net && !net) {
        const reason = startUpMilliseconds
          ? 'a run was no longer than start-up'
          : 'it cannot run an empty program';
        notes.push(`${path} with ${contender}: no net time, since ${reason}`);
      }
    }
    if (checkedAgainst !== 'nothing') continue;
    notes.push(`${path}: not checked, since its output varies and it has no .out file`);
  }
  if (interrupted) notes.push('Interrupted: the remaining programs were not measured.');
  return notes;
}

export function tablesOf(results: BenchResults): Table[] {
  return [measurementTable(results), summaryTable(results)].filter(({ rows }) => rows.length > 1);
}
