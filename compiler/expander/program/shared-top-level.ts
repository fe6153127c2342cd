/**
 * A program that uses the interaction environment shares its top level with it, as it would in an
 * interpreter: `eval` sees the program's definitions, and the program sees what `load` defines.
 */
import { arrayToList, symbolOf } from '../../../runtime/values.js';
import { datumOf } from '../../syntax/datum.js';
import { headSpelling, spelling, type List, type Syntax } from '../../syntax/syntax.js';
import {
  call,
  initialization,
  lambda,
  literal,
  primitiveCall,
  reference,
  temporary,
} from '../build.js';
import type { CoreVariable, Expression } from '../core.js';
import type { TopLevel } from '../environment.js';
import type { Expansion } from '../expansion.js';
import type { LateBinding } from '../unbound-names.js';

const evalLibrary = 'schemec eval';

const environmentProcedures = ['bound?', 'assigned?', 'lookup', 'assign!', 'define'].map(
  (ending) => `environment-${ending}`,
);

const macroDefiners = /^(define-syntax(-rule|-parameter)?|define-macro|defmacro)$/;

export type Evaluation = 'evaluates' | 'loads';

/** Whether the forms that have been expanded can get at the interaction environment. */
export function evaluationIn(expansion: Expansion, importsAll: boolean): Evaluation | undefined {
  const uses = (name: string, library = evalLibrary): boolean => {
    const meaning = expansion.libraries.standardInstances.get(library)?.exports.get(name);
    return meaning?.kind === 'variable' && expansion.standard.isReached(meaning.variable);
  };
  if (uses('load')) return 'loads';
  if (environmentProcedures.some((name) => uses(name, 'schemec textbook environments'))) {
    return 'evaluates';
  }
  const isImplicit = uses('eval') && (importsAll || uses('system-global-environment'));
  return isImplicit || uses('interaction-environment') ? 'evaluates' : undefined;
}

export function lateBinding(evaluation: Evaluation, { libraries }: Expansion): LateBinding {
  return {
    warns: evaluation !== 'loads',
    reference: ({ name }, at) =>
      call(libraries.exported(evalLibrary, '%late-ref', at), [literal(symbolOf(name), at)], at),
    assignment: ({ name }, value, at) =>
      call(
        libraries.exported(evalLibrary, '%late-set!', at),
        [literal(symbolOf(name), at), value],
        at,
      ),
  };
}

function getterOf(variable: CoreVariable): Expression {
  return lambda({ parameters: [] }, reference(variable, undefined), undefined);
}

function setterOf(variable: CoreVariable): Expression {
  const value = temporary('value');
  variable.assigned = true;
  // Evaluated code may define the name before the program does.
  const body = initialization(variable, reference(value, undefined), undefined);
  return lambda({ parameters: [value] }, body, undefined);
}

/** The call that hands over the program's variables, its imports and the source of its macros. */
export function shareTopLevel(
  top: TopLevel,
  imports: readonly Syntax[],
  forms: readonly Syntax[],
  expansion: Expansion,
): Expression {
  const at = undefined;
  const variables = [...top.definitions].flatMap(([name, meaning]) => {
    if (typeof name !== 'string' || meaning.kind !== 'variable') return [];
    const symbol = (): Expression => literal(symbolOf(name), at);
    let getter = getterOf(meaning.variable);
    if (top.dialect?.has(name)) {
      const wrap = expansion.libraries.exported(evalLibrary, '%with-dialect-value', at);
      getter = call(wrap, [symbol(), getter], at);
    }
    const parts = [symbol(), getter, setterOf(meaning.variable)];
    return [primitiveCall('vector', parts, at)];
  });
  const macros = forms.filter((form) => {
    if (!macroDefiners.test(headSpelling(form) ?? '')) return false;
    const [, target] = (form as List).items;
    return top.definitions.get(spelling(target) ?? headSpelling(target) ?? '')?.kind !== 'variable';
  });
  const declarations = literal(arrayToList([...imports, ...macros].map(datumOf)), at);
  const share = expansion.libraries.exported(evalLibrary, '%share-top-level!', at);
  return call(share, [primitiveCall('vector', variables, at), declarations], at);
}
