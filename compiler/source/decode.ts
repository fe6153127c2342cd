/**
 * Turns the bytes of a source file into text: UTF-8, or UTF-16 with or without a byte-order mark.
 * A byte that is not UTF-8 is kept as a lone surrogate, which no real text holds, so that the reader
 * can pass over it in a comment and name it anywhere else.
 */
import type { SourceFile } from './position.js';

const strayByteBase = 0xdc00;

export function decodeSource(path: string, bytes: Uint8Array): SourceFile {
  const encoding = encodingOf(bytes);
  const text = encoding === 'utf-8' ? decodeUtf8(bytes) : decodeUtf16(bytes, encoding);
  return normalizeSource({ path, text });
}

/** Drops a byte-order mark and makes every line end a line feed. */
export function normalizeSource(file: SourceFile): SourceFile {
  const text = file.text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  return text === file.text ? file : { ...file, text };
}

/** The byte that `decodeSource` left as this code unit, if it did. */
export function strayByte(codeUnit: number): number | undefined {
  const byte = codeUnit - strayByteBase;
  return byte >= 0x80 && byte <= 0xff ? byte : undefined;
}

type Utf16 = 'utf-16le' | 'utf-16be';

function encodingOf(bytes: Uint8Array): 'utf-8' | Utf16 {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Scheme text opens with an ASCII character, half of which is zero in UTF-16.
  if (bytes.length % 2 === 0 && (first === 0) !== (second === 0)) {
    return first === 0 ? 'utf-16be' : 'utf-16le';
  }
  return 'utf-8';
}

/** By hand, since TextDecoder would silently replace half a surrogate pair. */
function decodeUtf16(bytes: Uint8Array, encoding: Utf16): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = new Uint16Array(Math.ceil(bytes.length / 2)).fill(0xd800);
  for (let i = 0; i + 1 < bytes.length; i += 2) {
    units[i / 2] = view.getUint16(i, encoding === 'utf-16le');
  }
  return textOf(units);
}

function decodeUtf8(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeDamagedUtf8(bytes);
  }
}

function decodeDamagedUtf8(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let i = 0; i < bytes.length;) {
    const lead = bytes[i];
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const code = length === 1 ? lead : decodeSequence(bytes, i, length);
    if (code === undefined) {
      units[count++] = strayByteBase + lead;
    } else if (code > 0xffff) {
      units[count++] = 0xd7c0 + (code >> 10);
      units[count++] = 0xdc00 + (code & 0x3ff);
    } else {
      units[count++] = code;
    }
    i += code === undefined ? 1 : length;
  }
  return textOf(units.subarray(0, count));
}

const leastCodeOfLength = [0, 0, 0x80, 0x800, 0x10000];

function decodeSequence(bytes: Uint8Array, start: number, length: number): number | undefined {
  if (bytes[start] < 0xc0 || bytes[start] > 0xf4) return undefined;
  let code = bytes[start] & (0x7f >> length);
  for (let i = start + 1; i < start + length; i++) {
    if ((bytes[i] & 0xc0) !== 0x80) return undefined;
    code = (code << 6) | (bytes[i] & 0x3f);
  }
  const surrogate = code >= 0xd800 && code <= 0xdfff;
  return code < leastCodeOfLength[length] || code > 0x10ffff || surrogate ? undefined : code;
}

function textOf(units: Uint16Array): string {
  const step = 8192;
  let text = '';
  for (let i = 0; i < units.length; i += step) {
    text += Reflect.apply(String.fromCharCode, undefined, units.subarray(i, i + step));
  }
  return text;
}
