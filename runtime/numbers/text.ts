/** `number->string` and `string->number`. */
import { wrongType } from '../errors.js';
import { narrowString, type SchemeString } from '../text/string.js';
import type { SchemeNumber } from '../values.js';
import { formatNumber } from './format.js';
import { parseNumber } from './parse.js';

function checkRadix(who: string, radix: number): number {
  if (radix >= 2 && radix <= 36) return radix;
  throw wrongType(who, 'a radix from 2 to 36', radix);
}

export function numberToString(z: SchemeNumber, radix = 10): SchemeString {
  if (typeof z === 'number' && radix === 10) return narrowString(`${z}`);
  return narrowString(formatNumber(z, checkRadix('number->string', radix)));
}

export function stringToNumber(string: SchemeString, radix = 10): SchemeNumber | false {
  return parseNumber(string.toString(), checkRadix('string->number', radix)) ?? false;
}
