/** The kinds of analysis that `--cfa` names. All but 0CFA's solver are loaded on first use. */
import { UsageError, type Settings } from '../../../compiler/pass-api.js';
import { Analyser, cubic, zeroCfa, type Method } from './method.js';

/** An analyser that tries these methods and then 0CFA, and is checked under `--verify`. */
export async function analyserFor(
  methods: readonly Method[],
  settings: Settings,
  purpose: 'build' | 'question' = 'build',
): Promise<Analyser> {
  const checker = settings.verify ? await import('./acceptability/index.js') : undefined;
  return new Analyser([...methods, ...zeroCfa(purpose)], checker?.findViolation);
}

/** What `settings.cfa` tries before 0CFA. */
export async function methodsOf(settings: Settings): Promise<Method[]> {
  const { cfa: name } = settings;
  const k = Number(/^(0|[1-9]\d*)cfa$/.exec(name)?.[1]);
  if (k === 0) return [];
  if (k > 0) return [{ name, abstraction: { k }, newSolver: cubic(2e6, 100) }];
  switch (name) {
    case 'sat':
    case 'maxsat':
    case 'bdd':
      return (await import('./sat/index.js')).propositionalMethods(name, settings);
    case 'unify':
    case 'rta':
    case 'arity':
      return [(await import('./unification-solver.js')).cheapMethods[name]];
    default:
      throw new UsageError(
        `there is no control-flow analysis named "${name}"; ` +
          'the kinds are 0cfa, 1cfa, 2cfa, …, sat, maxsat, bdd, unify, rta and arity',
      );
  }
}
