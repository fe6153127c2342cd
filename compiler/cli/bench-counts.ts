/** Lays out what `schemec bench --count` adds: a table for each count, and one for the size of code. */
import type { BenchResults, Measurement } from '../bench/results.js';
import { geometricMean } from '../bench/statistics.js';
import { formatTable } from './terminal.js';

const quantities: Record<string, (measurement: Measurement) => number | undefined> = {
  tests: ({ counts }) => counts?.tests,
  calls: ({ counts }) => counts?.calls,
  allocations: ({ counts }) => counts?.allocations,
  'bytes of code': ({ codeBytes }) => codeBytes,
};

/** No lines if nothing was counted. `names` are those of the programs. */
export function formatCounts({ contenders, programs }: BenchResults, names: string[]): string[] {
  if (!programs.some(({ measurements }) => measurements.some(({ counts }) => counts))) return [];
  const columns = [...contenders.keys()].filter((i) => contenders[i].configuration !== undefined);
  const row = (title: string, cells: (column: number) => string[]): string[] => [
    title,
    ...columns.flatMap((column) => cells(column).slice(0, column === 0 ? 1 : 2)),
  ];
  return Object.entries(quantities).flatMap(([title, amountIn]) => {
    const amounts = programs.map(({ measurements }) => measurements.map(amountIn));
    const ratio = (rows: typeof amounts, column: number): string => {
      const ratios = rows.flatMap((own) => (own[0] && own[column] ? own[column] / own[0] : []));
      return ratios.length > 0 ? geometricMean(ratios).toFixed(2) : '';
    };
    const table = formatTable([
      row(title, (column) => [`  ${contenders[column].name}`, 'ratio']),
      ...amounts.map((own, i) =>
        row(names[i], (column) => [own[column]?.toLocaleString('en') ?? '', ratio([own], column)]),
      ),
      ...(columns.length > 1 ? [row('geometric mean', (at) => ['', ratio(amounts, at)])] : []),
    ]);
    return ['', table];
  });
}
