/** The syntax of numbers, shared by the compiler's reader, `read` and `string->number`. */
import { Flonum, type Integer, type Real, type SchemeNumber } from '../values.js';
import { nearestDouble, toExact } from './exactness.js';
import { integerOf, multiplyIntegers, negateInteger } from './integers.js';
import { makePolar } from './polar.js';
import { rationalOf } from './rationals.js';
import { isFiniteNumber, makeRectangular } from './tower.js';

/** The letter of an exactness prefix, if there is one. */
type Exactness = 'e' | 'i' | undefined;

const radixLetters: Partial<Record<string, number>> = { b: 2, o: 8, d: 10, x: 16 };

/** An exact number with a larger exponent is taken for no number at all, rather than computed. */
const largestExactExponent = 1_000_000;

/** Returns `undefined` for text that is not a number. `radix` holds unless the text names one. */
export function parseNumber(text: string, radix: number): SchemeNumber | undefined {
  if (radix === 10) {
    if (/^[+-]?\d{1,15}$/.test(text)) return Number(text) + 0;
    if (/^[+-]?\d*\.\d+$/.test(text)) return new Flonum(Number(text));
    if (!/^[\d+\-.#]/.test(text)) return undefined;
  }
  const parts = /^(?:#([bodx])(?:#([ei]))?|#([ei])(?:#([bodx]))?)?([\da-z+\-./@|]+)$/i.exec(text);
  if (parts === null) return undefined;
  const radixLetter = (parts[1] ?? parts[4] ?? '').toLowerCase();
  // Only `string->number` takes a point in another radix, so as to undo `number->string`.
  if (/[box]/.test(radixLetter) && /(?<!inf|nan)\./i.test(text)) return undefined;
  const exactness = (parts[2] ?? parts[3])?.toLowerCase() as Exactness;
  return parseComplex(parts[5].toLowerCase(), radixLetters[radixLetter] ?? radix, exactness);
}

function parseComplex(text: string, radix: number, exactness: Exactness): SchemeNumber | undefined {
  const parsePart = (part: string): Real | undefined => parseReal(part, radix, exactness);
  const whole = parsePart(text);
  if (whole !== undefined) return whole;

  const at = text.indexOf('@');
  if (at >= 0) {
    const magnitude = parsePart(text.slice(0, at));
    const angle = parsePart(text.slice(at + 1));
    if (magnitude === undefined || angle === undefined) return undefined;
    const polar = makePolar(magnitude, angle);
    if (exactness !== 'e') return polar;
    return isFiniteNumber(polar) ? toExact(polar) : undefined;
  }

  // The imaginary part opens with the last sign that does not belong to an exponent.
  const signed = radix === 10 ? /[+-](?:[\d.]+[esfdl][+-][\d|]+|[^+-]*)i$/ : /[+-][^+-]*i$/;
  const start = text.search(signed);
  if (start < 0) return undefined;
  const real = parsePart(start === 0 ? '0' : text.slice(0, start));
  const coefficient = text.slice(start, -1);
  const imaginary = parsePart(coefficient.length === 1 ? `${coefficient}1` : coefficient);
  return real === undefined || imaginary === undefined
    ? undefined
    : makeRectangular(real, imaginary);
}

function parseReal(text: string, radix: number, exactness: Exactness): Real | undefined {
  if (/^[+-](inf|nan)\.0$/.test(text)) {
    if (exactness === 'e') return undefined;
    return new Flonum(text[1] === 'n' ? NaN : text[0] === '-' ? -Infinity : Infinity);
  }
  if (radix === 10 && /^[^|/n]+\|\d+$/.test(text)) {
    // A mantissa's width makes a number inexact, and a double is the only precision here.
    return parseReal(text.slice(0, text.indexOf('|')), radix, exactness ?? 'i');
  }
  const isNegated = text[0] === '-';
  const unsigned = isNegated || text[0] === '+' ? text.slice(1) : text;
  const inexact = (size: number): Flonum => new Flonum(isNegated ? -size : size);

  const isDecimal = radix === 10 && /^(?:\d+(?:\.\d*)?|\.\d+)(?:[esfdl][+-]?\d+)?$/.test(unsigned);
  const isExact = exactness === 'e' || (!exactness && !(isDecimal ? /\D/ : /\./).test(unsigned));
  if (isDecimal && !isExact) return inexact(Number(unsigned.replace(/[sfdl]/, 'e')));

  const fraction = isDecimal ? parseExactDecimal(unsigned) : parseFraction(unsigned, radix);
  if (fraction === undefined) return undefined;
  const [top, bottom] = fraction;
  if (!isExact) return inexact(bottom === 0 ? Number(top) / 0 : nearestDouble(top, bottom));
  return bottom === 0 ? undefined : rationalOf(isNegated ? negateInteger(top) : top, bottom);
}

type Fraction = [top: Integer, bottom: Integer];

function parseExactDecimal(text: string): Fraction | undefined {
  const [digits, exponentText = '0'] = text.split(/[esfdl]/);
  const exponent = Number(exponentText);
  const fraction = parseFraction(digits, 10);
  if (fraction === undefined || Math.abs(exponent) > largestExactExponent) return undefined;
  const scaled = exponent < 0 ? 1 : 0;
  fraction[scaled] = multiplyIntegers(fraction[scaled], radixPower(10, Math.abs(exponent)));
  return fraction;
}

/** Digits with at most one slash or point among them. */
function parseFraction(text: string, radix: number): Fraction | undefined {
  const slash = text.indexOf('/');
  if (slash >= 0) {
    const top = parseDigits(text.slice(0, slash), radix);
    const bottom = parseDigits(text.slice(slash + 1), radix);
    return top === undefined || bottom === undefined ? undefined : [top, bottom];
  }
  const top = parseDigits(text.replace('.', ''), radix);
  const places = text.includes('.') ? text.length - 1 - text.indexOf('.') : 0;
  return top === undefined ? undefined : [top, radixPower(radix, places)];
}

function parseDigits(text: string, radix: number): Integer | undefined {
  if (text === '') return undefined;
  for (const digit of text) if (!(parseInt(digit, 36) < radix)) return undefined;
  return integerOf(radix === 10 ? BigInt(text) : valueOfDigits(text, radix));
}

/** By halves, so that a long number costs a few large multiplications. */
function valueOfDigits(digits: string, radix: number): bigint {
  if (digits.length <= 10) return BigInt(parseInt(digits, radix));
  const lowLength = digits.length >> 1;
  const high = valueOfDigits(digits.slice(0, -lowLength), radix);
  return high * BigInt(radix) ** BigInt(lowLength) + valueOfDigits(digits.slice(-lowLength), radix);
}

function radixPower(radix: number, exponent: number): Integer {
  return integerOf(BigInt(radix) ** BigInt(exponent));
}
