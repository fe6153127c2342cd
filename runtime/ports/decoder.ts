/**
 * Turns the bytes of a file into text, a piece at a time. The file is UTF-8 unless it opens as
 * UTF-16 does. A byte that is not UTF-8 becomes the lone surrogate U+DC00 + byte, which is no
 * character: the port can then skip it in a comment, and report it anywhere else.
 */
import { textOfCodes } from '../text/string.js';
import { decodeUtf8, endOfValidUtf8, sequenceLength } from '../text/utf8.js';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

export const strayByteBase = 0xdc00;

export class FileDecoder {
  encoding: Encoding | undefined;
  private isAtStart = true;
  /** The start of a character whose other bytes have not come yet. */
  private held: Uint8Array = new Uint8Array(0);

  /** An empty piece says that the file has ended. The text never ends in half a character. */
  decode(piece: Uint8Array): string {
    const isLast = piece.length === 0;
    const bytes = this.held.length === 0 ? piece : joinBytes(this.held, piece);
    if (bytes.length > 1 || bytes[0] < 0xfe || isLast) this.encoding ??= detectEncoding(bytes);
    const end = isLast ? bytes.length : endOfWholeCharacters(bytes, this.encoding);
    this.held = bytes.slice(end);
    const whole = bytes.subarray(0, end);
    const text =
      this.encoding === 'UTF-8' ? decodeLeniently(whole) : decodeUtf16(whole, this.encoding);
    if (!this.isAtStart || text === '') return text;
    this.isAtStart = false;
    return text[0] === '\ufeff' ? text.slice(1) : text;
  }
}

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** With no byte-order mark, UTF-16 is known by a zero in every other one of its first bytes. */
function detectEncoding(bytes: Uint8Array): Encoding {
  const opening = bytes.subarray(0, 16);
  const hasZerosAt = (parity: number): boolean =>
    opening.length >= 8 && opening.every((byte, i) => (byte === 0) === (i % 2 === parity));
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || hasZerosAt(1)) return 'UTF-16LE';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || hasZerosAt(0)) return 'UTF-16BE';
  return 'UTF-8';
}

function endOfWholeCharacters(bytes: Uint8Array, encoding: Encoding | undefined): number {
  const { length } = bytes;
  if (encoding !== 'UTF-8') {
    const end = length - (length % 2);
    const highByte = bytes[end - (encoding === 'UTF-16LE' ? 1 : 2)];
    return highByte >= 0xd8 && highByte <= 0xdb ? end - 2 : end;
  }
  for (let start = length - 1; start >= Math.max(length - 3, 0) && bytes[start] >= 0x80; start--) {
    if (start + sequenceLength(bytes[start]) > length) return start;
  }
  return length;
}

function decodeLeniently(bytes: Uint8Array): string {
  const whole = decodeUtf8(bytes);
  if (whole !== undefined) return whole;
  let text = '';
  for (let start = 0; start < bytes.length;) {
    const end = endOfValidUtf8(bytes, start);
    text += decodeUtf8(bytes.subarray(start, end));
    if (end < bytes.length) text += String.fromCharCode(strayByteBase + bytes[end]);
    start = end + 1;
  }
  return text;
}

function decodeUtf16(bytes: Uint8Array, encoding: Encoding | undefined): string {
  const low = encoding === 'UTF-16LE' ? 0 : 1;
  const units: number[] = [];
  for (let i = 0; i + 1 < bytes.length; i += 2)
    units.push(bytes[i + low] + 256 * bytes[i + 1 - low]);
  if (bytes.length % 2 === 1) units.push(strayByteBase + bytes[bytes.length - 1]);
  return textOfCodes(units, 0, units.length);
}
