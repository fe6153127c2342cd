/** What `diff`, `fuzz` and `reduce` share: running a campaign, and telling how it goes. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  Campaign,
  type CampaignPlan,
  type Case,
  type CaseResult,
} from '../differential/campaign.js';
import type { PassNames } from '../differential/draw-configuration.js';
import type { Finding } from '../differential/investigation.js';
import {
  type CampaignReport,
  nameOf,
  type ProgramReport,
  reportOn,
  reportVersion,
} from '../differential/report.js';
import { describeBlame, describeProgram, formatJunit } from '../differential/report-text.js';
import { isOtherScheme, type Subject, withRunner } from '../differential/runner.js';
import { type Configuration, flagsOf } from '../execution/configuration.js';
import { loadPlugins } from '../execution/plugins.js';
import { joinWords } from '../../compiler/shell-words.js';
import { describePasses } from '../../index.js';
import type { ComparingFlags } from './configurations.js';
import { attempt, checkOutput, writeOutput } from './files.js';
import { interruptedStatus, interruption } from './interruption.js';
import type { Shard } from './option-values.js';
import { counted, Progress } from './terminal.js';

export interface CampaignFlags extends ComparingFlags {
  readonly jobs: number;
  readonly memory: number;
  readonly reduceFor: number;
  readonly reduce?: boolean;
  readonly out?: string;
  readonly junit?: string;
  readonly shard?: Shard;
}

export function isInShard(place: number, shard: Shard | undefined): boolean {
  return shard === undefined || place % shard.count === shard.index - 1;
}

export interface Task extends Pick<CampaignPlan, 'mostFindings' | 'groupsFindings'> {
  readonly command: string;
  readonly cases: Iterable<Case>;
  readonly total: number;
  readonly passes: PassNames;
  /** Files that no output may overwrite. */
  readonly inputs: readonly string[];
  /** Takes the text on each program that does not agree, as soon as it is known. */
  readonly tell: (text: string) => void;
  /** For a program that is in no file: the command that checks it again. */
  readonly regenerate?: (path: string) => string;
}

export async function passNames(configurations: readonly Configuration[]): Promise<PassNames> {
  const plugins = await loadPlugins(configurations.flatMap(({ plugins = [] }) => plugins));
  return { builtIn: describePasses(), plugins: plugins.map(({ name }) => name) };
}

/** `-O0`, with just the flags that say what the program means. */
function referenceFor({
  libraryPath,
  preferFiles,
  foldCase,
  maxDepth,
}: CampaignFlags): Configuration {
  return { level: 0, libraryPaths: libraryPath, preferFiles, foldCase, maxDepth };
}

/** Sets the exit status too. */
export async function runCampaign(task: Task, flags: CampaignFlags): Promise<CampaignReport> {
  const { out, junit } = flags;
  if (out !== undefined) attempt(`write ${out}`, () => mkdirSync(out, { recursive: true }));
  if (junit !== undefined) checkOutput(junit, task.inputs);
  const start = performance.now();
  const signal = interruption();
  const progress = new Progress();
  const programs: ProgramReport[] = [];
  const reference = referenceFor(flags);
  const plan: CampaignPlan = {
    ...task,
    reference,
    passes: [...task.passes.builtIn.map(({ name }) => name), ...task.passes.plugins],
    reduceSeconds: flags.reduce === false ? 0 : flags.reduceFor,
    onProgress({ results, findings }, reducing) {
      const rate = (results.length * 1000) / (performance.now() - start);
      const lines = reducing?.reduced?.source.match(/\n/g)?.length;
      progress.show(
        `${results.length}/${task.total} programs, ${rate.toFixed(1)} a second, ` +
          counted(findings, 'finding') +
          (lines ? `; reducing ${reducing?.original.path}: ${counted(lines, 'line')}` : ''),
      );
    },
    onResult(result) {
      const report = keep(result, task, flags);
      programs.push(report);
      if (report.status === 'agree' || flags.json) return;
      progress.clear();
      task.tell(`${describeProgram(report)}\n`);
    },
  };
  const limits = { jobs: flags.jobs, seconds: flags.timeout, megabytes: flags.memory, signal };
  const fired = await withRunner(limits, async (runner) => {
    const campaign = new Campaign(runner, plan);
    await campaign.run();
    return campaign.fired;
  });
  progress.clear();

  const count = (wanted: ProgramReport['status']): number =>
    programs.filter(({ status }) => status === wanted).length;
  const { compare } = new Intl.Collator('en', { numeric: true });
  const report: CampaignReport = {
    version: reportVersion,
    reference: nameOf(reference),
    interrupted: signal.aborted,
    seconds: (performance.now() - start) / 1000,
    checked: programs.length,
    agreed: count('agree'),
    disagreed: count('disagree'),
    inconclusive: count('inconclusive'),
    fired: Object.fromEntries(fired),
    programs: programs.sort((a, b) => compare(a.path, b.path)),
  };
  if (junit !== undefined) writeOutput(junit, formatJunit(`schemec ${task.command}`, report));
  process.exitCode = report.agreed < report.checked ? 1 : signal.aborted ? interruptedStatus : 0;
  return report;
}

export function summarize(report: CampaignReport): string {
  const { checked, agreed, disagreed, inconclusive, seconds, interrupted } = report;
  return (
    `${interrupted ? 'Interrupted after ' : ''}${counted(checked, 'program')} ` +
    `in ${seconds.toFixed(1)} s: ${agreed} agreed, ${disagreed} disagreed` +
    (inconclusive > 0 ? `, ${inconclusive} gave no verdict.` : '.')
  );
}

/** Saves a finding if there is a folder for that, and says how to see it again. */
function keep(result: CaseResult, task: Task, flags: CampaignFlags): ProgramReport {
  const report = reportOn(result);
  const { finding, like, path } = result;
  if (report.status === 'agree') return report;
  const again = task.regenerate && [task.regenerate(path)];
  if (finding === undefined || like !== undefined) return { ...report, reproduce: again };
  if (flags.out === undefined) return { ...report, reproduce: again ?? commandsFor(path, finding) };

  const savedAs = join(flags.out, path.replace(/^[./\\]+/, '').replace(/[/\\]/g, '-'));
  checkOutput(savedAs, task.inputs);
  const reproduce = commandsFor(savedAs, finding);
  writeOutput(savedAs, annotatedSource(finding, reproduce[1]));
  return { ...report, savedAs, reproduce };
}

/** The comments come last, so that the positions in them hold. */
function annotatedSource({ original, reduced, blame }: Finding, command: string): string {
  const comments = [...(blame ? [describeBlame(blame)] : []), command];
  const lines = comments.map((comment) => `;; ${comment.replace(/[\r\n]+/g, ' ')}`);
  return [(reduced ?? original).source.trimEnd(), ...lines, ''].join('\n');
}

/** Commands that run the reference and the subject. */
function commandsFor(path: string, { reference, subject, original }: Finding): string[] {
  const input = original.input === undefined ? '' : ` < ${joinWords([original.input])}`;
  const command = (way: Subject): string =>
    isOtherScheme(way)
      ? joinWords(['schemec', 'diff', path, '--against', way.name])
      : joinWords(['schemec', 'run', ...flagsOf(way), path]) + input;
  return [command(reference), command(subject)];
}
