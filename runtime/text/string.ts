/**
 * A Scheme string: a mutable sequence of code points with constant-time access. It is a native
 * string inside, so that appending and slicing cost what they do in JavaScript. One that is
 * changed, is built from characters, or holds a character that UTF-16 needs two units for, is an
 * array instead.
 */
import { isLinked } from '../linking.js';

/** A typed array is half the size of a plain one, but far slower to allocate. */
export type CodePoints = number[] | Int32Array;

export class SchemeString {
  /** The text, or null if it has not been worked out since the last change. */
  declare native: string | null;

  constructor(
    readonly length: number,
    native: string,
    /** Null while each unit of `native` is one character. */
    public codes: CodePoints | null,
  ) {
    this.native = native;
  }

  codeAt(index: number): number {
    return this.codes === null ? this.native!.charCodeAt(index) : this.codes[index];
  }

  /** The characters, for the caller to change. */
  codesToChange(): CodePoints {
    this.codes ??= codePointsOf(this.native!, this.length);
    this.native = null;
    return this.codes;
  }

  /** The text of the characters from `start` up to `end`. */
  slice(start: number, end: number): string {
    if (!mayHaveCodes() || this.codes === null) return this.native!.slice(start, end);
    return textOfCodes(this.codes, start, end);
  }

  toString(): string {
    if (!mayHaveCodes()) return this.native!;
    return (this.native ??= textOfCodes(this.codes!, 0, this.length));
  }
}

/** Every string's codes come from one of these. */
function mayHaveCodes(): boolean {
  return isLinked(codePointsOf) || isLinked(stringOfCodes);
}

export function hasSurrogates(text: string): boolean {
  if (text.length > 12) return /[\ud800-\udfff]/.test(text);
  // Starting a regular expression takes longer than this.
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) >> 11 === 0xd800 >> 11) return true;
  return false;
}

export function stringOf(text: string): SchemeString {
  if (!hasSurrogates(text)) return narrowString(text);
  let length = 0;
  for (let i = 0; i < text.length; i += text.codePointAt(i)! > 0xffff ? 2 : 1) length++;
  return new SchemeString(length, text, codePointsOf(text, length));
}

/** For text known to have no surrogates. */
export function narrowString(text: string): SchemeString {
  return new SchemeString(text.length, text, null);
}

/** The native string is left until it is needed, which it often never is. */
export function stringOfCodes(codes: CodePoints): SchemeString {
  return new SchemeString(codes.length, null as never, codes);
}

export function allocateCodes(length: number): CodePoints {
  return length < 4096 ? new Array<number>(length) : new Int32Array(length);
}

function codePointsOf(text: string, length: number): CodePoints {
  const codes = allocateCodes(length);
  for (let i = 0, unit = 0; i < length; i++) {
    const code = text.codePointAt(unit)!;
    codes[i] = code;
    unit += code > 0xffff ? 2 : 1;
  }
  return codes;
}

export function textOfCode(code: number): string {
  return code > 0xffff ? String.fromCodePoint(code) : String.fromCharCode(code);
}

/** In pieces, since each code point is an argument and the stack may be nearly full. */
export function textOfCodes(codes: CodePoints, start: number, end: number): string {
  let text = '';
  for (let from = start; from < end; from += 1024) {
    const to = Math.min(from + 1024, end);
    const piece = to - from === codes.length ? codes : codes.slice(from, to);
    let allBits = 0;
    for (let i = 0; i < piece.length; i++) allBits |= piece[i];
    text += allBits > 0xffff ? String.fromCodePoint(...piece) : String.fromCharCode(...piece);
  }
  return text;
}
