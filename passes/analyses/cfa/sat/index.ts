/** The kinds that go through propositional logic: which encoding each uses, and who finds its models. */
import {
  UsageError,
  type Lambda,
  type Program,
  type Settings,
} from '../../../../compiler/pass-api.js';
import { findKnownUses } from '../../known-uses.js';
import type { Method } from '../method.js';
import { OverBudget } from '../solver.js';
import { DecisionDiagram } from './bdd.js';
import type { ModelFinder } from './formula.js';
import { FullEncoder } from './full-encoder.js';
import { LazyEncoder } from './lazy-encoder.js';
import { OutsideSolver } from './outside-solver.js';

export type PropositionalKind = 'sat' | 'maxsat' | 'bdd';

const optionalParts = ['precision', 'operators', 'arities', 'tautologies'];
/** In terms. The full encoding is cubic, so by default only programs up to this size get it. */
const largestInFull = { sat: 100, maxsat: 100, bdd: 12 };
const lazyBudget = 100_000_000;

export async function propositionalMethods(
  name: PropositionalKind,
  settings: Settings,
): Promise<Method[]> {
  const newFinder = await finderFor(name, settings);
  const full = fullMethod(name, settings, newFinder);
  const lazy: Method = {
    name,
    abstraction: full.abstraction,
    newSolver: () => new LazyEncoder(newFinder(), name === 'maxsat', lazyBudget),
  };
  const ifSmall = (program: Program): FullEncoder => {
    if (program.size > largestInFull[name]) throw new OverBudget();
    return full.newSolver(program);
  };
  const choices = { full: [full], lazy: [lazy], auto: [{ ...full, newSolver: ifSmall }, lazy] };
  if (Object.hasOwn(choices, settings.satEncoding)) return choices[settings.satEncoding];
  throw new UsageError('the SAT encoding must be auto, full or lazy');
}

export function fullMethod(
  name: PropositionalKind,
  { satWithout, cfaPure }: Settings,
  newFinder: () => ModelFinder,
  minimizes = name === 'maxsat',
): Omit<Method, 'newSolver'> & { newSolver(program: Program): FullEncoder } {
  const stranger = satWithout.find((part) => !optionalParts.includes(part));
  if (stranger !== undefined) {
    const parts = optionalParts.join(', ');
    throw new UsageError(`the encoding has no part named "${stranger}"; its parts are ${parts}`);
  }
  const has = (part: string): boolean => !satWithout.includes(part);
  return {
    name,
    abstraction: { ignoresArity: !has('arities') },
    newSolver: (program) =>
      new FullEncoder(newFinder(), {
        hasData: !cfaPure,
        minimizes,
        hasPrecisionClauses: name === 'sat' && has('precision'),
        operators: has('operators') ? operatorsIn(program) : new Set(),
        omitsTautologies: has('tautologies'),
      }),
  };
}

async function finderFor(name: PropositionalKind, settings: Settings): Promise<() => ModelFinder> {
  const { satSolver, satTimeout } = settings;
  if (name === 'bdd') return () => new DecisionDiagram();
  if (satSolver !== undefined) {
    const solver = new OutsideSolver(satSolver, satTimeout);
    return () => solver;
  }
  const { EmbeddedSolver } = await import('./embedded-solver.js');
  return () => new EmbeddedSolver();
}

function operatorsIn(program: Program): Set<Lambda> {
  const uses = findKnownUses(program.lambdas);
  return new Set(program.lambdas.filter((lambda) => !uses.get(lambda)?.isValue));
}
