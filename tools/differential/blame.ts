/** Finds the one transformation, or failing that the pass, that makes a program go wrong. */
import { combine, type Configuration } from '../execution/configuration.js';
import type { Run } from './worker.js';

export interface Blame {
  readonly pass: string;
  /** The least `--bisect-limit` that shows the fault, where one transformation is to blame. */
  readonly limit?: number;
  readonly message?: string;
  readonly at?: string;
}

/** Gives the run under a configuration if it goes wrong, and `undefined` if it does not. */
export type Probe = (configuration: Configuration) => Promise<Run | undefined>;

/** Gives `undefined` if the fault needs no pass at all. `passes` are all that could be to blame. */
export async function blame(
  configuration: Configuration,
  passes: readonly string[],
  probe: Probe,
): Promise<Blame | undefined> {
  const failing = await probe(configuration);
  if (failing === undefined || (await probe({ ...configuration, passes: [] }))) return undefined;
  const found = await bisect(configuration, failing, probe);
  if (found !== undefined) return found;
  // An analysis, or a pass that throws or does not announce its changes.
  for (const pass of passes.toReversed()) {
    if (!(await probe(combine(configuration, { disable: [pass] })))) return { pass };
  }
  return undefined;
}

async function bisect(
  configuration: Configuration,
  failing: Run,
  probe: Probe,
): Promise<Blame | undefined> {
  const limited = (bisectLimit: number): ReturnType<Probe> =>
    probe({ ...configuration, bisectLimit });
  // After a crash there is no count of transformations, and no word of the last one.
  if (failing.compilation === undefined || (await limited(0))) return undefined;
  let [good, bad, run] = [0, failing.compilation.transformations, failing];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    const result = await limited(middle);
    if (result === undefined) good = middle;
    else [bad, run] = [middle, result];
  }
  const last = run.compilation?.last;
  return last && { ...last, limit: bad };
}
