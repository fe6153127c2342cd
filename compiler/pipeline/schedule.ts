/** Turns a level and the switches into the list of passes to run. */
import type { CompileOptions, Level, PassDescription } from '../options.js';
import { UsageError } from '../source/diagnostic.js';
import { nearestName } from '../source/nearest-name.js';
import type { Pass } from './pass.js';

export interface Step {
  readonly pass: Pass;
  /** The lowest level that takes this step. */
  readonly level: Level;
}

/** Plug-ins run at every level above 0, between `early` and `late`. */
export interface Pipeline {
  readonly early: readonly Step[];
  readonly late: readonly Step[];
}

function stepsOf({ early, late }: Pipeline, plugins: readonly Pass[]): Step[] {
  const names = new Set([...early, ...late].map(({ pass }) => pass.name));
  for (const { name } of plugins) {
    if (names.has(name))
      throw new UsageError(`a plug-in's pass has the name "${name}", which is in use`);
    names.add(name);
  }
  return [...early, ...plugins.map((pass): Step => ({ pass, level: 1 })), ...late];
}

export function schedule(pipeline: Pipeline, level: Level, options: CompileOptions): Pass[] {
  const { enable = [], disable = [], printAfter = [], plugins = [] } = options;
  const steps = stepsOf(pipeline, plugins);
  const passes = new Map(steps.map(({ pass }) => [pass.name, pass]));
  const named = (name: string): Pass => {
    const pass = passes.get(name);
    if (pass !== undefined) return pass;
    const nearest = nearestName(name, passes.keys());
    const hint = nearest
      ? `did you mean "${nearest}"?`
      : `the passes are ${[...passes.keys()].join(', ')}`;
    throw new UsageError(`there is no pass named "${name}"; ${hint}`);
  };
  printAfter.forEach(named);
  const enabled = new Set(enable.map(named));
  const disabled = new Set(disable.map(named));

  const isTaken = (step: Step): boolean =>
    step.level <= (enabled.has(step.pass) ? Math.max(level, 2) : level) ||
    (enabled.has(step.pass) && steps.every((other) => other.pass !== step.pass || other.level > 2));
  const chosen = options.passes?.map(named) ?? steps.filter(isTaken).map(({ pass }) => pass);
  return chosen.filter((pass) => !disabled.has(pass));
}

export function describe(pipeline: Pipeline, plugins: readonly Pass[]): PassDescription[] {
  const steps = stepsOf(pipeline, plugins);
  return [...new Set(steps.map(({ pass }) => pass))].map((pass) => ({
    name: pass.name,
    summary: pass.summary,
    levels: ([1, 2, 3] as const).filter((level) =>
      steps.some((step) => step.pass === pass && step.level <= level),
    ),
  }));
}
