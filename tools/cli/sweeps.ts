/** Multiplies the configurations of `schemec bench` by `--vary` and `--ablate`. */
import { combine, type Configuration, toCompileOptions } from '../execution/configuration.js';
import { joinWords } from '../../compiler/shell-words.js';
import { compile, describePasses } from '../../index.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { parseConfiguration } from './compile-options.js';
import {
  type ComparingFlags,
  type NamedConfiguration,
  namedConfigurations,
  rejectIfUnusable,
} from './configurations.js';

export interface SweepFlags extends ComparingFlags {
  readonly vary?: readonly string[];
  readonly ablate?: boolean;
}

/** The first, which is the baseline, has the first value of all that varies and every pass on. */
export async function sweptConfigurations(flags: SweepFlags): Promise<NamedConfiguration[]> {
  let all = await namedConfigurations(flags);
  let isNamed = all.length > 1;
  const extend = (base: NamedConfiguration, more: NamedConfiguration): NamedConfiguration => ({
    name: isNamed ? `${base.name} ${more.name}` : more.name,
    configuration: combine(base.configuration, more.configuration),
  });
  for (const choices of (flags.vary ?? []).map(choicesOf)) {
    all = all.flatMap((base) => choices.map((choice) => extend(base, choice)));
    for (const { configuration } of all) await rejectIfUnusable(configuration);
    isNamed = true;
  }
  if (!flags.ablate) return all;

  const ablated: NamedConfiguration[] = [];
  for (const base of all) {
    ablated.push(base);
    for (const pass of await passesRunBy(base.configuration)) {
      ablated.push(extend(base, { name: `without ${pass}`, configuration: { disable: [pass] } }));
    }
  }
  return ablated;
}

function choicesOf(text: string): NamedConfiguration[] {
  const [, option, values] = /^-*([^=\s]+)=(.+)$/s.exec(text) ?? [];
  if (option === undefined) {
    throw new UsageError(`--vary takes OPTION=VALUE,VALUE, as in edge-k=0,1,2, not '${text}'`);
  }
  return values.split(',').map((value) => ({
    name: `${option}=${value}`,
    configuration: parseConfiguration(joinWords(wordsFor(option, value))),
  }));
}

function wordsFor(option: string, value: string): string[] {
  if (option.includes('.')) return ['--pass-option', `${option}=${value}`];
  const flag = option.length === 1 ? `-${option}` : `--${option}`;
  if (value === 'false') return [];
  return value === 'true' ? [flag] : [flag, value];
}

/** Levels, switches and `--passes` all have a say, so an empty program is compiled to find out. */
async function passesRunBy(configuration: Configuration): Promise<string[]> {
  const options = await toCompileOptions(configuration);
  const { stats } = await compile('', { ...options, emit: 'ssa' });
  return describePasses(options.plugins)
    .map(({ name }) => name)
    .filter((pass) => stats.some(({ name }) => name === pass));
}
