/** Draws a way to compile a generated program, since every combination of options must be right. */
import { combine, type Configuration } from '../execution/configuration.js';
import type { Level, PassDescription } from '../../compiler/options.js';
import type { Random } from './random.js';

export interface PassNames {
  readonly builtIn: readonly PassDescription[];
  /** These are what the user came to test, so every configuration runs them. */
  readonly plugins: readonly string[];
}

/** The quick ones are listed twice. */
const otherKindsOfCfa = '1cfa 1cfa 2cfa 2cfa unify unify rta arity sat maxsat bdd'.split(' ');

/** What `fixed` says holds for every draw. Two draws in five add nothing to it. */
export function drawConfiguration(
  random: Random,
  fixed: Configuration,
  names: PassNames,
): Configuration {
  const drawn = combine(
    random.chance(0.4) ? { level: 2 } : drawOptions(random, fixed, names),
    fixed,
  );
  // The warnings of `check` are among the claims that the program then asserts.
  return drawn.checkFacts && !drawn.strict ? { ...drawn, inspect: true } : drawn;
}

function drawOptions(
  random: Random,
  fixed: Configuration,
  { builtIn, plugins }: PassNames,
): Configuration {
  const names = builtIn.map(({ name }) => name);
  const maybe = (probability: number, draw: () => Configuration): Configuration =>
    random.chance(probability) ? draw() : {};
  const anyOrder = (): Configuration => {
    const passes = random.some(3, 10, () => random.pick(names));
    for (const plugin of plugins) passes.splice(random.between(0, passes.length), 0, plugin);
    return { passes };
  };
  const mayChoosePasses = names.length > 0 && fixed.level === undefined && !fixed.passes;
  const selection = random.pick([
    () => ({}),
    () => ({ disable: [...new Set(random.some(1, 2, () => random.pick(names)))] }),
    anyOrder,
  ]);
  return {
    level: random.pick<Level>([1, 2, 2, 3, 3]),
    ...(mayChoosePasses ? selection() : {}),
    ...maybe(0.3, () => ({ cfa: random.pick(otherKindsOfCfa) })),
    ...maybe(0.1, () => ({ cfaPure: true })),
    ...maybe(0.4, () => ({ edgeK: random.pick([0, 1, 3, 4]) })),
    ...maybe(0.2, () => ({ edgeMode: 'gap' })),
    ...maybe(0.3, () => ({
      edgeRelevance: random.pick(['all', 'branching', 'distinct'] as const),
    })),
    ...maybe(0.5, () => ({ stackBudget: random.pick([0, 0, random.between(1, 200)]) })),
    ...maybe(0.3, () => ({ checkFacts: true })),
    ...maybe(0.6, () => ({ verify: true })),
  };
}
