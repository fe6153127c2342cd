/** Plug-ins are code that we have not seen. Whatever one gets wrong becomes an error that names it. */
import { CompileError, UsageError } from '../source/diagnostic.js';
import type { Pass } from './pass.js';
import type { Report } from './report.js';

export function checkPlugin(pass: Pass): void {
  const { name, run, before, after, options, reports, preserves } = Object(pass) as Pass;
  const demand = (holds: boolean, rule: string): void => {
    if (!holds) throw new UsageError(`the plug-in pass "${name}" ${rule}`);
  };
  const isName = typeof name === 'string' && /^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u.test(name);
  const isPlaced = [before, after].every(
    (other) => other === undefined || typeof other === 'string',
  );
  const hasDefaults = Object.values(options ?? {}).every((value) =>
    ['string', 'number', 'boolean'].includes(typeof value),
  );
  const areReports = reports === undefined || (Array.isArray(reports) && reports.every(isReport));
  demand(isName, 'needs a name made of letters, digits and hyphens');
  demand(typeof run === 'function', 'needs a function named run');
  demand(before === undefined || after === undefined, 'may have before or after, but not both');
  demand(isPlaced, 'must give its place as the name of one pass');
  demand(hasDefaults, 'needs a string, a number or a boolean as the default of each option');
  demand(Array.isArray(preserves ?? []), 'must list what it preserves in an array');
  demand(areReports, 'needs name, prepare, compute and format in each of its reports');
}

function isReport(value: unknown): boolean {
  const { name, prepare, compute, format } = Object(value) as Report;
  return (
    typeof name === 'string' &&
    [prepare, compute, format].every((part) => typeof part === 'function')
  );
}

export type Guard = <Result>(run: () => Result) => Result;

export const unguarded: Guard = (run) => run();

export function blaming(culprit: string): Guard {
  return (run) => {
    try {
      const result = run();
      if (!(result instanceof Promise)) return result;
      result.catch(() => {});
      throw new CompileError(`${culprit} gave a promise; it must finish before it returns`);
    } catch (error) {
      if (error instanceof UsageError || error instanceof CompileError) throw error;
      const frame = error instanceof Error && /^ +(at .*file:.*)$/m.exec(error.stack ?? '');
      const notes = frame ? [{ message: `it was thrown ${frame[1]}` }] : [];
      throw new CompileError(`${culprit} failed: ${reasonOf(error)}`, undefined, notes);
    }
  };
}

/** Awaits the `load` of a pass or a report, which must give a function. */
export async function loading<Loaded>(name: string, load: () => Promise<Loaded>): Promise<Loaded> {
  try {
    const loaded = await load();
    if (typeof loaded === 'function') return loaded;
    throw new Error('load must give a function');
  } catch (error) {
    if (error instanceof UsageError || error instanceof CompileError) throw error;
    throw new UsageError(`cannot load "${name}": ${reasonOf(error)}`);
  }
}

/** The IR that a plug-in leaves may be so ill-formed that merely walking it throws. */
export function inspecting({ name }: Pass, walk: () => void): void {
  try {
    walk();
  } catch (error) {
    if (error instanceof CompileError) throw error;
    throw new CompileError(`the pass "${name}" left the IR invalid: ${reasonOf(error)}`);
  }
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function withReportsOf(plugins: readonly Pass[], builtIn: readonly Report[]): Report[] {
  const all = [...builtIn];
  for (const pass of plugins) {
    for (const report of pass.reports ?? []) {
      const culprit = `the report "${report.name}" of the plug-in pass "${pass.name}"`;
      if (all.some(({ name }) => name === report.name)) {
        throw new UsageError(`${culprit} has a name that is in use`);
      }
      const guard = blaming(culprit);
      all.push({
        name: report.name,
        async load(settings) {
          const load = async (): Promise<Report['compute']> =>
            report.load?.(settings) ?? report.compute;
          const compute = await loading(report.name, load);
          return (program, context) => guard(() => compute.call(report, program, context));
        },
        prepare: (scheduled) => guard(() => [...report.prepare(scheduled)]),
        compute: (program, context) => guard(() => report.compute(program, context)),
        format: (data) => guard(() => report.format(data)),
      });
    }
  }
  return all;
}
