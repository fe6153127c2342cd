/** Checks many programs, several at a time, and investigates those that disagree. */
import type { Configuration } from '../execution/configuration.js';
import { type Finding, Investigation } from './investigation.js';
import { isOtherScheme, type Runner, type Subject } from './runner.js';
import { type Disagreement, isDisagreement, judge, judgeAlone, type NoVerdict } from './verdict.js';
import type { Run, TestProgram } from './worker.js';

export interface Case {
  readonly program: TestProgram;
  readonly subjects: readonly Subject[];
}

export interface Problem {
  readonly subject: Subject;
  readonly verdict: Disagreement | NoVerdict;
}

export interface CaseResult {
  readonly path: string;
  /** Empty if every subject agrees. */
  readonly problems: readonly Problem[];
  /** For the first disagreement among the problems. */
  readonly finding?: Finding;
  /** The path of an earlier finding with the same look, for which this one was not reduced. */
  like?: string;
  readonly milliseconds: number;
}

export interface CampaignPlan {
  readonly cases: Iterable<Case>;
  readonly reference: Configuration;
  /** The names of all passes, plug-ins included. */
  readonly passes: readonly string[];
  /** For each reduction; 0 means none. */
  readonly reduceSeconds: number;
  /** No new case is begun after this many findings. */
  readonly mostFindings: number;
  /** Whether to reduce only one finding of each kind and pass. */
  readonly groupsFindings: boolean;
  readonly onProgress: (campaign: Campaign, reducing?: Finding) => void;
  /** Called when nothing more will be learnt about a case, even if that is by an interruption. */
  readonly onResult: (result: CaseResult) => void;
}

export class Campaign {
  readonly results: CaseResult[] = [];
  /** For each pass, the number of programs in which it changed something. */
  readonly fired: Map<string, number>;
  findings = 0;
  private readonly firstOfItsKind = new Map<string, string>();

  constructor(
    private readonly runner: Runner,
    private readonly plan: CampaignPlan,
  ) {
    this.fired = new Map(plan.passes.map((pass) => [pass, 0]));
  }

  /** Returns early, and normally, if the runner's signal aborts. */
  async run(): Promise<void> {
    const { jobs, signal } = this.runner.limits;
    const cases = this.plan.cases[Symbol.iterator]();
    const lane = async (): Promise<void> => {
      try {
        while (this.findings < this.plan.mostFindings) {
          const next = cases.next();
          if (next.done) return;
          await this.check(next.value);
        }
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    };
    await Promise.all(Array.from({ length: jobs }, lane));
  }

  private async check({ program, subjects }: Case): Promise<void> {
    const { runner, plan } = this;
    const start = performance.now();
    const expected = await runner.run(program, plan.reference);
    const trials = await this.compare(program, subjects, expected);
    const first = trials.find(({ verdict }) => isDisagreement(verdict));
    const finding = first && {
      original: program,
      reference: plan.reference,
      subject: first.subject,
      disagreement: first.verdict as Disagreement,
    };
    const result: CaseResult = {
      path: program.path,
      problems: trials.map(({ subject, verdict }) => ({ subject, verdict })),
      finding,
      milliseconds: performance.now() - start,
    };
    this.results.push(result);
    try {
      if (finding)
        await this.investigate(result, new Investigation(runner, finding, expected, first.run));
    } finally {
      plan.onResult(result);
    }
    plan.onProgress(this);
  }

  /** The trials that did not end in agreement. */
  private async compare(
    program: TestProgram,
    subjects: readonly Subject[],
    expected: Run,
  ): Promise<(Problem & { run: Run })[]> {
    const { runner } = this;
    const { reference } = this.plan;
    const { seconds } = runner.limits;
    const unfit = judgeAlone(expected);
    if (unfit !== undefined) return [{ subject: reference, verdict: unfit, run: expected }];

    // Other Schemes really write their files, so they take turns.
    const ours = subjects.filter((subject) => !isOtherScheme(subject));
    const runs = await Promise.all(ours.map((subject) => runner.run(program, subject)));
    const theirs = subjects.filter(isOtherScheme);
    for (const subject of theirs) runs.push(await runner.run(program, subject));
    for (const [pass, count] of this.fired) {
      if (runs.some(({ compilation }) => compilation?.fired.has(pass)))
        this.fired.set(pass, count + 1);
    }

    const trials = [...ours, ...theirs].flatMap((subject, i) => {
      const verdict = judge(expected, runs[i], seconds, isOtherScheme(subject));
      return verdict.kind === 'agree' ? [] : [{ subject, verdict, run: runs[i] }];
    });
    if (!trials.some(({ verdict }) => isDisagreement(verdict))) return trials;
    const again = await runner.run(program, reference);
    if (judge(expected, again, seconds, false).kind === 'agree') return trials;
    const summary = 'does not do the same from one run to the next';
    return [{ subject: reference, verdict: { kind: 'unstable', summary }, run: again }];
  }

  private async investigate(result: CaseResult, investigation: Investigation): Promise<void> {
    const { passes, reduceSeconds, groupsFindings, onProgress } = this.plan;
    const finding = result.finding!;
    this.findings++;
    await investigation.assignBlame(passes);
    if (groupsFindings && finding.blame !== undefined) {
      const look = `${finding.disagreement.kind} ${finding.blame.pass}`;
      result.like = this.firstOfItsKind.get(look);
      if (result.like !== undefined) return;
      this.firstOfItsKind.set(look, result.path);
    }
    if (reduceSeconds === 0) return;
    await investigation.reduce(reduceSeconds, () => onProgress(this, finding));
    await investigation.assignBlame(passes);
  }
}
