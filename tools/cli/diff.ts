/** `schemec diff` and `schemec reduce`: differential testing of the user's own programs. */
import type { Case } from '../differential/campaign.js';
import type { PassNames } from '../differential/draw-configuration.js';
import type { Subject } from '../differential/runner.js';
import { combine, type Configuration } from '../execution/configuration.js';
import { findPrograms, pathsOf, programFiles, type ProgramFiles } from '../execution/programs.js';
import { otherSchemes } from '../execution/toolchains.js';
import type { Level } from '../../compiler/options.js';
import {
  type CampaignFlags,
  isInShard,
  passNames,
  runCampaign,
  summarize,
  type Task,
} from './campaign.js';
import { namedConfigurations } from './configurations.js';
import { checkOutput, readSourceFile, writeOutput } from './files.js';
import { includedFiles } from './included-files.js';
import { print, printError, printJson } from './terminal.js';

export async function diff(paths: readonly string[], flags: CampaignFlags): Promise<void> {
  const programs = findPrograms(paths).filter((_, place) => isInShard(place, flags.shard));
  const task = await taskFor(programs, flags);
  const report = await runCampaign({ ...task, command: 'diff', tell: print }, flags);
  if (flags.json) printJson(report);
  else print(summarize(report));
}

/** The small program goes to the output, and the story to standard error. */
export async function reduce(
  path: string,
  flags: CampaignFlags & { output: string },
): Promise<void> {
  const task = await taskFor([programFiles(path)], flags);
  checkOutput(flags.output, task.inputs);
  const report = await runCampaign({ ...task, command: 'reduce', tell: printError }, flags);
  const [program] = report.programs;
  if (flags.json) printJson(report);
  else if (program?.status === 'agree')
    printError(`${path}: agrees, so there is nothing to reduce`);
  if (program?.reduced && !(flags.json && flags.output === '-')) {
    writeOutput(flags.output, program.reduced.source);
  }
}

async function taskFor(
  programs: readonly ProgramFiles[],
  flags: CampaignFlags & { output?: string },
): Promise<Omit<Task, 'command' | 'tell'>> {
  const named = (await namedConfigurations(flags)).map(({ configuration }) => configuration);
  const passes = await passNames(named);
  const subjects: Subject[] = [
    ...(flags.config ? named : variationsOf(named[0], passes)),
    ...otherSchemes(flags.against ?? []),
  ];
  const cases: Case[] = [];
  for (const { path, input } of programs) {
    const { text } = await readSourceFile(path);
    cases.push({ program: { path, source: text, onDisk: path !== '-', input }, subjects });
  }
  const inputs = [...programs.flatMap(pathsOf), ...named.flatMap(({ plugins = [] }) => plugins)];
  if (flags.out ?? flags.junit ?? flags.output) {
    const sources = cases.map(({ program }) => ({ path: program.path, text: program.source }));
    inputs.push(...(await includedFiles(sources, named)));
  }
  return {
    cases,
    total: cases.length,
    passes,
    inputs,
    mostFindings: Infinity,
    groupsFindings: false,
  };
}

/** Each level, then each pass off in turn. A level or a list of passes that the user gave is kept. */
function variationsOf(given: Configuration, { builtIn, plugins }: PassNames): Configuration[] {
  const isChosen = given.level !== undefined || given.passes !== undefined;
  const base = combine({ level: 2 }, given);
  const levels = isChosen ? [] : ([1, 3] as Level[]).map((level) => ({ ...base, level }));
  const running = given.passes ?? [
    ...builtIn.filter(({ levels }) => levels.includes(base.level!)).map(({ name }) => name),
    ...plugins,
  ];
  const eachOff = [...new Set(running)]
    .filter((pass) => !given.disable?.includes(pass))
    .map((pass) => combine(base, { disable: [pass] }));
  return [base, ...levels, ...eachOff];
}
