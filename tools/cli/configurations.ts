/** Reads the configurations that a comparing command is given, and tries each before the work. */
import {
  combine,
  type Configuration,
  flagsOf,
  toCompileOptions,
} from '../execution/configuration.js';
import { compile } from '../../index.js';
import { type CompileFlags, configurationOf, parseConfiguration } from './compile-options.js';

/** The flags that `diff`, `fuzz`, `reduce` and `bench` share. */
export interface ComparingFlags extends CompileFlags {
  readonly config?: readonly string[];
  readonly against?: readonly string[];
  readonly timeout: number;
  readonly json?: boolean;
}

export interface NamedConfiguration {
  readonly name: string;
  readonly configuration: Configuration;
}

/** Each `--config [NAME=]FLAGS` on top of the command's own flags, or those alone if it has none. */
export async function namedConfigurations(flags: ComparingFlags): Promise<NamedConfiguration[]> {
  const common = configurationOf(flags);
  const named = (flags.config ?? ['']).map((text) => {
    const [, name, line = text] = /^(\w[^=\s]*)=(.*)$/s.exec(text) ?? [];
    const configuration = combine(common, parseConfiguration(line));
    const ownFlags = line.trim() || flagsOf({ level: 2, ...common }).join(' ');
    return { name: name ?? ownFlags, configuration };
  });
  for (const { configuration } of named) await rejectIfUnusable(configuration);
  return named;
}

/** Only `compile` knows every rule for options, so it is asked, with an empty program. */
export async function rejectIfUnusable(configuration: Configuration): Promise<void> {
  await compile('', { ...(await toCompileOptions(configuration)), emit: 'ssa' });
}
