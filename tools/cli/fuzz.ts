/** `schemec fuzz`: differential testing on generated programs. */
import type { Case } from '../differential/campaign.js';
import { drawConfiguration } from '../differential/draw-configuration.js';
import { generateProgram } from '../differential/generator/generate-program.js';
import { Random } from '../differential/random.js';
import type { CampaignReport } from '../differential/report.js';
import { flagsOf } from '../execution/configuration.js';
import { joinWords } from '../../compiler/shell-words.js';
import { otherSchemes } from '../execution/toolchains.js';
import { type CampaignFlags, isInShard, passNames, runCampaign, summarize } from './campaign.js';
import { configurationOf } from './compile-options.js';
import { namedConfigurations } from './configurations.js';
import { formatTable, print, printJson } from './terminal.js';

interface FuzzFlags extends CampaignFlags {
  readonly seed: number;
  readonly count: number;
  readonly first: number;
  readonly maxFindings: number;
  readonly print?: boolean;
}

export async function fuzz(flags: FuzzFlags): Promise<void> {
  const { seed, first, count, shard } = flags;
  const named = (await namedConfigurations(flags)).map(({ configuration }) => configuration);
  const passes = await passNames(named);
  const others = otherSchemes(flags.against ?? []);
  const matcher = others.every(({ name }) => name === 'guile');

  // Program N of a seed is the same whatever else is generated, so shards and reruns agree.
  function* cases(): Generator<Case> {
    for (let number = first; number < first + count; number++) {
      if (!isInShard(number - 1, shard)) continue;
      const random = new Random(`${seed} ${number}`);
      const source = generateProgram(random, { matcher, javaScript: others.length === 0 });
      const ours = flags.config ? named : [drawConfiguration(random, named[0], passes)];
      const program = { path: `fuzz-${seed}-${number}.scm`, source, onDisk: false };
      yield { program, subjects: [...ours, ...others] };
    }
  }
  if (flags.print) {
    for (const { program } of cases()) print(`${program.source};; end of ${program.path}\n`);
    return;
  }

  const report = await runCampaign(
    {
      command: 'fuzz',
      cases: cases(),
      total: Math.ceil(count / (shard?.count ?? 1)),
      passes,
      inputs: named.flatMap(({ plugins = [] }) => plugins),
      mostFindings: flags.maxFindings,
      groupsFindings: true,
      tell: print,
      regenerate: (path) => commandFor(/(\d+)\.scm$/.exec(path)![1], flags),
    },
    flags,
  );
  const programs = report.programs.filter(({ status }) => status !== 'agree');
  if (flags.json) return printJson({ ...report, seed, programs });
  print(`${formatFirings(report)}\n`);
  if (report.disagreed >= flags.maxFindings) print('Stopped at the limit of --max-findings.');
  print(`Seed ${seed}, ${(report.checked / report.seconds).toFixed(1)} programs a second.`);
  print(summarize(report));
}

function commandFor(number: string, flags: FuzzFlags): string {
  return joinWords([
    ...['schemec', 'fuzz', '--seed', String(flags.seed), '--first', number, '--count', '1'],
    ...flagsOf(configurationOf(flags)),
    ...(flags.config ?? []).map((text) => `--config=${text}`),
    ...(flags.against ?? []).flatMap((text) => ['--against', text]),
  ]);
}

function formatFirings({ fired, checked }: CampaignReport): string {
  const rows = Object.entries(fired).map(([pass, count]) => [
    pass,
    String(count),
    `${Math.round((100 * count) / Math.max(checked, 1))}%`,
  ]);
  return formatTable([['pass', 'fired in', 'share'], ...rows]);
}
