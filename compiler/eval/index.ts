/**
 * What the primitives of `eval` call. These modules and the expander are linked into a program, on
 * top of the runtime, only if it uses one of them.
 */
import { wrongType } from '../../runtime/errors.js';
import { unspecified, type SchemeSymbol, type Value } from '../../runtime/values.js';
import { EvalEnvironment, Session } from './session.js';

export { offerPrompt } from './prompt.js';

export function startEvalSession(keys: Value[], values: Value[], unassigned: Value): Session {
  return new Session(keys, values, unassigned);
}

export function newEvalEnvironment(session: Session, imports: Value): EvalEnvironment {
  return session.environment(imports);
}

export function shareWithEval(environment: EvalEnvironment, variables: Value[][]): Value {
  for (const [name, getter, setter] of variables) {
    environment.session.share(environment, (name as SchemeSymbol).name, { getter, setter });
  }
  return unspecified;
}

export function expandForEval(datum: Value, environment: Value): Value {
  if (environment instanceof EvalEnvironment) return environment.session.expand(datum, environment);
  throw wrongType('eval', 'an environment', environment);
}

/** The quick way to a variable that evaluated code has defined. Any other name gives the environment. */
export function lookUpEvaluated(environment: EvalEnvironment, { name }: SchemeSymbol): Value {
  const { top, session } = environment;
  const meaning = top.definitions.get(name);
  const value =
    meaning?.kind === 'variable' ? session.translation.valueOf(meaning.variable) : undefined;
  return value === undefined ? environment : value;
}
