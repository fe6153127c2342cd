/**
 * Draws dots with whiskers on a logarithmic axis, where half and double lie equally far from 1.
 * The SVG stands alone, in light colours; a page restyles it by its classes.
 */
import { markup, type Markup } from '../report/markup.js';
import type { Interval } from './results.js';

export interface Dot {
  readonly value: number;
  readonly interval?: Interval | undefined;
  /** Its place in the legend. */
  readonly series: number;
  /** `hollow` is within the noise, and `faint` one of many behind an average. */
  readonly look: 'solid' | 'hollow' | 'faint';
  readonly title: string;
}

export interface Row {
  readonly label: string;
  readonly isTotal?: boolean;
  readonly dots: readonly Dot[];
}

export interface Chart {
  readonly title: string;
  readonly caption: string;
  readonly legend: readonly string[];
  readonly rows: readonly Row[];
  /** Where the axis has its strong line. */
  readonly reference?: number;
}

/** Okabe and Ito's, which the colour-blind tell apart. */
export const palette = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];

const width = 760;
const characterWidth = 7;
const longestLabel = 36;
const laneHeight = 9;

const shorten = (label: string): string =>
  [...label].length > longestLabel ? `${[...label].slice(0, longestLabel - 1).join('')}…` : label;

/** Round values whose logarithms lie about evenly apart. */
function ticksBetween(low: number, high: number): number[] {
  const span = high / low;
  if (span < 3) {
    const step = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1]
      .map((share) => share * 10 ** Math.round(Math.log10(low)))
      .find((size) => (high - low) / size < 9) as number;
    return Array.from({ length: 10 }, (_, i) => (Math.floor(low / step) + i) * step);
  }
  const decades = Array.from({ length: 24 }, (_, i) => 10 ** (i - 12));
  const digits = span < 12 ? [1, 1.5, 2, 3, 5, 7] : span < 2000 ? [1, 2, 5] : [1];
  return decades.flatMap((decade) => digits.map((digit) => digit * decade));
}

export function drawChart({ title, caption, legend, rows, reference }: Chart): Markup {
  const dots = rows.flatMap((row) => row.dots);
  const values = [...dots.map(({ value }) => value), reference ?? dots[0]?.value ?? 1];
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const ends = dots.flatMap(({ interval }) => (interval ? [interval.low, interval.high] : []));
  // One very noisy run must not squeeze all the rest, so long whiskers are cut off at the edge.
  const margin = Math.max((most / least) ** 0.04, 1.03);
  const low = Math.max(Math.min(least, ...ends), least / 1.5) / margin;
  const high = Math.min(Math.max(most, ...ends), most * 1.5) * margin;

  const labels = rows.map(({ label }) => shorten(label));
  const left = 30 + characterWidth * Math.max(4, ...labels.map(({ length }) => length));
  const right = width - 24;
  const x = (value: number): number => {
    const share = Math.min(Math.max(Math.log(value / low) / Math.log(high / low), 0), 1);
    return Math.round((left + share * (right - left)) * 10) / 10;
  };

  const keys = drawLegend(legend);
  const top = 56 + keys.height;
  const lanes = Math.max(legend.length, 1);
  const rowHeight = 15 + lanes * laneHeight;
  const bottom = top + rows.length * rowHeight;
  const bands = rows.map(({ isTotal }, i) => {
    const y = top + i * rowHeight;
    return markup`<rect class="band" y="${y}" x="12" width="${width - 24}" height="${rowHeight}" fill="#f3f4f6" opacity="${i % 2}"/>
<text x="${left - 12}" y="${y + rowHeight / 2 + 4}" text-anchor="end" font-weight="${isTotal ? 700 : 400}">${labels[i]}</text>`;
  });
  const ticks = ticksBetween(low, high)
    .filter((tick) => low <= tick && tick <= high)
    .map(
      (tick) => markup`<path class="grid" d="M${x(tick)} ${top}V${bottom + 4}" stroke="#d9dce1"/>
<text class="quiet" x="${x(tick)}" y="${bottom + 19}" text-anchor="middle" fill="#5b6472">${Number(tick.toPrecision(3))}</text>`,
    );
  const marks = rows.flatMap((row, i) =>
    row.dots.map((dot) => {
      const y = top + (i + 0.5) * rowHeight + (dot.series - (lanes - 1) / 2) * laneHeight;
      return drawDot(dot, x, y);
    }),
  );
  const rule =
    reference === undefined
      ? []
      : [markup`<path class="rule" d="M${x(reference)} ${top}V${bottom + 4}" stroke="#1f2430"/>`];
  const height = bottom + 32;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" aria-label="${title}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="12" fill="#1f2430">
<rect class="paper" width="${width}" height="${height}" rx="8" fill="#fff"/>
<text x="16" y="26" font-size="15" font-weight="600">${title}</text>
<text class="quiet" x="16" y="44" fill="#5b6472">${caption}</text>
${[...keys.entries, ...bands, ...ticks, ...rule, ...marks]}
</svg>`;
}

function drawLegend(names: readonly string[]): { entries: Markup[]; height: number } {
  let [x, y] = [20, 66];
  const entries = names.map(shorten).map((name, series) => {
    const size = 30 + characterWidth * name.length;
    if (x + size > width) [x, y] = [20, y + 18];
    const entry = markup`<circle cx="${x}" cy="${y - 4}" r="4" fill="${palette[series]}"/><text x="${x + 9}" y="${y}">${name}</text>`;
    x += size;
    return entry;
  });
  return { entries, height: names.length === 0 ? 0 : y - 44 };
}

function drawDot(dot: Dot, x: (value: number) => number, y: number): Markup {
  const { value, interval = { low: value, high: value }, series, look, title } = dot;
  const colour = palette[series];
  const paint = {
    solid: markup`r="3.5" fill="${colour}"`,
    hollow: markup`r="3.5" class="paper" fill="#fff"`,
    faint: markup`r="2.5" fill="${colour}" stroke="none" opacity="0.3"`,
  }[look];
  return markup`<g stroke="${colour}" stroke-width="1.6"><title>${title}</title><path d="M${x(interval.low)} ${y}H${x(interval.high)}"/><circle cx="${x(value)}" cy="${y}" ${paint}/></g>`;
}
