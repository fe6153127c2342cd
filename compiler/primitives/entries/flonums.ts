/** JavaScript's functions of doubles, for SRFI 144. Where the true result is complex, theirs is NaN. */
import { pure } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { flonum } = Type;

const unaryNames = [
  ...['sqrt', 'cbrt', 'expm1', 'log', 'log1p', 'log2', 'log10'],
  ...['asin', 'acos', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'],
];

function unary(name: string): Primitive {
  return pure(`%${name}`, [flonum], flonum, `new Flonum(Math.${name}($0.value))`);
}

function binary(name: string, js: string): Primitive {
  return pure(name, [flonum, flonum], flonum, `new Flonum(${js})`);
}

export const flonumPrimitives: readonly Primitive[] = [
  ...unaryNames.map(unary),
  binary('%hypot', 'Math.hypot($0.value, $1.value)'),
  binary('%atan2', 'Math.atan2($0.value, $1.value)'),
  binary('%power', 'doublePower($0.value, $1.value)'),
  binary('%remainder', '$0.value % $1.value'),
];
