/** Makes a macro of an expression that gives a procedure, or one of the kinds of transformer. */
import { asErrorObject } from '../../../runtime/conditions.js';
import { ErrorObject } from '../../../runtime/errors.js';
import {
  MacroTransformer,
  syntaxToDatum,
  SyntaxViolation,
  withMacroContext,
} from '../../../runtime/syntax/objects.js';
import { listToArray, symbolOf, type Value } from '../../../runtime/values.js';
import { displayToString, writeBriefly } from '../../../runtime/write.js';
import { SchemeString } from '../../../runtime/text/string.js';
import { CompileError, type Note } from '../../source/diagnostic.js';
import type { Syntax } from '../../syntax/syntax.js';
import { writtenSize } from '../../syntax/written-size.js';
import { FatalError } from '../budget.js';
import { deferred } from '../definitions.js';
import type { Expander } from '../expander.js';
import type { Deferred, Macro } from '../meanings.js';
import { originOf } from './macro-output.js';
import { MacroUse, type MacroDefinition, type Style } from './macro-use.js';
import { MacroFailure } from './runner.js';

/** Of the expander's own budget, for the work around a call. */
const stepsPerUse = 8;
const longestQuotation = 200;

const lookUp = deferred(() => ({ kind: 'primitive', name: '%look-up-syntax', at: undefined }));

/** `specification` is the form that `code` expands. */
export function procedureMacro(
  name: string,
  specification: Syntax,
  code: Deferred,
  expander: Expander,
): Macro {
  expander.syntaxObjects.areInUse = true;
  const macro = { name, home: expander.environment.here(), at: specification.at };
  const evaluate = (): MacroTransformer =>
    transformerOf(valueForMacro(macro, specification, code, expander), macro);
  // Most standard macros go unused.
  const standard = macro.home.top.kind === 'standard';
  let evaluated = standard ? undefined : evaluate();
  const transformer = (): MacroTransformer =>
    (evaluated ??= expander.environment.within(macro.home.top, evaluate));
  const transformIf = (styles: readonly string[], use: Syntax): Syntax | undefined =>
    styles.includes(transformer().style.name)
      ? transform(use, macro, transformer(), expander)
      : undefined;
  return {
    kind: 'macro',
    standard,
    transform: (use) => transform(use, macro, transformer(), expander),
    transformName: (use) => transformIf(['objects', 'variable'], use),
    transformAssignment: (use) => transformIf(['variable'], use),
    value: evaluated?.style.name === 'value' ? evaluated.procedure : undefined,
  };
}

export function valueForMacro(
  macro: MacroDefinition,
  form: Syntax,
  code: Deferred,
  expander: Expander,
): Value {
  const use = new MacroUse(macro, 'objects', form, expander);
  return running(use, macro, form, () => expander.runner.evaluate(code, macro.at));
}

function transform(
  form: Syntax,
  macro: MacroDefinition,
  { style: { name: style }, procedure }: MacroTransformer,
  expander: Expander,
): Syntax {
  if (style === 'value')
    throw new CompileError(`${macro.name} only holds a value for macros`, form.at);
  const { runner, budget } = expander;
  budget.spend(stepsPerUse);
  const use = new MacroUse(
    macro,
    style === 'variable' ? 'objects' : (style as Style),
    form,
    expander,
  );
  const input = use.input();
  const output = running(use, macro, form, () => {
    const result = runner.call(procedure, input, form.at);
    return isProcedure(result)
      ? runner.call(result, runner.evaluate(lookUp, form.at), form.at)
      : result;
  });
  return use.output(output);
}

function isProcedure(value: Value): boolean {
  return typeof value === 'function' || (value instanceof Object && 'lambda' in value);
}

function transformerOf(value: Value, { name, at }: MacroDefinition): MacroTransformer {
  if (value instanceof MacroTransformer) return value;
  if (isProcedure(value)) return new MacroTransformer(symbolOf('objects'), value);
  throw new CompileError(`expected a transformer for the macro ${name}, got ${quoted(value)}`, at, [
    {
      message: 'write (syntax-rules (literal …) (pattern template) …), or a procedure of the form',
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
    if (isHuge(cause.object)) {
      throw new CompileError(
        `the macro ${macro.name} raised a value too large to show`,
        form.at,
        notes,
      );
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
  return isHuge(value) ? '…' : writeBriefly(syntaxToDatum(value), longestQuotation);
}

function isHuge(value: Value): boolean {
  const mostParts = 1_000_000;
  return writtenSize(value, mostParts) > mostParts;
}
