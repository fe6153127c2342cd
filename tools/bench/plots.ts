/** Chooses what each plot of the results shows. */
import type { Markup } from '../report/markup.js';
import { type Dot, drawChart, palette, type Row } from './chart.js';
import {
  type BenchResults,
  type Cost,
  type ProgramResult,
  shownOf,
  type TimeRatio,
} from './results.js';
import { costRatio } from './statistics.js';
import { formatRatio, programNames, timingOf } from './tables.js';

/** One of the things that are measured, as ratios to the baseline. */
interface Quantity {
  readonly title: string;
  readonly caption: string;
  inProgram(program: ProgramResult, contender: number): TimeRatio | undefined;
  overall(contender: number): TimeRatio | undefined;
}

const asRatio = (value: number | undefined): TimeRatio | undefined =>
  value === undefined ? undefined : { value };

export function timePlot(results: BenchResults): Markup {
  if (results.contenders.length === 1) return secondsPlot(results);
  const noise = results.runs > 1 ? ' Bars: 95% intervals. Hollow: within the noise.' : '';
  return ratioPlot(results, {
    title: 'Run time',
    caption: `Further right is slower; ${timingOf(results)}.${noise}`,
    inProgram: ({ measurements }, contender) => shownOf(results, measurements[contender])?.ratio,
    overall(contender) {
      const {
        geometricMean: value,
        interval,
        withinNoise,
      } = shownOf(results, results.comparisons[contender - 1]) ?? {};
      return value === undefined ? undefined : { value, interval, withinNoise };
    },
  });
}

const costNames: Record<Cost, string> = {
  tests: 'Tests executed',
  calls: 'Calls executed',
  allocations: 'Allocations',
  codeBytes: 'Code size',
  compileMilliseconds: 'Compile time',
};

export function costPlots(results: BenchResults): Markup[] {
  return (Object.entries(costNames) as [Cost, string][])
    .filter(([cost]) => results.comparisons.some(({ costs }) => cost in costs))
    .map(([cost, title]) =>
      ratioPlot(results, {
        title,
        caption: 'Further right is more.',
        inProgram: (program, contender) => asRatio(costRatio(program, contender, cost)),
        overall: (contender) => asRatio(results.comparisons[contender - 1].costs[cost]),
      }),
    );
}

/** A row for each program while the contenders can be told apart by colour, and else for each of them. */
function ratioPlot(results: BenchResults, quantity: Quantity): Markup {
  const { contenders, programs } = results;
  const names = programNames(results);
  const others = [...contenders.keys()].filter((index) => index > 0 && quantity.overall(index));
  const dotFor = (contender: number, series: number, place?: number): Dot[] => {
    const ratio =
      place === undefined
        ? quantity.overall(contender)
        : quantity.inProgram(programs[place], contender);
    if (ratio === undefined) return [];
    const subject = place === undefined ? 'geometric mean' : names[place];
    const title = `${contenders[contender].name}, ${subject}: ${formatRatio(ratio.value)}`;
    return [{ ...ratio, series, title, look: ratio.withinNoise ? 'hollow' : 'solid' }];
  };
  const chart = { title: `${quantity.title} relative to ${contenders[0].name}`, reference: 1 };

  if (others.length <= palette.length) {
    const row = (label: string, place?: number): Row => ({
      label,
      isTotal: place === undefined,
      dots: others.flatMap((contender, series) => dotFor(contender, series, place)),
    });
    const rows = [...names.map(row), ...(programs.length > 1 ? [row('geometric mean')] : [])];
    const legend = others.map((index) => contenders[index].name);
    return drawChart({ ...chart, caption: quantity.caption, legend, rows });
  }
  const rows = others.map((contender) => {
    const behind = names.flatMap((_, place) => dotFor(contender, 0, place));
    const faint = behind.map((dot): Dot => ({ ...dot, interval: undefined, look: 'faint' }));
    return { label: contenders[contender].name, dots: [...faint, ...dotFor(contender, 0)] };
  });
  const caption = `${quantity.caption} Faint dots are single programs.`;
  return drawChart({ ...chart, caption, legend: [], rows });
}

function secondsPlot(results: BenchResults): Markup {
  const rows = programNames(results).map((label, place): Row => {
    const [only] = results.programs[place].measurements;
    const { medianMilliseconds, interval } = shownOf(results, only) ?? {};
    if (medianMilliseconds === undefined) return { label, dots: [] };
    const value = medianMilliseconds / 1000;
    const bar = interval && { low: interval.low / 1000, high: interval.high / 1000 };
    const title = `${label}: ${value.toFixed(3)} s`;
    return { label, dots: [{ value, interval: bar, series: 0, look: 'solid', title }] };
  });
  const title = `Run time in seconds with ${results.contenders[0].name}`;
  const caption = `Medians, with 95% intervals; ${timingOf(results)}.`;
  return drawChart({ title, caption, legend: [], rows });
}
