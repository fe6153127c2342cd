/**
 * Times programs under several toolchains. The runs of one program are interleaved, so that a
 * machine whose speed drifts treats all alike, and each is checked, so that a wrong one never wins.
 */
import { mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../execution/command.js';
import { firstDifference, quoteLine } from '../execution/output-difference.js';
import type { ProgramFiles } from '../execution/programs.js';
import { withScratchFolder } from '../execution/scratch.js';
import type { Toolchain } from '../execution/toolchains.js';
import { countWork } from './counts.js';
import { Entrant, type RunLimits } from './entrant.js';
import {
  type BenchResults,
  type Contender,
  describeMachine,
  type ProgramResult,
  resultsVersion,
} from './results.js';
import { compareWithBaseline } from './statistics.js';

export interface BenchPlan {
  readonly programs: readonly ProgramFiles[];
  /** The first is the baseline. */
  readonly toolchains: readonly Toolchain[];
  readonly runs: number;
  readonly seconds: number;
  /** Also count what each program executes under schemec. */
  readonly count?: boolean;
  /** Aborting ends the work early, with the programs that were finished. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (doing: string) => void;
}

export async function benchmark(plan: BenchPlan): Promise<BenchResults> {
  const { runs, seconds, signal } = plan;
  const contenders = await Promise.all(plan.toolchains.map(describeContender));
  const limits = { seconds, signal, timeProgram: await findGnuTime() };
  const programs: ProgramResult[] = [];
  try {
    for (const program of plan.programs) {
      const say = (step: string): void =>
        plan.onProgress?.(
          `${programs.length + 1}/${plan.programs.length} ${program.path}: ${step}`,
        );
      programs.push(await measure(program, { ...plan, onProgress: say }, limits));
    }
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
  return {
    version: resultsVersion,
    date: new Date().toISOString(),
    machine: describeMachine(),
    runs,
    interrupted: programs.length < plan.programs.length,
    contenders,
    programs,
    comparisons: compareWithBaseline(contenders, programs),
  };
}

async function firstLineFrom(command: readonly string[]): Promise<string> {
  const { stdout, stderr } = await runCommand(command, { seconds: 30 });
  return (stdout + stderr).split('\n')[0];
}

async function describeContender(toolchain: Toolchain): Promise<Contender> {
  const { name, configuration, versionCommand } = toolchain;
  return { name, configuration, version: versionCommand && (await firstLineFrom(versionCommand)) };
}

async function findGnuTime(): Promise<string | undefined> {
  for (const program of ['time', 'gtime']) {
    if ((await firstLineFrom([program, '--version'])).includes('GNU')) return program;
  }
  return undefined;
}

function measure(
  program: ProgramFiles,
  plan: BenchPlan,
  limits: RunLimits,
): Promise<ProgramResult> {
  return withScratchFolder(async (scratch) => {
    const entrants = plan.toolchains.map(
      (toolchain) => new Entrant(toolchain, program, mkdtempSync(join(scratch, 'build-')), limits),
    );
    for (const entrant of entrants) {
      plan.onProgress?.(`building with ${entrant.toolchain.name}`);
      await entrant.build();
    }
    const check = new OutputCheck(program);
    for (let round = 0; round < plan.runs; round++) {
      // Each round starts one further on, so that none always runs after the same other.
      const first = round % entrants.length;
      for (const entrant of [...entrants.slice(first), ...entrants.slice(0, first)]) {
        if (entrant.failed) continue;
        plan.onProgress?.(`run ${round + 1} of ${plan.runs} with ${entrant.toolchain.name}`);
        const output = await entrant.run();
        if (output !== undefined) await check.examine(entrant, output);
      }
    }
    const measurements = entrants.map((entrant) => entrant.measurement());
    for (const [i, { toolchain, failed }] of entrants.entries()) {
      if (!plan.count || failed || toolchain.configuration === undefined) continue;
      plan.onProgress?.(`counting with ${toolchain.name}`);
      const counts = await countWork(program, toolchain.configuration, limits);
      measurements[i] = { ...measurements[i], counts };
    }
    return { path: program.path, checkedAgainst: check.against, measurements };
  });
}

/** Holds each output against NAME.out, or failing that against the first output that was seen. */
class OutputCheck {
  against: ProgramResult['checkedAgainst'] = 'baseline';
  private expected: string | undefined;
  private witness: Entrant | undefined;

  constructor({ expected }: ProgramFiles) {
    if (expected === undefined) return;
    this.against = 'file';
    this.expected = readFileSync(expected, 'utf8').replace(/^\ufeff/, '');
  }

  async examine(entrant: Entrant, output: string): Promise<void> {
    if (this.against === 'nothing') return;
    if (this.expected === undefined) [this.expected, this.witness] = [output, entrant];
    const [expected, actual] = [this.expected, output].map((text) => text.replaceAll('\r\n', '\n'));
    const fromOtherScheme = entrant.toolchain.configuration === undefined;
    const difference = firstDifference(expected, actual, { fromOtherScheme });
    if (difference === undefined) return;

    // A program that prints how long it took differs even from itself.
    const { witness } = this;
    if (witness && (witness === entrant || (await witness.run()) !== this.expected)) {
      this.against = 'nothing';
      return;
    }
    const found = quoteLine(difference.actual, difference.expected);
    const wanted = quoteLine(difference.expected, difference.actual);
    entrant.fail('wrong-output', `line ${difference.line} is ${found}, not ${wanted}`);
  }
}
