/** One program under one toolchain: builds it once, then times runs until one goes wrong. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runCommand } from '../execution/command.js';
import { isFile } from '../execution/file-system.js';
import { describeEnding, type Outcome } from '../execution/outcome.js';
import type { ProgramFiles } from '../execution/programs.js';
import type { Recipe, Toolchain } from '../execution/toolchains.js';
import { reportedMilliseconds, reportsWrongResult, withoutReportedTimes } from './reported-time.js';
import type { Measurement, MeasurementStatus } from './results.js';
import { median, medianInterval } from './statistics.js';

export interface RunLimits {
  readonly seconds: number;
  /** GNU time, which gives peak memory, if it is installed. */
  readonly timeProgram: string | undefined;
  readonly signal?: AbortSignal;
}

export const leastBuildSeconds = 600;

export class Entrant {
  private readonly recipe: Recipe;
  private problem: { status: MeasurementStatus; detail: string } | undefined;
  private compileMilliseconds = 0;
  private codeBytes: number | undefined;
  private peakBytes: number | undefined;
  private runMilliseconds: number[] = [];
  private reported: readonly number[] | undefined;
  private startUps: readonly number[] | undefined;

  constructor(
    readonly toolchain: Toolchain,
    private readonly program: ProgramFiles,
    private readonly scratch: string,
    private readonly limits: RunLimits,
  ) {
    this.recipe = toolchain.forSpeed(resolve(program.path), scratch);
  }

  get failed(): boolean {
    return this.problem !== undefined;
  }

  get runsDone(): number {
    return this.runMilliseconds.length;
  }

  /** Goes on from what an interrupted sweep measured. */
  resume(earlier: Measurement): void {
    const { status, detail = '', runMilliseconds, peakBytes } = earlier;
    if (status !== 'ok') this.fail(status, detail);
    this.runMilliseconds = [...runMilliseconds];
    this.reported = earlier.reportedMilliseconds;
    this.startUps = earlier.startUpMilliseconds;
    this.peakBytes = peakBytes;
  }

  noteStartUp(milliseconds: number | undefined): void {
    this.startUps = appended(this.startUps, milliseconds);
  }

  fail(status: MeasurementStatus, detail: string): void {
    this.problem = { status, detail };
  }

  async build(): Promise<void> {
    const { build, environment, product } = this.recipe;
    const seconds = Math.max(this.limits.seconds, leastBuildSeconds);
    for (const command of build) {
      const outcome = await runCommand(command, { ...this.limits, seconds, environment });
      if (!succeeded(outcome)) return this.fail('build-failed', explain(outcome));
      this.compileMilliseconds += outcome.milliseconds;
    }
    if (product !== undefined && isFile(product)) this.codeBytes = statSync(product).size;
  }

  /** Gives the output without the times that it reports, unless the run fails. */
  async run(folder = dirname(this.program.path)): Promise<string | undefined> {
    const { run, environment } = this.recipe;
    const { timeProgram } = this.limits;
    const memoryFile = join(this.scratch, 'peak-kilobytes');
    const command = timeProgram ? [timeProgram, '-f', '%M', '-o', memoryFile, ...run] : run;
    const options = { ...this.limits, folder, input: this.program.input, environment };
    const outcome = await runCommand(command, options);
    if (!succeeded(outcome)) {
      this.fail(outcome.ending === 'timeout' ? 'timeout' : 'failed', explain(outcome));
      return undefined;
    }
    const { stdout, stderr, milliseconds } = outcome;
    if (reportsWrongResult(stdout)) {
      this.fail('wrong-output', 'it reports that its result is incorrect');
      return undefined;
    }
    this.runMilliseconds.push(milliseconds);
    this.reported = appended(this.reported, reportedMilliseconds(`${stdout}\n${stderr}`));
    if (timeProgram) {
      const bytes = Number(readFileSync(memoryFile, 'utf8')) * 1024;
      this.peakBytes = Math.max(this.peakBytes ?? 0, bytes);
    }
    return withoutReportedTimes(stdout);
  }

  measurement(): Measurement {
    const { compileMilliseconds, codeBytes, runMilliseconds, peakBytes, problem } = this;
    return {
      contender: this.toolchain.name,
      ...(problem ?? {
        status: 'ok',
        medianMilliseconds: median(runMilliseconds),
        interval: medianInterval(runMilliseconds),
        peakBytes,
      }),
      runMilliseconds: [...runMilliseconds],
      reportedMilliseconds: this.reported,
      startUpMilliseconds: this.startUps,
      compileMilliseconds,
      codeBytes,
    };
  }
}

function appended(
  times: readonly number[] | undefined,
  time: number | undefined,
): readonly number[] | undefined {
  return time === undefined ? times : [...(times ?? []), time];
}

function succeeded({ ending, status }: Outcome): boolean {
  return ending === 'exit' && status === 0;
}

function explain(outcome: Outcome): string {
  const lines = outcome.stderr.split('\n').filter((line) => line.trim() !== '');
  const telling = lines.find((line) => /\berror:/.test(line)) ?? lines.at(-1);
  return describeEnding(outcome) + (telling === undefined ? '' : `: ${telling.slice(0, 200)}`);
}
