/**
 * `eqv?` and `equal?`. To end on cycles, `equal?` follows Adams and Dybvig ("Efficient
 * nondestructive equality checking for trees and graphs"): long stretches of plain comparison
 * alternate with short ones that record, by union-find, which objects are already taken to be
 * equal.
 */
import { wrongType } from './errors.js';
import { elementsOf } from './packing.js';
import { LargeMap } from './tables.js';
import { areEqualStrings } from './text/order.js';
import { SchemeString } from './text/string.js';
import { Complex, Flonum, Pair, Ratio, SchemeSymbol, type Value } from './values.js';

export function isEqv(a: Value, b: Value): boolean {
  return a === b || (typeof a === 'object' && areEqvNumbers(a, b));
}

function areEqvNumbers(a: Value, b: Value): boolean {
  if (a instanceof Flonum) return b instanceof Flonum && Object.is(a.value, b.value);
  if (a instanceof Ratio) {
    return b instanceof Ratio && a.numerator === b.numerator && a.denominator === b.denominator;
  }
  if (!(a instanceof Complex && b instanceof Complex)) return false;
  return isEqv(a.real, b.real) && isEqv(a.imaginary, b.imaginary);
}

export function isEqual(a: Value, b: Value): boolean {
  if (a === b) return true;
  return hasParts(a) ? areEqualGraphs(a, b) : areEqualLeaves(a, b);
}

function hasParts(value: Value): value is Pair | Value[] {
  return value instanceof Pair || value instanceof Array;
}

/** For values that are not the same object. */
function areEqualLeaves(a: Value, b: Value): boolean {
  if (typeof a !== 'object' || a instanceof SchemeSymbol) return false;
  if (a instanceof SchemeString) return b instanceof SchemeString && areEqualStrings(a, b);
  if (!(a instanceof Uint8Array)) return areEqvNumbers(a, b);
  if (!(b instanceof Uint8Array) || a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

const plainSteps = 1000;
const recordedSteps = 10;

/** The elements of two long vectors would be more than one array holds, so they are taken in turns. */
const elementsAtOnce = 2 ** 16;

interface VectorsInPart {
  readonly a: Value[];
  readonly b: Value[];
  /** The elements from here on have been taken. */
  readonly end: number;
}

function areEqualGraphs(a: Value, b: Value): boolean {
  let unfinished: VectorsInPart[] | undefined;
  let pending: Value[] | undefined;
  let classes: LargeMap<Value, Value> | undefined;
  // Positive in a plain stretch; counts on down through a recorded one.
  let steps = plainSteps;
  for (;;) {
    if (a === b) {
      // Nothing to compare.
    } else if (!hasParts(a)) {
      if (!areEqualLeaves(a, b)) return false;
    } else if (steps <= 0 && !mergeClasses((classes ??= new LargeMap()), a, b)) {
      steps = 0;
    } else {
      if (--steps <= -recordedSteps) steps = plainSteps;
      if (a instanceof Pair) {
        if (!(b instanceof Pair)) return false;
        const descends: boolean = a.car !== b.car && hasParts(a.car);
        if (!descends && a.car !== b.car && !areEqualLeaves(a.car, b.car)) return false;
        if (descends && a.cdr !== b.cdr) (pending ??= []).push(a.cdr, b.cdr);
        a = descends ? a.car : a.cdr;
        b = descends ? b.car : b.cdr;
        continue;
      }
      if (!(b instanceof Array) || a.length !== b.length) return false;
      pending ??= [];
      if (a.length > elementsAtOnce) {
        (unfinished ??= []).push({ a: elementsOf(a), b: elementsOf(b), end: a.length });
      } else if (!matchElements(elementsOf(a), elementsOf(b), 0, a.length, pending)) {
        return false;
      }
      if (steps > 0) steps = Math.max(steps - a.length, 0);
    }
    if (pending === undefined) return true;
    while (pending.length === 0) {
      const part = unfinished?.pop();
      if (part === undefined) return true;
      const start = Math.max(part.end - elementsAtOnce, 0);
      if (start > 0) unfinished!.push({ ...part, end: start });
      if (!matchElements(part.a, part.b, start, part.end, pending)) return false;
    }
    b = pending.pop() as Value;
    a = pending.pop() as Value;
  }
}

/** Compares the elements that have no parts, and adds the others to `pending`. */
function matchElements(
  a: Value[],
  b: Value[],
  start: number,
  end: number,
  pending: Value[],
): boolean {
  for (let i = end - 1; i >= start; i--) {
    if (a[i] === b[i]) continue;
    if (hasParts(a[i])) pending.push(a[i], b[i]);
    else if (!areEqualLeaves(a[i], b[i])) return false;
  }
  return true;
}

/** Returns false if they were in one class already. */
function mergeClasses(parents: LargeMap<Value, Value>, a: Value, b: Value): boolean {
  const first = representative(parents, a);
  const second = representative(parents, b);
  if (first !== second) parents.set(first, second);
  return first !== second;
}

function representative(parents: LargeMap<Value, Value>, member: Value): Value {
  for (;;) {
    const parent = parents.get(member);
    if (parent === undefined) return member;
    const grandparent = parents.get(parent);
    if (grandparent === undefined) return parent;
    parents.set(member, grandparent);
    member = grandparent;
  }
}

export function areSameSymbols(operands: Value[]): boolean {
  const wrong = operands.find((operand) => !(operand instanceof SchemeSymbol));
  if (wrong !== undefined) throw wrongType('symbol=?', 'a symbol', wrong);
  return operands.every((operand) => operand === operands[0]);
}

export function areSameBooleans(operands: Value[]): boolean {
  const wrong = operands.find((operand) => typeof operand !== 'boolean');
  if (wrong !== undefined) throw wrongType('boolean=?', 'a boolean', wrong);
  return operands.every((operand) => operand === operands[0]);
}
