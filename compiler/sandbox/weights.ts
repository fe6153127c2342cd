/** How much memory values take, in words, by a model that is the same on every machine. */
import { SyntaxAtom } from '../../runtime/syntax/objects.js';
import { SchemeString } from '../../runtime/text/string.js';
import { Char, Complex, Pair, Ratio, SchemeSymbol } from '../../runtime/values.js';

export const pairWords = 5;
const headerWords = 3;

/** Code, which the expander's budget has paid for. */
export class Weightless {}

/** What a string, a vector, a bytevector or a number takes beyond a fixed size. */
export function ownWords(value: unknown): number {
  if (typeof value === 'bigint') return value.toString(16).length / 16;
  if (typeof value !== 'object') return typeof value === 'string' ? value.length / 4 : 0;
  if (value instanceof SchemeString || Array.isArray(value)) return value.length;
  if (value instanceof Ratio) return ownWords(value.numerator) + ownWords(value.denominator);
  if (value instanceof Complex) return ownWords(value.real) + ownWords(value.imaginary);
  return ArrayBuffer.isView(value) ? value.byteLength / 8 : 0;
}

/** All that can be reached from the roots. It stops once it is past the limit. */
export function weigh(roots: readonly unknown[], limit: number): number {
  const seen = new Set<object>();
  let words = 0;
  const visit = (value: unknown): void => {
    if (typeof value !== 'object') words += ownWords(value);
    else if (value !== null && !isShared(value)) seen.add(value);
  };
  roots.forEach(visit);
  // A Set's iterator also visits the entries that are added on the way.
  for (const object of seen) {
    if (words > limit) break;
    if (object instanceof Pair) {
      words += pairWords;
      visit(object.car);
      visit(object.cdr);
    } else if (object instanceof SchemeString || ArrayBuffer.isView(object)) {
      words += 2 * headerWords + ownWords(object);
    } else {
      const parts = partsOf(object);
      words += 2 * headerWords + parts.length;
      for (let i = 0; i < parts.length && words <= limit; i++) visit(parts[i]);
    }
  }
  return words;
}

function isShared(object: object): boolean {
  return object instanceof Weightless || object instanceof SchemeSymbol || object instanceof Char;
}

function partsOf(object: object): readonly unknown[] {
  if (Array.isArray(object)) return object;
  if (object instanceof SyntaxAtom) return [object.datum];
  return object instanceof Map || object instanceof Set ? [...object] : Object.values(object);
}
