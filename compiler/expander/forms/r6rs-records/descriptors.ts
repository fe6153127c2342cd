/** `record-type-descriptor` and `record-constructor-descriptor`, and what a type's name stands for. */
import type { Recursion } from '../../../recursion.js';
import { CompileError } from '../../../source/diagnostic.js';
import { identifierOf, operandsOf } from '../../../syntax/shapes.js';
import { textOf, type Identifier, type List } from '../../../syntax/syntax.js';
import { call, literal, type At } from '../../build.js';
import type { CoreVariable, Expression } from '../../core.js';
import { deferred } from '../../definitions.js';
import type { Expander } from '../../expander.js';
import type { StaticType } from '../../record-names.js';

/** Calls a procedure of the procedural layer. */
export function procedural(
  name: string,
  operands: Expression[],
  at: At,
  expander: Expander,
): Expression {
  return call(expander.libraries.exported('schemec records', name, at), operands, at);
}

/** It need not be known as a type: it may hold one of R7RS's, or under `eval` a compiled one. */
export function variableOfType({ name, at }: Identifier, expander: Expander): CoreVariable {
  const meaning = expander.environment.lookup(name);
  if (meaning?.kind === 'variable') return meaning.variable;
  throw new CompileError(`${textOf(name)} is not the name of a record type`, at);
}

export function constructorDescriptorOf(
  variable: CoreVariable,
  at: At,
  expander: Expander,
): Expression {
  const type = expander.recordNames.types.get(variable);
  if (type === undefined) {
    return procedural('%default-descriptor', [expander.referTo(variable, at)], at, expander);
  }
  if (type.kind === 'dynamic') return expander.referTo(type.constructorDescriptor, at);
  const line: StaticType[] = [];
  for (let each: StaticType | undefined = type; each; each = each.parent) line.push(each);
  return line.reduceRight(
    (parent, { descriptor, protocol }) =>
      procedural(
        'make-record-constructor-descriptor',
        [
          expander.referTo(descriptor, at),
          parent,
          protocol ? expander.referTo(protocol.procedure, at) : literal(false, at),
        ],
        at,
        expander,
      ),
    literal(false, at),
  );
}

function operandOf(form: List, expander: Expander): CoreVariable {
  const [name] = operandsOf(form, 'name', 1, 1);
  return variableOfType(identifierOf(name, 'the name of a record type'), expander);
}

export function expandTypeDescriptor(form: List, expander: Expander): Recursion<Expression> {
  return deferred(() => expander.referTo(operandOf(form, expander), form.at))();
}

export function expandConstructorDescriptor(form: List, expander: Expander): Recursion<Expression> {
  return deferred(() => constructorDescriptorOf(operandOf(form, expander), form.at, expander))();
}
