/** `define-foreign`: a JavaScript global or export, with the types that it takes and gives. */
import { stringOf } from '../../../runtime/text/string.js';
import { symbolOf, type Value } from '../../../runtime/values.js';
import { CompileError } from '../../source/diagnostic.js';
import { identifierOf, malformed, operandsOf } from '../../syntax/shapes.js';
import { spelling, stringIn, textOf, type List, type Syntax } from '../../syntax/syntax.js';
import {
  call,
  conditional,
  lambda,
  literal,
  nothing,
  primitiveCall,
  reference,
  sequence,
  temporary,
} from '../build.js';
import type { CoreVariable, Expression } from '../core.js';
import { deferred } from '../definitions.js';
import type { Expander } from '../expander.js';
import type { Definitions } from '../meanings.js';

const usage = 'name ["module"] "path" parameter-type … -> result-type';

/** For each type, the predicate that an argument must pass, and its name in a message. */
const parameterTypes: ReadonlyMap<string, readonly [string, string] | undefined> = new Map([
  ['integer', ['exact-integer?', 'an exact integer']],
  ['bigint', ['exact-integer?', 'an exact integer']],
  ['real', ['real?', 'a real number']],
  ['number', ['real?', 'a real number']],
  ['boolean', ['boolean?', 'a boolean']],
  ['string', ['string?', 'a string']],
  ['bytevector', ['bytevector?', 'a bytevector']],
  ['vector', ['vector?', 'a vector']],
  ['list', ['list?', 'a list']],
  ['procedure', ['procedure?', 'a procedure']],
  ['object', undefined],
  ['any', undefined],
]);

export function declareForeign(form: List, definitions: Definitions, expander: Expander): void {
  const [target, ...operands] = operandsOf(form, usage, 3);
  const identifier = identifierOf(target);
  const texts = operands.slice(0, 2).map(stringIn);
  const [path, specifier] = texts[1] === undefined ? texts : texts.toReversed();
  if (texts[0] === undefined || path === undefined) throw malformed(form, usage);
  const signature = operands.slice(specifier === undefined ? 1 : 2);
  const isProcedure = spelling(signature.at(-2) ?? form) === '->';
  if (!isProcedure && signature.length !== 1) throw malformed(form, usage);
  const types = signature.slice(0, -2).map((type) => typeNamed(type, []));
  const result = typeNamed(signature[signature.length - 1], ['void']);

  const properties = path.split('.');
  let key: Value = false;
  if (specifier !== undefined) {
    const name = properties.shift()!;
    key = symbolOf(`${specifier} ${name}`);
    expander.foreignImports.set(key.name, { specifier, name });
  }
  const name = textOf(identifier.name);
  const declaration = [symbolOf(name), isProcedure, key, ...properties.map(symbolOf)];

  // A procedure's body has no position, so its faults are reported where it is called.
  const at = isProcedure ? undefined : form.at;
  const build = (): Expression => {
    const parameters = types.map((type) => temporary(type));
    const args = parameters.map((parameter, i) => argument(name, types[i], parameter, expander));
    const body = sequence(
      [
        expander.libraries.exported('schemec boundary', '%boundary', at),
        primitiveCall(`%js-declared-${result}`, [literal(declaration, at), ...args], at),
      ],
      at,
    );
    return isProcedure ? lambda({ parameters }, body, at) : body;
  };
  definitions.define(identifier, deferred(build), form.at);
}

function typeNamed(syntax: Syntax, others: readonly string[]): string {
  const names = [...parameterTypes.keys(), ...others];
  const name = spelling(syntax);
  if (name !== undefined && names.includes(name)) return name;
  throw new CompileError(`expected a type: one of ${names.join(', ')}`, syntax.at);
}

function argument(
  who: string,
  type: string,
  variable: CoreVariable,
  expander: Expander,
): Expression {
  const at = undefined;
  const value = (): Expression => reference(variable, at);
  const standard = (name: string, ...operands: Expression[]): Expression =>
    call(expander.libraries.exported('scheme base', name, at), operands, at);
  const [predicate, expected] = parameterTypes.get(type) ?? [];
  if (predicate === undefined || expected === undefined) return value();

  const culprit = [literal(symbolOf(who), at), literal(stringOf(expected), at), value()];
  const failure = primitiveCall('%wrong-type', culprit, at);
  const check = conditional(standard(predicate, value()), nothing(at), failure, at);
  if (type === 'bigint') return sequence([check, primitiveCall('%js-bigint', [value()], at)], at);
  if (type === 'real') return sequence([check, standard('inexact', value())], at);
  return sequence([check, type === 'list' ? standard('list->vector', value()) : value()], at);
}
