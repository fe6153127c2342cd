/** The table of a comparison: a row for the baseline, one for the current options, and their ratio. */
import { element } from '../../../report/page/elements.js';
import type { Sizes } from '../../protocol.js';
import type { Measurement } from '../running/measurement.js';
import { inMilliseconds } from '../running/runner.js';

interface Column {
  readonly title: string;
  readonly values: readonly (number | undefined)[];
  readonly format?: (value: number) => string;
}

/** `measurements` is empty until both have been run. */
export function figureRows(
  sizes: readonly Sizes[],
  measurements: readonly Measurement[],
): HTMLElement[] {
  const sized = (key: keyof Sizes): number[] => sizes.map((each) => each[key]);
  const counted = (name: string): Column['values'] =>
    measurements.map(({ counts }) => counts[name]);
  const columns: Column[] = [
    { title: 'Changes', values: sized('transformations') },
    { title: 'Terms', values: sized('terms') },
    { title: 'Lines', values: sized('lines') },
    { title: 'Build', values: sized('milliseconds'), format: inMilliseconds },
    { title: 'Tests', values: counted('tests') },
    { title: 'Calls', values: counted('calls') },
    { title: 'Allocations', values: counted('allocations') },
    {
      title: 'Time',
      values: measurements.map((each) => each.milliseconds),
      format: inMilliseconds,
    },
  ];
  const row = (title: string, cell: (column: Column) => string): HTMLElement => {
    const heading = Object.assign(element('th', 'text', title), { scope: 'row' });
    return element('tr', '', heading, ...columns.map((column) => element('td', '', cell(column))));
  };
  const headings = columns.map(({ title }) => element('th', '', title));
  return [
    element('thead', '', element('tr', '', element('td'), ...headings)),
    element(
      'tbody',
      '',
      ...['Baseline', 'Current'].map((title, side) =>
        row(title, (column) => figureOf(column, side)),
      ),
      row('Ratio', ratioOf),
    ),
  ];
}

function figureOf({ values, format }: Column, side: number): string {
  const value = values[side];
  return value === undefined ? '–' : (format?.(value) ?? value.toLocaleString('en'));
}

function ratioOf({ values: [before, after] }: Column): string {
  return before && after !== undefined ? (after / before).toFixed(2) : '';
}
