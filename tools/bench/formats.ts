/** The files that `bench -o` writes, chosen by their extension. */
import { extname } from 'node:path';
import { benchPage } from './page.js';
import { timePlot } from './plots.js';
import { type BenchResults, costIn, costs, type Times } from './results.js';
import { notesOn, type Table, tablesOf } from './tables.js';

type Format = (results: BenchResults) => string;

export const json: Format = (results) => `${JSON.stringify(results, undefined, 2)}\n`;

export function formatFor(path: string): Format {
  const svg: Format = (results) => `${timePlot(results)}\n`;
  const formats: Record<string, Format> = {
    '.csv': csv,
    '.md': markdown,
    '.html': benchPage,
    '.svg': svg,
  };
  return formats[extname(path).toLowerCase()] ?? json;
}

type Cell = string | number | boolean | undefined;

const netHeading = [
  ...['netBy', 'netMilliseconds', 'netLow', 'netHigh'],
  ...['netRatio', 'netRatioLow', 'netRatioHigh', 'netWithinNoise'],
];

function timeCells({ medianMilliseconds, interval, ratio }: Partial<Times> = {}): Cell[] {
  return [
    ...[medianMilliseconds, interval?.low, interval?.high],
    ...[ratio?.value, ratio?.interval?.low, ratio?.interval?.high, ratio?.withinNoise],
  ];
}

function csv({ programs, net }: BenchResults): string {
  const heading = [
    ...['program', 'contender', 'status', 'runs', 'medianMilliseconds', 'medianLow', 'medianHigh'],
    ...['ratio', 'ratioLow', 'ratioHigh', 'withinNoise', 'peakBytes', ...costs, 'detail'],
    ...(net ? netHeading : []),
  ];
  const rows = programs.flatMap(({ path, netBy, measurements }) =>
    measurements.map((measurement): Cell[] => {
      const { contender, status, runMilliseconds } = measurement;
      return [
        ...[path, contender, status, runMilliseconds.length],
        ...timeCells(measurement),
        measurement.peakBytes,
        ...costs.map((cost) => costIn(measurement, cost)),
        measurement.detail,
        ...(net ? [netBy, ...timeCells(measurement.net)] : []),
      ];
    }),
  );
  return [heading, ...rows].map((row) => `${row.map(csvCell).join(',')}\r\n`).join('');
}

/** A spreadsheet would run text that opens like a formula, so that gets an apostrophe first. */
function csvCell(cell: Cell): string {
  if (typeof cell === 'number') return String(Math.round(cell * 1e4) / 1e4);
  const text = String(cell ?? '').replace(/^\s*[=+\-@]|^[\t\r]/, "'$&");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function markdown(results: BenchResults): string {
  const escape = (text: string): string =>
    text.replace(/[\\`*_[\]<>|&~]/g, '\\$&').replace(/[\r\n]/g, ' ');
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const format = ({ rows: [heading, ...rows], textColumns }: Table): string =>
    [
      line(heading.map(escape)),
      line(heading.map((_, column) => (column < textColumns ? '---' : '--:'))),
      ...rows.map((row) => line(row.map(escape))),
    ].join('\n');
  return `${[...tablesOf(results).map(format), notesOn(results).map(escape).join('\n')].join('\n\n')}\n`;
}
