/** Makes a macro of an expression that gives a procedure, or one of the kinds of transformer. */
import { asErrorObject } from '../../../runtime/conditions.js';
import { ErrorObject } from '../../../runtime/errors.js';
import {
  MacroTransformer,
  syntaxToDatum,
  SyntaxViolation,
  withMacroContext,
} from '../../../runtime/syntax/objects.js';
import { listToArray, type Value } from '../../../runtime/values.js';
import { displayToString, writeBriefly } from '../../../runtime/write.js';
import { SchemeString } from '../../../runtime/text/string.js';
import { CompileError, type Note } from '../../source/diagnostic.js';
import type { Syntax } from '../../syntax/syntax.js';
import { FatalError } from '../budget.js';
import type { Expander } from '../expander.js';
import type { Deferred, Macro } from '../meanings.js';
import { originOf } from './macro-output.js';
import { MacroUse, type MacroDefinition, type Style } from './macro-use.js';
import { MacroFailure } from './runner.js';

interface Transformer {
  readonly style: Style;
  readonly procedure: Value;
  readonly takesAssignments: boolean;
}

/** Of the expander's own budget, for the work around a call. */
const stepsPerUse = 8;
const longestQuotation = 200;

/** `specification` is the form that `code` expands. */
export function procedureMacro(
  name: string,
  specification: Syntax,
  code: Deferred,
  expander: Expander,
): Macro {
  const { environment, runner, budget } = expander;
  const macro = { name, home: environment.here(), at: specification.at };
  const evaluate = (): Transformer => {
    const use = new MacroUse(macro, 'objects', specification, expander);
    const value = running(use, macro, specification, () => runner.evaluate(code, macro.at));
    return transformerOf(value, macro);
  };
  // Most standard macros go unused.
  const standard = environment.top.kind === 'standard';
  let evaluated = standard ? undefined : evaluate();
  const transformer = (): Transformer =>
    (evaluated ??= environment.within(macro.home.top, evaluate));

  const transform = (form: Syntax): Syntax => {
    const { style, procedure } = transformer();
    budget.spend(stepsPerUse);
    const use = new MacroUse(macro, style, form, expander);
    const input = use.input();
    return use.output(running(use, macro, form, () => runner.call(procedure, input, form.at)));
  };
  return {
    kind: 'macro',
    standard,
    transform,
    transformName: (use) => (transformer().style === 'objects' ? transform(use) : undefined),
    transformAssignment: (use) => (transformer().takesAssignments ? transform(use) : undefined),
  };
}

function transformerOf(value: Value, { name, at }: MacroDefinition): Transformer {
  if (value instanceof MacroTransformer) {
    const takesAssignments = value.style.name === 'variable';
    const style = takesAssignments ? 'objects' : (value.style.name as Style);
    return { style, procedure: value.procedure, takesAssignments };
  }
  if (typeof value === 'function' || (value instanceof Object && 'lambda' in value)) {
    return { style: 'objects', procedure: value, takesAssignments: false };
  }
  const given = writeBriefly(value, longestQuotation);
  throw new CompileError(`expected a transformer for the macro ${name}, got ${given}`, at, [
    {
      message: 'one is (syntax-rules (literal …) (pattern template) …), and another is a procedure',
    },
  ]);
}

/** Makes an error of a failure, which names both the form and the place in the macro's code. */
function running(use: MacroUse, macro: MacroDefinition, form: Syntax, step: () => Value): Value {
  try {
    return withMacroContext(use, step);
  } catch (thrown) {
    if (!(thrown instanceof MacroFailure)) throw thrown;
    const { cause, at = macro.at } = thrown;
    const notes: Note[] = at ? [{ message: `the code of ${macro.name} had come to here`, at }] : [];
    if (cause.kind !== 'raised') {
      const Kind = cause.kind === 'exhausted' ? FatalError : CompileError;
      throw new Kind(`the macro ${macro.name} ${cause.what}`, form.at, notes);
    }
    const object = asErrorObject(cause.object);
    if (!(object instanceof SyntaxViolation)) {
      throw new CompileError(`the macro ${macro.name} raised ${describe(object)}`, form.at, notes);
    }
    const [culprit] = [object.subform, object.form].flatMap(
      (part) => use.placeOfLeaf(part) ?? originOf(part)?.input?.at ?? [],
    );
    if (culprit !== undefined && culprit !== form.at) {
      notes.unshift({ message: `in this use of the macro ${macro.name}`, at: form.at });
    }
    throw new CompileError(messageOf(object), culprit ?? form.at, notes);
  }
}

function describe(object: Value): string {
  return object instanceof ErrorObject ? `an error: ${messageOf(object)}` : quoted(object);
}

function messageOf({ message, irritants }: ErrorObject): string {
  const opening = message instanceof SchemeString ? displayToString(message) : quoted(message);
  return [opening, ...listToArray(irritants).slice(0, 10).map(quoted)].join(' ');
}

function quoted(value: Value): string {
  return writeBriefly(syntaxToDatum(value), longestQuotation);
}
