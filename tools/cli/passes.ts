/** `schemec passes`: each pass, the levels that run it, and what it does. */
import { loadPlugins } from '../execution/plugins.js';
import { describePasses } from '../../index.js';
import { formatTable, print, printJson } from './terminal.js';

export async function passes(flags: { plugin?: string[]; json?: boolean }): Promise<void> {
  const descriptions = describePasses(await loadPlugins(flags.plugin ?? []));
  if (flags.json) return printJson(descriptions);
  const rows = descriptions.map(({ name, levels, summary, options = {} }) => [
    name,
    levels.map((level) => `-O${level}`).join(' ') || 'on request',
    [summary, ...Object.entries(options).map(([key, value]) => `[${name}.${key}=${value}]`)].join(
      ' ',
    ),
  ]);
  print(formatTable([['pass', 'levels', 'what it does'], ...rows], 3));
}
