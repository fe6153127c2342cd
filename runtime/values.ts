/**
 * How Scheme values look in JavaScript. Compiled programs and the compiler share these classes, so
 * a folded constant is the value that the program would have computed.
 *
 * `undefined` is never a Scheme value: a procedure returns it to unwind the stack, and a variable
 * holds it until it is initialized.
 */
import { isLinked } from './linking.js';
import { LargeMap } from './tables.js';
import type { SchemeString } from './text/string.js';

export type Value =
  | SchemeNumber
  | boolean
  | null // the empty list
  | Pair
  | SchemeSymbol
  | Char
  | SchemeString
  | Value[]
  | Uint8Array
  | Procedure
  | SchemeRecord
  | MultipleValues
  | Box
  | Opaque;

/** A number while it is a safe integer, and never -0; a bigint only beyond that. */
export type Integer = number | bigint;
export type Real = Integer | Ratio | Flonum;
export type SchemeNumber = Real | Complex;

/** `fuel` is the stack budget left. The result is `undefined` while the stack unwinds. */
export type Procedure = (fuel: number, ...args: Value[]) => Value | undefined;

export class Flonum {
  constructor(readonly value: number) {}
}

/**
 * For hot paths, as is `isPair`. While its callers see few kinds of value it is faster than
 * `instanceof`, and much slower once they have seen many.
 */
export function isFlonum(value: Value): value is Flonum {
  return value !== null && value.constructor === Flonum;
}

/** In lowest terms, with a denominator above 1. */
export class Ratio {
  constructor(
    readonly numerator: Integer,
    readonly denominator: Integer,
  ) {}
}

/** The imaginary part is never an exact zero. */
export class Complex {
  constructor(
    readonly real: Real,
    readonly imaginary: Real,
  ) {}
}

export class Pair {
  static {
    Object.defineProperty(this.prototype, 'isPair', { value: true });
  }

  constructor(
    public car: Value,
    public cdr: Value,
  ) {}
}

export function isPair(value: Value): value is Pair {
  return value !== null && value.constructor === Pair;
}

/** Where V8 does not inline it, a call to this is much faster than `new`. */
export function cons(car: Value, cdr: Value): Pair {
  return new Pair(car, cdr);
}

export class SchemeSymbol {
  /** Its number, if it is among those that a `switch` tells apart. */
  ordinal = -1;

  constructor(readonly name: string) {}
}

const symbolTable = new LargeMap<string, SchemeSymbol>();

export function symbolOf(name: string): SchemeSymbol {
  let symbol = symbolTable.get(name);
  if (symbol === undefined) symbolTable.set(name, (symbol = new SchemeSymbol(name)));
  return symbol;
}

export class Char {
  constructor(readonly code: number) {}
}

const latinChars = Array.from({ length: 256 }, (_, code) => new Char(code));
const otherChars = new Map<number, Char>();

export function charOf(code: number): Char {
  return code < 256 ? latinChars[code] : internChar(code);
}

function internChar(code: number): Char {
  let char = otherChars.get(code);
  if (char === undefined) otherChars.set(code, (char = new Char(code)));
  return char;
}

/** What `values` returns for any count but one. */
export class MultipleValues {
  constructor(readonly items: Value[]) {}
}

/** The location of an assigned variable. */
export class Box {
  constructor(public content: Value | undefined) {}
}

/** A value with no parts that a program can see. It is written as `#<description>`. */
export class Opaque {
  constructor(readonly description: string) {}
}

export const unspecified = new Opaque('unspecified');
export const endOfFile = new Opaque('eof');

/**
 * The prototype of a record's class gives its `recordType`. `keyOfField`
 * gives a field's property. The class has no superclass, which would slow its constructor.
 */
export interface SchemeRecord {
  readonly recordType: RecordType;
  [key: string]: Value;
}

/**
 * - `protocol`: it or an ancestor has one.
 * - `template`: it stands for the types that a definition in a body makes, and each record holds its
 *   own in a hidden last field.
 * - `final`: all its records have its class.
 */
export type Trait = 'sealed' | 'opaque' | 'nongenerative' | 'protocol' | 'template' | 'final';

/** What R6RS adds to a record type, whose fields then open with those of its parent. */
export interface Lineage<Type> {
  readonly parent?: Type | undefined;
  readonly uid?: string | undefined;
  readonly traits: readonly Trait[];
  /** Indexes into the type's own fields. */
  readonly mutable: readonly number[];
}

export class RecordType extends Opaque {
  declare lineage?: Lineage<RecordType>;
  /** Present if records of other types may be its records too. */
  declare covers?: (record: SchemeRecord) => boolean;
  /** For each field, whether it is a slot as packing.ts describes. */
  readonly isPacked: boolean[] = [];

  constructor(
    readonly name: string,
    readonly fieldNames: readonly string[],
    readonly keys: readonly string[] = [],
  ) {
    super(`record-type ${name}`);
  }
}

/** The types that `eval` defines have no keys of their own. */
export function keyOfField({ keys }: RecordType, index: number): string {
  return keys[index] ?? `f${index}`;
}

export function isRecord(value: Value | undefined): value is SchemeRecord {
  return (
    isLinked(RecordType) && typeof value === 'object' && value !== null && 'recordType' in value
  );
}

export function arrayToList(items: ArrayLike<Value>, tail: Value = null): Value {
  let result = tail;
  for (let i = items.length - 1; i >= 0; i--) result = new Pair(items[i], result);
  return result;
}

/** For a list known to be proper, such as a rest list. */
export function listToArray(items: Value): Value[] {
  const result: Value[] = [];
  for (let rest = items; rest instanceof Pair; rest = rest.cdr) result.push(rest.car);
  return result;
}
