/** Turns a level and the switches into the list of passes to run. */
import type { CompileOptions, Level, PassDescription } from '../options.js';
import { UsageError } from '../source/diagnostic.js';
import { nearestName } from '../source/nearest-name.js';
import { checkPassOptions } from './pass-options.js';
import type { Pass } from './pass.js';
import { checkPlugin } from './plugin-faults.js';

export interface Step {
  readonly pass: Pass;
  /** The lowest level that takes this step. */
  readonly level: Level;
}

/** Plug-ins run at every level above 0, between `early` and `late` unless they say otherwise. */
export interface Pipeline {
  readonly early: readonly Step[];
  readonly late: readonly Step[];
}

function noSuchPass(name: string, steps: readonly Step[]): string {
  const names = new Set(steps.map(({ pass }) => pass.name));
  const nearest = nearestName(name, names);
  const hint = nearest ? `did you mean "${nearest}"?` : `the passes are ${[...names].join(', ')}`;
  return `there is no pass named "${name}"; ${hint}`;
}

/** Plug-ins that ask for the same place keep their order. */
function stepsOf({ early, late }: Pipeline, plugins: readonly Pass[], level: Level): Step[] {
  const steps = [...early, ...late];
  const placeOf = ({ name, before, after }: Pass): number => {
    const neighbour = before ?? after;
    if (neighbour === undefined) return steps.indexOf(late[0]);
    const runs = steps.filter(({ pass }) => pass.name === neighbour);
    if (runs.length === 0) {
      throw new UsageError(
        `the plug-in pass "${name}" has no place: ${noSuchPass(neighbour, steps)}`,
      );
    }
    if (before !== undefined) return steps.indexOf(runs[0]);
    let place = steps.lastIndexOf(runs.findLast((step) => step.level <= level) ?? runs[0]) + 1;
    while (steps[place]?.pass.after === after) place++;
    return place;
  };
  for (const pass of plugins) {
    checkPlugin(pass);
    if (steps.some((step) => step.pass.name === pass.name)) {
      throw new UsageError(`a plug-in's pass has the name "${pass.name}", which is in use`);
    }
    steps.splice(placeOf(pass), 0, { pass, level: 1 });
  }
  return steps;
}

export function schedule(pipeline: Pipeline, level: Level, options: CompileOptions): Pass[] {
  const { enable = [], disable = [], printAfter = [], plugins = [] } = options;
  const steps = stepsOf(pipeline, plugins, level);
  const passes = new Map(steps.map(({ pass }) => [pass.name, pass]));
  const named = (name: string): Pass => {
    const pass = passes.get(name);
    if (pass !== undefined) return pass;
    throw new UsageError(noSuchPass(name, steps));
  };
  printAfter.forEach(named);
  checkPassOptions(options.passOptions ?? {}, named);
  const enabled = new Set(enable.map(named));
  const disabled = new Set(disable.map(named));

  const isTaken = (step: Step): boolean =>
    step.level <= (enabled.has(step.pass) ? Math.max(level, 2) : level) ||
    (enabled.has(step.pass) && steps.every((other) => other.pass !== step.pass || other.level > 2));
  const chosen = options.passes?.map(named) ?? steps.filter(isTaken).map(({ pass }) => pass);
  return chosen.filter((pass) => !disabled.has(pass));
}

export function describe(pipeline: Pipeline, plugins: readonly Pass[]): PassDescription[] {
  const steps = stepsOf(pipeline, plugins, 2);
  return [...new Set(steps.map(({ pass }) => pass))].map((pass) => ({
    name: pass.name,
    summary: pass.summary ?? '',
    options: pass.options,
    levels: ([1, 2, 3] as const).filter((level) =>
      steps.some((step) => step.pass === pass && step.level <= level),
    ),
  }));
}
