/** Turns a disagreement into a finding that a person can act on: small, and blamed on one pass. */
import { combine, type Configuration } from '../execution/configuration.js';
import { blame, type Blame } from './blame.js';
import { reduce } from './reducer.js';
import { isOtherScheme, type Runner, type Subject } from './runner.js';
import { type Disagreement, isDisagreement, judge, judgeAlone } from './verdict.js';
import type { Run, TestProgram } from './worker.js';

/** Updated as the work goes on, so that an interruption leaves the best that is known. */
export interface Finding {
  readonly original: TestProgram;
  readonly reference: Configuration;
  /** The reference itself, if that is what goes wrong. */
  readonly subject: Subject;
  readonly disagreement: Disagreement;
  reduced?: { readonly source: string; readonly disagreement: Disagreement };
  /** Its position and limit are those of the reduced program, if there is one. */
  blame?: Blame;
}

/** Candidates that loop are common, so they get this multiple of the original's time, at least: */
const slowdown = 10;
const leastSeconds = { ours: 0.06, theirs: 3 };

export class Investigation {
  private readonly least: number;
  private readonly seconds: number;

  constructor(
    private readonly runner: Runner,
    private readonly finding: Finding,
    private readonly referenceRun: Run,
    private readonly subjectRun: Run,
  ) {
    const isEndless = finding.disagreement.kind === 'endless';
    const longest = Math.max(referenceRun.milliseconds, isEndless ? 0 : subjectRun.milliseconds);
    this.least = isOtherScheme(finding.subject) ? leastSeconds.theirs : leastSeconds.ours;
    this.seconds = Math.min(
      runner.limits.seconds,
      Math.max(this.least, (slowdown * longest) / 1000),
    );
  }

  async assignBlame(passes: readonly string[]): Promise<void> {
    const { subject, reference, original, reduced, disagreement } = this.finding;
    if (isOtherScheme(subject) || subject === reference) return;
    const program = reduced ? this.variant(reduced.source) : original;
    const expected = await this.runner.run(program, reference);
    // One run that a busy machine cut short would lead the search astray.
    const seconds = disagreement.kind === 'endless' ? 4 * this.seconds : this.runner.limits.seconds;
    // Any disagreement counts: with fewer passes, one fault may show in another way.
    this.finding.blame = await blame(subject, passes, async (configuration) => {
      const run = await this.runner.run(program, configuration, seconds);
      const { kind } = judge(expected, run, seconds, false);
      return kind === 'agree' ? undefined : run;
    });
  }

  async reduce(seconds: number, onStep: () => void): Promise<void> {
    const { finding } = this;
    const deadline = performance.now() + seconds * 1000;
    // A cut can uncover another difference, such as one that R7RS allows, and must not swap to it.
    const hasOneCause = await this.isCuredWithoutBlamed(finding.original, this.referenceRun);
    const keeps = async (source: string): Promise<boolean> => {
      const disagreement = await this.sameDisagreement(this.variant(source), hasOneCause);
      if (disagreement === undefined) return false;
      finding.reduced = { source, disagreement };
      finding.blame &&= { pass: finding.blame.pass };
      onStep();
      return true;
    };
    await reduce(finding.original.source, keeps, () => performance.now() > deadline);
  }

  private variant(source: string): TestProgram {
    return { ...this.finding.original, source, onDisk: false };
  }

  private async sameDisagreement(
    program: TestProgram,
    hasOneCause: boolean,
  ): Promise<Disagreement | undefined> {
    const { reference, subject, disagreement: original } = this.finding;
    // Most cuts leave a name unbound, which `strict` finds without compiling further.
    const strict = this.referenceRun.compilation?.warnings === 0;
    const expected = await this.runner.run(program, { ...reference, strict }, this.seconds);
    let verdict = judgeAlone(expected) as ReturnType<typeof judge> | undefined;
    let run = expected;
    if (subject !== reference) {
      if (verdict !== undefined || this.hasDrifted(expected)) return undefined;
      const seconds = Math.max(this.least, (slowdown * expected.milliseconds) / 1000);
      const isEndless = original.kind === 'endless';
      run = await this.runner.run(program, subject, isEndless ? seconds : this.seconds);
      // The limit is already a multiple of the reference's time.
      verdict = judge(expected, run, Infinity, isOtherScheme(subject));
    }
    if (verdict === undefined || !isDisagreement(verdict)) return undefined;
    const sameCause = causeOf(run, verdict) === causeOf(this.subjectRun, original);
    if (verdict.kind !== original.kind || !sameCause) return undefined;
    return !hasOneCause || (await this.isCuredWithoutBlamed(program, expected))
      ? verdict
      : undefined;
  }

  private async isCuredWithoutBlamed(program: TestProgram, expected: Run): Promise<boolean> {
    const { subject, blame: blamed } = this.finding;
    if (blamed === undefined || isOtherScheme(subject)) return false;
    const run = await this.runner.run(
      program,
      combine(subject, { disable: [blamed.pass] }),
      this.seconds,
    );
    return judge(expected, run, Infinity, false).kind === 'agree';
  }

  /** Whether a cut has made the program fail, or print what R7RS does not say how to print. */
  private hasDrifted({ status, stdout }: Run): boolean {
    const before = this.referenceRun;
    const printsOpaque = stdout.includes('#<') && !before.stdout.includes('#<');
    return printsOpaque || (status !== 0 && status !== before.status);
  }
}

/** The opening words of a failure's message, which tell one crash from another. */
function causeOf(run: Run, { kind }: Disagreement): string {
  const failed = kind === 'rejected' || kind === 'crash' || kind === 'compiler-crash';
  if (!failed) return '';
  const message = run.stderr.split('\n')[0].replace(/^\S+:\d+:\d+: /, '');
  return message.split(' ').slice(0, 3).join(' ').replace(/\d+/g, '');
}
