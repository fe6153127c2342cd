/** Numbers the built-in types, so that a chain of type tests can be one `switch`. */
import { SchemeString } from './text/string.js';
import { Char, Complex, Flonum, Pair, Ratio, SchemeSymbol, type Value } from './values.js';

/** The commonest kinds are taken out first, which leaves the load few enough shapes to be fast. */
export function typeCode(value: Value): number {
  if (typeof value === 'number') return 0;
  if (value instanceof Pair) return 1;
  if (typeof value !== 'object') {
    return typeof value === 'boolean' ? 2 : typeof value === 'bigint' ? 3 : -1;
  }
  if (value === null) return 4;
  if (value instanceof Array) return 5;
  switch (value.constructor) {
    case SchemeSymbol:
      return 6;
    case SchemeString:
      return 7;
    case Char:
      return 8;
    case Flonum:
      return 9;
    case Uint8Array:
      return 10;
    case Ratio:
      return 11;
    case Complex:
      return 12;
    default:
      return -1;
  }
}

/** Gives each symbol its place in the list as its ordinal. */
export function numberSymbols(symbols: readonly SchemeSymbol[]): void {
  symbols.forEach((symbol, i) => (symbol.ordinal = i));
}
