/** Text to and from bytes, in the encodings that R6RS names. */
import { isScalarValue } from './chars.js';
import { textOfCodes } from './string.js';
import { decodeUtf8, encodeUtf8, sequenceLength, validLengthAt } from './utf8.js';

export type Codec = 'latin-1' | 'utf-8' | `utf-${16 | 32}${'be' | 'le'}`;

/** What `CodeScanner.next` gives in place of a character. */
export const illFormed = -1;
export const cutShort = -2;

export const replacementCode = 0xfffd;

export class CodeScanner {
  constructor(
    private readonly codec: Codec,
    private readonly bytes: Uint8Array,
    public position: number,
  ) {}

  /** Passes one character, or bytes that are none. There must be a byte left. */
  next(): number {
    const { codec } = this;
    if (codec === 'utf-8') return this.nextOfUtf8();
    if (codec === 'latin-1') return this.bytes[this.position++];
    const code = codec === 'utf-16be' || codec === 'utf-16le' ? this.nextOfUtf16() : this.unit(4);
    return code < 0 || isScalarValue(code) ? code : illFormed;
  }

  private nextOfUtf8(): number {
    const { bytes, position } = this;
    const lead = bytes[this.position++];
    if (lead < 0x80) return lead;
    const length = sequenceLength(lead);
    let code = lead & (0x7f >> length);
    while (this.position < position + length) {
      if (this.position === bytes.length) return cutShort;
      if ((bytes[this.position] & 0xc0) !== 0x80) return illFormed;
      code = (code << 6) | (bytes[this.position++] & 0x3f);
    }
    return validLengthAt(bytes, position) === 0 ? illFormed : code;
  }

  private nextOfUtf16(): number {
    const high = this.unit(2);
    if (high < 0xd800 || high > 0xdbff) return high;
    const low = this.unit(2);
    if (low === cutShort) return low;
    if (low >= 0xdc00 && low <= 0xdfff) return 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff);
    this.position -= 2;
    return illFormed;
  }

  private unit(size: number): number {
    const { bytes, position } = this;
    this.position = Math.min(position + size, bytes.length);
    if (this.position < position + size) return cutShort;
    const isLittle = this.codec.endsWith('le');
    let unit = 0;
    for (let i = 0; i < size; i++)
      unit = 256 * unit + bytes[position + (isLittle ? size - 1 - i : i)];
    return unit;
  }
}

/** What is not well encoded becomes U+FFFD. */
export function decodeAll(bytes: Uint8Array, start: number, codec: Codec): string {
  const whole = codec === 'utf-8' && start === 0 ? decodeUtf8(bytes) : undefined;
  if (whole !== undefined) return whole;
  const codes: number[] = [];
  for (const scanner = new CodeScanner(codec, bytes, start); scanner.position < bytes.length;) {
    const code = scanner.next();
    codes.push(code < 0 ? replacementCode : code);
  }
  return textOfCodes(codes, 0, codes.length);
}

/** For Latin-1, the text must have no other characters. */
export function encodeAll(text: string, codec: Codec): Uint8Array {
  if (codec === 'utf-8') return encodeUtf8(text);
  const size = codec === 'latin-1' ? 1 : codec.startsWith('utf-16') ? 2 : 4;
  const isLittle = codec.endsWith('le');
  const bytes = new Uint8Array(size * text.length);
  let used = 0;
  for (let index = 0; index < text.length; used += size) {
    const unit = size === 4 ? text.codePointAt(index)! : text.charCodeAt(index);
    index += unit > 0xffff ? 2 : 1;
    for (let i = 0; i < size; i++) bytes[used + (isLittle ? i : size - 1 - i)] = unit >> (8 * i);
  }
  return used === bytes.length ? bytes : bytes.slice(0, used);
}
