/**
 * What primitives give when the compiler itself interprets a program, on values that it has made.
 * An entry's `fold`, `test` and `access` say most of that; the commonest of the rest are here. One
 * with no model only ends the interpretation, so a new primitive needs none.
 */
import { isEqual, isEqv } from '../../runtime/equivalence.js';
import { ErrorObject, fault } from '../../runtime/errors.js';
import { spreadLast } from '../../runtime/arguments.js';
import * as lists from '../../runtime/lists.js';
import { areEqualStrings } from '../../runtime/text/order.js';
import { SchemeString, stringOf } from '../../runtime/text/string.js';
import {
  appendStrings,
  copyString,
  listToString,
  stringToList,
} from '../../runtime/text/strings.js';
import {
  arrayToList,
  charOf,
  Complex,
  Ratio,
  Pair,
  symbolOf,
  unspecified,
  type SchemeSymbol,
  type Value,
} from '../../runtime/values.js';
import * as vectors from '../../runtime/vectors.js';
import { writeToString } from '../../runtime/write.js';
import type { Field } from './flow.js';
import type { Primitive, Shape } from './primitive.js';
import { isSubtype, Type, typeOfValue } from './types.js';

/** Stands for a record, a box, multiple values, a port or a procedure. */
export class Thing {
  constructor(
    readonly type: Type,
    readonly fields = new Map<Field, Modelled>(),
    readonly shape?: Shape,
  ) {}
}

/** `undefined` is the content of a variable whose definition has not run. */
export type Modelled = Value | Thing | undefined;

/** The answer where the compiler cannot tell. */
export const unknowable = Symbol('unknowable');

export function typeOfModelled(value: Modelled): Type {
  return value instanceof Thing ? value.type : typeOfValue(value);
}

/** Past this, a number of elements or of bits is too costly to compute with. */
const largest = 10_000;

/** It may throw what the primitive throws. */
type Model = (...operands: never[]) => Modelled | typeof unknowable;

const text = (string: SchemeString): string => string.toString();
const sized =
  (make: (length: number, fill?: Value) => Value): Model =>
  (length: number, fill?: Value) =>
    length > largest ? unknowable : make(length, fill);
const writing =
  (count: number): Model =>
  (...operands: Modelled[]) =>
    operands.length <= count || isOnlyPort(operands.slice(count)) ? unspecified : unknowable;
const isOnlyPort = ([port, ...more]: Modelled[]): boolean =>
  more.length === 0 && port instanceof Thing && port.shape === 'output';

function valuesOf(...items: Modelled[]): Modelled {
  if (items.length === 1) return items[0];
  const fields = new Map(items.map((item, i) => [`value${i}`, item]));
  return new Thing(Type.values, fields, `${items.length} values`);
}

/** These take the same time on operands of any size. */
const quickModels = new Map<string, Model>([
  ['%defined', (value: Modelled) => value],
  ['eq?', (a: Value, b: Value) => a === b || (isEqv(a, b) && unknowable)],
  ['eqv?', isEqv],
  ['symbol=?', (...all: Value[]) => (all.length !== 2 ? unknowable : all[0] === all[1])],
  ['list', (...items: Value[]) => arrayToList(items)],
  ['vector', (...items: Value[]) => items],
  ['vector-ref', (vector: Value[], index: number) => vector[index]],
  [
    'vector-set!',
    (vector: Value[], index: number, value: Value) => ((vector[index] = value), unspecified),
  ],
  ['string-ref', (string: SchemeString, index: number) => charOf(string.codeAt(index))],
  ['bytevector-u8-ref', (bytes: Uint8Array, index: number) => bytes[index]],
  ['values', valuesOf],
  [
    '%values->list',
    (values: Modelled) => {
      const areSeveral = values instanceof Thing && values.type === Type.values;
      return arrayToList((areSeveral ? [...values.fields.values()] : [values]) as Value[]);
    },
  ],
  [
    'error',
    (message: Value, ...irritants: Value[]) => {
      if (!(message instanceof SchemeString)) return unknowable;
      throw fault(text(message), ...irritants);
    },
  ],
  [
    'error-object-message',
    (error: Modelled) => (error instanceof ErrorObject ? error.message : unknowable),
  ],
  [
    'error-object-irritants',
    (error: Modelled) => (error instanceof ErrorObject ? error.irritants : unknowable),
  ],
  ['%current-input-port', () => new Thing(Type.port, undefined, 'input')],
  ['%current-output-port', () => new Thing(Type.port, undefined, 'output')],
  ['%current-error-port', () => new Thing(Type.port, undefined, 'output')],
  ...[
    'display',
    'write',
    'r6rs:display',
    'r6rs:write',
    'write-shared',
    'write-simple',
    'write-char',
    'write-string',
  ].map((name): [string, Model] => [name, writing(1)]),
  ['newline', writing(0)],
  ['flush-output-port', writing(0)],
]);

