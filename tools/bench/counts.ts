/** Counts what a program executes. That slows it down, so it takes a build and a run of its own. */
import { dirname, resolve } from 'node:path';
import { runCommand } from '../execution/command.js';
import type { Configuration } from '../execution/configuration.js';
import type { ProgramFiles } from '../execution/programs.js';
import { withScratchFolder } from '../execution/scratch.js';
import { schemec } from '../execution/toolchains.js';
import { leastBuildSeconds, type RunLimits } from './entrant.js';
import type { Counts } from './results.js';

/** How many times as long as its limit a counting run may take. */
const slowdown = 3;

/** `undefined` if the program does not get to its end. */
export function countWork(
  { path, input }: ProgramFiles,
  configuration: Configuration,
  { seconds, signal }: Pick<RunLimits, 'seconds' | 'signal'>,
): Promise<Counts | undefined> {
  return withScratchFolder(async (scratch) => {
    const toolchain = schemec('counting', { ...configuration, count: true });
    const { build, run } = toolchain.forSpeed(resolve(path), scratch);
    for (const command of build) await runCommand(command, { seconds: leastBuildSeconds, signal });
    const options = { seconds: seconds * slowdown, signal, folder: dirname(path), input };
    const tally = /counts: (\{.*\})\n$/.exec((await runCommand(run, options)).stderr);
    return tally === null ? undefined : (JSON.parse(tally[1]) as Counts);
  });
}
