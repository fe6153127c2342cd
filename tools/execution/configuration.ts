/**
 * A configuration is a way to compile, as plain data: it can be sent to a worker, stored as JSON,
 * and written back as the flags that a user would type.
 */
import type { CompileOptions } from '../../compiler/options.js';
import { loadPlugins } from './plugins.js';

export interface Configuration extends Omit<
  CompileOptions,
  'filename' | 'nameFile' | 'host' | 'plugins' | 'emit' | 'printAfter' | 'observe' | 'onStage'
> {
  /** Paths or package names. */
  readonly plugins?: readonly string[];
}

export async function toCompileOptions(configuration: Configuration): Promise<CompileOptions> {
  return { ...configuration, plugins: await loadPlugins(configuration.plugins ?? []) };
}

/** `over` wins, except that lists which may be repeated on a command line add up. */
export function combine(under: Configuration, over: Configuration): Configuration {
  const combined = { ...under, ...over };
  for (const key of ['plugins', 'libraryPaths', 'enable', 'disable'] as const) {
    if (under[key] && over[key]) combined[key] = [...new Set([...under[key], ...over[key]])];
  }
  if (under.passOptions && over.passOptions) {
    combined.passOptions = { ...under.passOptions, ...over.passOptions };
  }
  return combined;
}

export function flagsOf(configuration: Configuration): string[] {
  const { level, libraryPaths = [], plugins = [], passOptions = {}, ...others } = configuration;
  const flags = level === undefined ? [] : [`-O${level}`];
  for (const [key, value] of Object.entries(others)) {
    if (value === undefined || value === false) continue;
    flags.push(`--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`);
    if (value !== true) flags.push(String(value));
  }
  return [
    ...flags,
    ...libraryPaths.flatMap((path) => ['-I', path]),
    ...plugins.flatMap((plugin) => ['--plugin', plugin]),
    ...Object.entries(passOptions).flatMap((entry) => ['--pass-option', entry.join('=')]),
  ];
}
