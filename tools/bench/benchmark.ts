/**
 * Times programs under several toolchains. The runs of one program are interleaved, so that a
 * machine whose speed drifts treats all alike, and each is checked, so that a wrong one never wins.
 */
import { mkdtempSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runCommand } from '../execution/command.js';
import { firstDifference, quoteLine } from '../execution/output-difference.js';
import type { ProgramFiles } from '../execution/programs.js';
import { withScratchFolder } from '../execution/scratch.js';
import type { Toolchain } from '../execution/toolchains.js';
import { countWork } from './counts.js';
import { Entrant, type RunLimits } from './entrant.js';
import { allReport, withNetTimes } from './net-times.js';
import { withoutReportedTimes } from './reported-time.js';
import {
  type BenchResults,
  type Contender,
  type Counts,
  describeMachine,
  type ProgramResult,
  resultsVersion,
} from './results.js';
import { fingerprintOf, resumable } from './resuming.js';
import { StartUpTimer } from './start-up.js';
import { compareWithBaseline, withRatios } from './statistics.js';

export interface BenchPlan {
  readonly programs: readonly ProgramFiles[];
  /** The first is the baseline. */
  readonly toolchains: readonly Toolchain[];
  readonly runs: number;
  readonly seconds: number;
  /** Also count what each program executes under schemec. */
  readonly count?: boolean;
  /** Also find each time without start-up. */
  readonly net?: true;
  /** The results of an earlier run, of which all that still holds is kept. */
  readonly earlier?: BenchResults;
  /** Aborting ends the work early, with the programs that were finished. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (doing: string) => void;
  /** Gets the results so far after each round. */
  readonly onRound?: (results: BenchResults) => void;
}

export async function benchmark(plan: BenchPlan): Promise<BenchResults> {
  const { runs, net, seconds, signal } = plan;
  const contenders = await Promise.all(plan.toolchains.map(describeContender));
  const machine = describeMachine();
  const limits = { seconds, signal, timeProgram: await findGnuTime() };
  const earlier = resumable(plan.earlier, { contenders, machine, net });
  const fingerprints = plan.programs.map((program) => fingerprintOf(program, contenders));
  const states = plan.programs.map(({ path }, i) =>
    earlier.find((other) => other.path === path && other.fingerprint === fingerprints[i]),
  );

  const isFinished = ({ measurements }: ProgramResult): boolean =>
    measurements.every((each) => each.status !== 'ok' || each.runMilliseconds.length >= runs);
  const results = (): BenchResults => {
    const begun = states.filter((state) => state !== undefined);
    const programs = begun
      .filter(isFinished)
      .map((program) => withRatios(net ? withNetTimes(program) : program));
    return {
      version: resultsVersion,
      date: new Date().toISOString(),
      machine,
      runs,
      net,
      interrupted: programs.length < plan.programs.length,
      contenders,
      programs,
      unfinished: begun.filter((state) => !isFinished(state)),
      comparisons: compareWithBaseline(contenders, programs),
    };
  };

  const measureAll = async (scratch: string): Promise<void> => {
    const startUp = net && new StartUpTimer(scratch, limits);
    for (const [i, program] of plan.programs.entries()) {
      if (states[i] && isFinished(states[i])) continue;
      const say = (step: string): void =>
        plan.onProgress?.(`${i + 1}/${plan.programs.length} ${program.path}: ${step}`);
      const save = (state: Progress): void => {
        states[i] = { path: program.path, fingerprint: fingerprints[i], ...state };
        plan.onRound?.(results());
      };
      await measure(program, plan, { limits, startUp, say, save, earlier: states[i] });
    }
  };
  try {
    await withScratchFolder(measureAll);
  } catch (error) {
    if (!signal?.aborted) throw error;
  }
  return results();
}

async function firstLineFrom(command: readonly string[]): Promise<string> {
  const { stdout, stderr } = await runCommand(command, { seconds: 30 });
  return (stdout + stderr).split('\n')[0];
}

async function describeContender(toolchain: Toolchain): Promise<Contender> {
  const { name, configuration, versionCommand, command } = toolchain;
  const version = versionCommand && (await firstLineFrom(versionCommand));
  return { name, configuration, version, command };
}

async function findGnuTime(): Promise<string | undefined> {
  for (const program of ['time', 'gtime']) {
    if ((await firstLineFrom([program, '--version'])).includes('GNU')) return program;
  }
  return undefined;
}

type Progress = Pick<ProgramResult, 'checkedAgainst' | 'measurements'>;

interface Session {
  readonly limits: RunLimits;
  readonly startUp: StartUpTimer | undefined;
  readonly earlier: Progress | undefined;
  say(step: string): void;
  save(progress: Progress): void;
}

function measure(program: ProgramFiles, plan: BenchPlan, session: Session): Promise<void> {
  const { limits, startUp, earlier, say, save } = session;
  return withScratchFolder(async (scratch) => {
    const entrants = plan.toolchains.map(
      (toolchain) => new Entrant(toolchain, program, mkdtempSync(join(scratch, 'build-')), limits),
    );
    for (const [i, entrant] of entrants.entries()) {
      if (earlier) entrant.resume(earlier.measurements[i]);
      say(`building with ${entrant.toolchain.name}`);
      if (!entrant.failed) await entrant.build();
    }
    const check = new OutputCheck(program);
    const progress = (counts: readonly (Counts | undefined)[] = []): Progress => ({
      checkedAgainst: check.against,
      measurements: entrants.map((entrant, i) => ({ ...entrant.measurement(), counts: counts[i] })),
    });

    const start = Math.max(...entrants.map(({ runsDone }) => runsDone));
    for (let round = start; round < plan.runs; round++) {
      if (round > start) save(progress());
      // Each round starts one further on, so that none always runs after the same other.
      const first = (round - start) % entrants.length;
      const order = [...entrants.slice(first), ...entrants.slice(0, first)];
      for (const entrant of order) {
        if (entrant.failed) continue;
        say(`run ${round + 1} of ${plan.runs} with ${entrant.toolchain.name}`);
        const output = await entrant.run();
        if (output !== undefined) await check.examine(entrant, output);
      }
      if (startUp === undefined || allReport(progress().measurements)) continue;
      for (const entrant of order.filter(({ failed }) => !failed)) {
        say(`start-up of ${entrant.toolchain.name}`);
        entrant.noteStartUp(await startUp.time(entrant.toolchain, dirname(program.path)));
      }
    }

    const counts: (Counts | undefined)[] = [];
    for (const [i, { toolchain, failed }] of entrants.entries()) {
      if (!plan.count || failed || toolchain.configuration === undefined) continue;
      say(`counting with ${toolchain.name}`);
      counts[i] = await countWork(program, toolchain.configuration, limits);
    }
    save(progress(counts));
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
    this.expected = withoutReportedTimes(readFileSync(expected, 'utf8').replace(/^\ufeff/, ''));
  }

  async examine(entrant: Entrant, output: string): Promise<void> {
    if (this.against === 'nothing') return;
    if (this.expected === undefined) [this.expected, this.witness] = [output, entrant];
    const [expected, actual] = [this.expected, output].map((text) => text.replaceAll('\r\n', '\n'));
    const fromOtherScheme = entrant.toolchain.configuration === undefined;
    const difference = firstDifference(expected, actual, { fromOtherScheme });
    if (difference === undefined) return;

    // A program that prints the time in its own words differs even from itself.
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
