/**
 * The averages of a benchmark run: medians resist noise, and only geometric means suit ratios.
 * Intervals are worked out on logarithms, where a ratio is a difference and a geometric mean is a
 * plain one. The variances of the medians then add up, and Student's t with Welch and
 * Satterthwaite's degrees of freedom allows for there being few runs.
 */
import {
  type Comparison,
  type Contender,
  type Cost,
  costIn,
  costs,
  type Interval,
  type MeanRatio,
  type Measurement,
  type ProgramResult,
  type TimeRatio,
  type Times,
} from './results.js';

type Samples = readonly number[];
type Pair = readonly [own: Samples, base: Samples];

const sum = (values: Samples): number => values.reduce((total, value) => total + value, 0);

export function median(samples: Samples): number {
  const sorted = samples.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(ratios: Samples): number {
  return Math.exp(sum(ratios.map(Math.log)) / ratios.length);
}

/** Of the logarithm of the median. A median's variance is at most π/2 times a mean's. */
function varianceOf(samples: Samples): number {
  const { length } = samples;
  const centre = geometricMean(samples);
  const variance = sum(samples.map((sample) => Math.log(sample / centre) ** 2)) / (length - 1);
  return ((length > 2 ? Math.PI / 2 : 1) * variance) / length;
}

/** The 97.5th percentile. From four degrees on, the series is within one percent of it. */
function studentsT(degrees: number): number {
  const whole = Math.max(Math.floor(degrees + 1e-9), 1);
  return [12.706, 4.303, 3.182][whole - 1] ?? 1.96 + 2.372 / whole + 3.6 / whole ** 2;
}

/** Around the `root`th root of a product or quotient of the medians of these series. */
function intervalAround(value: number, series: readonly Samples[], root = 1): Interval | undefined {
  if (series.some(({ length }) => length < 2)) return undefined;
  const variances = series.map(varianceOf);
  const total = sum(variances);
  if (total === 0) return { low: value, high: value };
  const degrees = total ** 2 / sum(variances.map((each, i) => each ** 2 / (series[i].length - 1)));
  const factor = Math.exp((studentsT(degrees) * Math.sqrt(total)) / root);
  return { low: value / factor, high: value * factor };
}

export function medianInterval(samples: Samples): Interval | undefined {
  return intervalAround(median(samples), [samples]);
}

/** The geometric mean, over some programs, of a contender's median time over the baseline's. */
export function timeRatio(pairs: readonly Pair[]): TimeRatio {
  const value = geometricMean(pairs.map(([own, base]) => median(own) / median(base)));
  const interval = intervalAround(value, pairs.flat(), pairs.length);
  return { value, interval, withinNoise: interval && interval.low <= 1 && 1 <= interval.high };
}

export function timesFrom(runs: Samples): Times {
  return {
    runMilliseconds: runs,
    medianMilliseconds: median(runs),
    interval: medianInterval(runs),
  };
}

/** Picks one kind of time from a measurement, if it has that. */
type Clock = (measurement: Measurement) => Times | undefined;
const wholeTimes: Clock = (measurement) => (measurement.status === 'ok' ? measurement : undefined);
const netTimes: Clock = ({ net }) => net;

/** For each program in which both the contender at `index` and the baseline have a time. */
function pairsFor(programs: readonly ProgramResult[], index: number, clock: Clock): Pair[] {
  return programs.flatMap(({ measurements }): Pair[] => {
    const [own, base] = [index, 0].map((i) => clock(measurements[i])?.runMilliseconds);
    return own && base ? [[own, base]] : [];
  });
}

const ratioOver = (pairs: readonly Pair[]): TimeRatio | undefined =>
  pairs.length === 0 ? undefined : timeRatio(pairs);

function meanRatio(pairs: readonly Pair[]): MeanRatio {
  const { value, interval, withinNoise } = ratioOver(pairs) ?? {};
  return { programs: pairs.length, geometricMean: value, interval, withinNoise };
}

export function withRatios(program: ProgramResult): ProgramResult {
  const measurements = program.measurements.map((measurement, index) => {
    if (index === 0) return measurement;
    const ratioBy = (clock: Clock): TimeRatio | undefined =>
      ratioOver(pairsFor([program], index, clock));
    const net = measurement.net && { ...measurement.net, ratio: ratioBy(netTimes) };
    return { ...measurement, ratio: ratioBy(wholeTimes), net };
  });
  return { ...program, measurements };
}

/** A count of zero is taken as one, so that a program that needs none still has a ratio. */
export function costRatio(program: ProgramResult, index: number, cost: Cost): number | undefined {
  const [own, base] = [index, 0].map((i) => costIn(program.measurements[i], cost));
  return own === undefined || base === undefined ? undefined : Math.max(own, 1) / Math.max(base, 1);
}

export function compareWithBaseline(
  contenders: readonly Contender[],
  programs: readonly ProgramResult[],
): Comparison[] {
  return contenders.slice(1).map(({ name, configuration }, place) => {
    const meanBy = (clock: Clock): MeanRatio => meanRatio(pairsFor(programs, place + 1, clock));
    const means = (configuration ? costs : []).flatMap((cost) => {
      const ratios = programs.flatMap((program) => costRatio(program, place + 1, cost) ?? []);
      return ratios.length > 0 ? [[cost, geometricMean(ratios)]] : [];
    });
    return {
      contender: name,
      ...meanBy(wholeTimes),
      net: programs.some(({ netBy }) => netBy) ? meanBy(netTimes) : undefined,
      costs: Object.fromEntries(means),
    };
  });
}