/** These take time in step with the size of their operands or their result. */
const walkingModels = new Map<string, Model>([
  ['equal?', isEqual],
  ['list?', lists.isProperList],
  ['length', (list: Value) => lists.listLength('length', list)],
  ['make-list', sized(lists.makeList)],
  ['reverse', lists.reverseList],
  ['append', (...all: Value[]) => lists.appendLists(all)],
  ['list-copy', lists.copyList],
  [
    'list-tail',
    (list: Value, index: number) =>
      index > largest ? unknowable : lists.listTail('list-tail', list, index),
  ],
  [
    'list-ref',
    (list: Value, index: number) =>
      index > largest ? unknowable : lists.pairAt('list-ref', list, index).car,
  ],
  ['make-vector', sized(vectors.makeVector)],
  ['list->vector', vectors.listToVector],
  ['%reversed-list->vector', vectors.reversedListToVector],
  ['vector->list', vectors.vectorToList],
  ['vector-copy', vectors.copyVector],
  ['vector-fill!', vectors.fillVector],
  ['%spread-last', spreadLast],
  [
    'string=?',
    (a: SchemeString, b: SchemeString, ...more: Value[]) =>
      more.length > 0 ? unknowable : areEqualStrings(a, b),
  ],
  ['string-append', (...all: Value[]) => appendStrings(all)],
  [
    'substring',
    (string: SchemeString, start: number, end?: number) =>
      copyString('substring', string, start, end),
  ],
  ['string->list', stringToList],
  ['list->string', listToString],
  ['symbol->string', (symbol: SchemeSymbol) => stringOf(symbol.name)],
  ['string->symbol', (string: SchemeString) => symbolOf(text(string))],
  [
    'number->string',
    (number: Value, radix?: number) =>
      radix === undefined && typeOfValue(number) & Type.number
        ? stringOf(writeToString(number))
        : unknowable,
  ],
]);

export function walksOperands({ name }: Primitive): boolean {
  return walkingModels.has(name);
}

/** Whether it gives what standard input holds next, and so may give any value of its result type. */
export function readsStandardInput({ name }: Primitive, operands: readonly Modelled[]): boolean {
  const isStandard = operands.every((port) => port instanceof Thing && port.shape === 'input');
  return isStandard && ['read', 'read-line', 'read-char'].includes(name);
}

/** The checks before the primitive have passed. It throws an `ErrorObject` if it fails. */
export function applyModel(
  primitive: Primitive,
  operands: Modelled[],
): Modelled | typeof unknowable {
  const { name, access, test, result, fold } = primitive;
  const [first, second] = operands;
  const simpler = primitive.specialize?.(operands as Value[]);
  if (simpler !== undefined) return applyModel(simpler, [first]);
  if (test?.kind === 'type') return isSubtype(typeOfModelled(first), test.type);
  if (test?.kind === 'shape') return first instanceof Thing && first.shape === test.shape;

  if (access?.kind === 'build') {
    if (result === Type.pair) return new Pair(first as Value, second as Value);
    const fields = new Map(access.fields.map((field, i) => [field, operands[i]]));
    return new Thing(result, fields, access.shape);
  }
  if (access !== undefined) {
    const half = access.field as 'car' | 'cdr';
    if (access.kind === 'load')
      return first instanceof Pair ? first[half] : (first as Thing).fields.get(access.field);
    if (first instanceof Pair) first[half] = second as Value;
    else (first as Thing).fields.set(access.field, second);
    return unspecified;
  }

  if (operands.length > largest) return unknowable;
  const model = quickModels.get(name) ?? walkingModels.get(name);
  if (model !== undefined) return model(...(operands as never[]));
  const areUsable = operands.every((operand) => !(operand instanceof Thing) && !isHuge(operand));
  return (areUsable ? fold?.(...(operands as never[])) : undefined) ?? unknowable;
}

function isHuge(value: Value | undefined): boolean {
  const isCompound = value instanceof Ratio || value instanceof Complex;
  const parts: unknown[] = isCompound ? Object.values(value) : [value];
  return parts.some(
    (part) =>
      part instanceof Ratio || (typeof part === 'bigint' && BigInt.asIntN(largest, part) !== part),
  );
}
