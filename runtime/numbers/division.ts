/**
 * Division of integers, and what is built on it. An inexact integer is made exact for the work, and
 * the result made inexact again.
 */
import { fault, wrongType } from '../errors.js';
import { Flonum, type Integer, type Value } from '../values.js';
import { integerGcd } from './gcd.js';
import {
  divideIntegers,
  floorDivideIntegers,
  integerMagnitude,
  integerModulo,
  integerOfDouble,
  integerRemainder,
  isExactInteger,
  multiplyIntegers,
} from './integers.js';

type IntegerOperation = (a: Integer, b: Integer) => Integer;

function wholeOperand(who: string, value: Value): Integer {
  if (isExactInteger(value)) return value;
  if (value instanceof Flonum && Number.isInteger(value.value)) return integerOfDouble(value.value);
  throw wrongType(who, 'an integer', value);
}

function onWholeNumbers(who: string, operate: IntegerOperation, a: Value, b: Value): Value {
  const result = operate(wholeOperand(who, a), wholeOperand(who, b));
  return a instanceof Flonum || b instanceof Flonum ? new Flonum(Number(result)) : result;
}

function checkedDivision(who: string, operate: IntegerOperation, a: Value, b: Value): Value {
  wholeOperand(who, a);
  if (wholeOperand(who, b) === 0) throw fault(`${who}: division by zero:`, a, b);
  return onWholeNumbers(who, operate, a, b);
}

export function quotient(a: Value, b: Value, who = 'quotient'): Value {
  if (isExactInteger(a) && isExactInteger(b) && b !== 0) return divideIntegers(a, b);
  return checkedDivision(who, divideIntegers, a, b);
}

export function remainder(a: Value, b: Value, who = 'remainder'): Value {
  if (isExactInteger(a) && isExactInteger(b) && b !== 0) return integerRemainder(a, b);
  return checkedDivision(who, integerRemainder, a, b);
}

export function modulo(a: Value, b: Value, who = 'modulo'): Value {
  if (isExactInteger(a) && isExactInteger(b) && b !== 0) return integerModulo(a, b);
  return checkedDivision(who, integerModulo, a, b);
}

export function floorQuotient(a: Value, b: Value): Value {
  if (isExactInteger(a) && isExactInteger(b) && b !== 0) return floorDivideIntegers(a, b);
  return checkedDivision('floor-quotient', floorDivideIntegers, a, b);
}

function hasLowBit(a: Integer): boolean {
  return typeof a === 'number' ? (a & 1) === 1 : (a & 1n) === 1n;
}

export function isEven(a: Value): boolean {
  return !hasLowBit(wholeOperand('even?', a));
}

export function isOdd(a: Value): boolean {
  return hasLowBit(wholeOperand('odd?', a));
}

function integerLcm(a: Integer, b: Integer): Integer {
  if (a === 0 || b === 0) return 0;
  return integerMagnitude(multiplyIntegers(a, divideIntegers(b, integerGcd(a, b))));
}

export function greatestCommonDivisor(operands: Value[]): Value {
  return operands.reduce((a, b) => onWholeNumbers('gcd', integerGcd, a, b), 0);
}

export function leastCommonMultiple(operands: Value[]): Value {
  return operands.reduce((a, b) => onWholeNumbers('lcm', integerLcm, a, b), 1);
}
