/** Type predicates, and the two equivalences that look at no part of an object. */
import { isEqv } from '../../../runtime/equivalence.js';
import type { Value } from '../../../runtime/values.js';
import { hasClass, shortClassTest } from '../class-tests.js';
import type { Primitive } from '../primitive.js';
import { identityTypes, isSubtype, Type, typeOfValue } from '../types.js';

export function typePredicate(name: string, type: Type, expected: string, js: string): Primitive {
  return {
    name,
    parameters: [Type.unknown],
    result: Type.boolean,
    effect: 'none',
    test: { kind: 'type', type, expected },
    fold: (value: Value | undefined) => isSubtype(typeOfValue(value), type),
    js,
  };
}

function classPredicate(name: string, type: Type, expected: string, className: string): Primitive {
  const byPrototype = `$0 instanceof ${className}`;
  return {
    ...typePredicate(name, type, expected, hasClass('$0', className)),
    inline: ([known]) => shortClassTest(className, type, known),
    amongMany: typePredicate(`%${name.replace('%', '')}:many`, type, expected, byPrototype),
  };
}

/** The second kind is a tagged closure. */
const procedure = 'typeof $0 === "function" || ($0 !== null && $0.lambda !== undefined)';

const numberTests = new Map([
  [Type.fixnum, 'typeof $0 === "number"'],
  [Type.bignum, 'typeof $0 === "bigint"'],
  [Type.flonum, '$0 instanceof Flonum'],
  [Type.ratio, '$0 instanceof Ratio'],
  [Type.complex, '$0 instanceof Complex'],
]);

/** It tests only for the kinds of number that can arrive. */
function numberPredicate(name: string, type: Type, expected: string): Primitive {
  const testFor = (kinds: Type): string =>
    [...numberTests].flatMap(([kind, test]) => (kind & kinds ? test : [])).join(' || ');
  return {
    ...typePredicate(name, type, expected, testFor(type)),
    inline: ([known]) => (isSubtype(type, known) ? undefined : testFor(type & known) || undefined),
  };
}

export const predicatePrimitives: readonly Primitive[] = [
  typePredicate('not', Type.false, '#f', '$0 === false'),
  typePredicate('%true?', Type.unknown & ~Type.false, 'a true value', '$0 !== false'),
  typePredicate('%initialized?', Type.any, 'a value', '$0 !== undefined'),
  typePredicate('%unset?', Type.uninitialized, 'no value', '$0 === undefined'),
  typePredicate('null?', Type.null, 'the empty list', '$0 === null'),
  classPredicate('pair?', Type.pair, 'a pair', 'Pair'),
  classPredicate('symbol?', Type.symbol, 'a symbol', 'SchemeSymbol'),
  classPredicate('string?', Type.string, 'a string', 'SchemeString'),
  classPredicate('char?', Type.char, 'a character', 'Char'),
  classPredicate('vector?', Type.vector, 'a vector', 'Array'),
  classPredicate('bytevector?', Type.bytevector, 'a bytevector', 'Uint8Array'),
  typePredicate('procedure?', Type.procedure, 'a procedure', procedure),
  typePredicate('boolean?', Type.boolean, 'a boolean', 'typeof $0 === "boolean"'),
  numberPredicate('number?', Type.number, 'a number'),
  numberPredicate('complex?', Type.number, 'a number'),
  numberPredicate('real?', Type.real, 'a real number'),
  numberPredicate('exact-integer?', Type.exactInteger, 'an exact integer'),
  numberPredicate('%fixnum?', Type.fixnum, 'a small exact integer'),
  classPredicate('%flonum?', Type.flonum, 'an inexact real', 'Flonum'),
  typePredicate('eof-object?', Type.eof, 'the end of file', '$0 === endOfFile'),
  typePredicate('port?', Type.port, 'a port', '$0 instanceof Port'),
  {
    ...typePredicate(
      'error-object?',
      Type.errorObject,
      'an error object',
      '$0 instanceof ErrorObject',
    ),
    withConditions: '%condition?',
  },
  {
    name: '%index?',
    parameters: [Type.fixnum, Type.fixnum],
    result: Type.boolean,
    effect: 'none',
    test: { kind: 'index' },
    fold: (index: number, length: number) => index >= 0 && index < length,
    js: '$0 >= 0 && $0 < $1',
    inline: (_, [index]) => (index.low >= 0 ? '$0 < $1' : undefined),
  },
  {
    name: 'eq?',
    parameters: [Type.any, Type.any],
    result: Type.boolean,
    effect: 'none',
    test: { kind: 'equivalence', identityFor: Type.any },
    fold: (a: Value, b: Value) => a === b,
    js: '$0 === $1',
  },
  {
    name: 'eqv?',
    parameters: [Type.any, Type.any],
    result: Type.boolean,
    effect: 'none',
    test: { kind: 'equivalence', identityFor: identityTypes },
    fold: isEqv,
    js: '$0 === $1 || isEqv($0, $1)',
    inline: (types) =>
      types.some((type) => isSubtype(type, identityTypes)) ? '$0 === $1' : undefined,
  },
];
