/** Runs a program under one configuration, for its output, its time and its counts. */
import type { Options, Service } from '../../protocol.js';
import type { Remote } from '../remote.js';
import type { Ending, Piece } from './messages.js';
import { runInSandbox } from './sandbox.js';

export interface Trial extends Ending {
  readonly output: string;
  readonly error: string;
}

export interface Measurement extends Trial {
  /** Of tests, calls and allocations. */
  readonly counts: Readonly<Record<string, number | undefined>>;
}

/** The time is the least of this many runs, or of as many as start within a second. */
const mostRuns = 3;

/** Counting slows a program, so that is a build and a run of its own. */
export async function measure(
  compiler: Remote<Service>,
  { source, input }: { readonly source: string; readonly input: string },
  options: Options,
  signal: AbortSignal,
): Promise<Measurement | undefined> {
  const attempt = async (code: string): Promise<Trial> => {
    const texts = { output: '', error: '', note: '' };
    const keep = ({ stream, text }: Piece): void => void (texts[stream] += text);
    const ending = await runInSandbox(code, { input, isWatched: false }, keep, signal);
    return { ...ending, ...texts };
  };
  const plain = await compiler.call(signal, 'build', source, options, false);
  const counting = await compiler.call(signal, 'build', source, options, true);
  if (plain.code === undefined || counting.code === undefined) return undefined;

  const first = await attempt(plain.code);
  const times = [first.milliseconds];
  while (times.length < mostRuns && times.reduce((sum, time) => sum + time) < 1000) {
    times.push((await attempt(plain.code)).milliseconds);
  }
  const { error } = await attempt(counting.code);
  const tally = error.slice(error.lastIndexOf('counts: ')).split('\n')[0];
  const counts = [...tally.matchAll(/"(\w+)":(\d+)/g)].map(([, name, count]) => [
    name,
    Number(count),
  ]);
  return { ...first, milliseconds: Math.min(...times), counts: Object.fromEntries(counts) };
}
