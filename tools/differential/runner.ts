/** Runs a program under one of our configurations or under another Scheme, within limits. */
import { writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runCommand } from '../execution/command.js';
import type { Configuration } from '../execution/configuration.js';
import { withScratchFolder } from '../execution/scratch.js';
import type { Toolchain } from '../execution/toolchains.js';
import type { Run, TestProgram } from './worker.js';
import { WorkerPool } from './worker-pool.js';

/** What is held against the reference. */
export type Subject = Configuration | Toolchain;

export function isOtherScheme(subject: Subject): subject is Toolchain {
  return 'forSpeed' in subject;
}

export interface Limits {
  readonly jobs: number;
  readonly seconds: number;
  readonly megabytes: number;
  /** After it aborts, every run rejects. */
  readonly signal: AbortSignal;
}

export interface Runner {
  readonly limits: Limits;
  run(program: TestProgram, subject: Subject, seconds?: number): Promise<Run>;
}

export function withRunner<T>(limits: Limits, task: (runner: Runner) => Promise<T>): Promise<T> {
  return withScratchFolder(async (privateFolder) => {
    const pool = new WorkerPool(limits.jobs, limits.megabytes, limits.signal);
    const run: Runner['run'] = (program, subject, seconds = limits.seconds) =>
      isOtherScheme(subject)
        ? runElsewhere(program, subject, { ...limits, seconds })
        : pool.run({ program, configuration: subject, seconds, privateFolder });
    try {
      return await task({ limits, run });
    } finally {
      pool.close();
    }
  });
}

/** A program that is not the user's own file runs in an empty folder, where it can do no harm. */
function runElsewhere(program: TestProgram, toolchain: Toolchain, limits: Limits): Promise<Run> {
  return withScratchFolder(async (scratch) => {
    const source = program.onDisk ? resolve(program.path) : join(scratch, 'program.scm');
    if (!program.onDisk) writeFileSync(source, program.source);
    const { build, run, environment } = (toolchain.forJudging ?? toolchain.forSpeed)(
      source,
      scratch,
    );
    for (const command of build) {
      const built = await runCommand(command, { signal: limits.signal, seconds: 600, environment });
      if (built.ending !== 'exit' || built.status !== 0) return { ...built, ending: 'rejected' };
    }
    const { input } = program;
    return runCommand(run, { ...limits, folder: dirname(source), input, environment });
  });
}
