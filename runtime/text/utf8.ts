/** UTF-8 to and from native strings. */
import { textOfCodes } from './string.js';

let strictDecoder: InstanceType<typeof TextDecoder> | undefined;

export function encodeUtf8(text: string): Uint8Array {
  // Calling out to the engine's encoder costs as much as copying a few hundred characters.
  if (text.length > 256 || /[\x80-\uffff]/.test(text)) return new TextEncoder().encode(text);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Returns `undefined` unless all of it is UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  if (bytes.length <= 64) {
    const codes = new Array<number>(bytes.length);
    let allBits = 0;
    for (let i = 0; i < bytes.length; i++) allBits |= codes[i] = bytes[i];
    if (allBits < 128) return textOfCodes(codes, 0, codes.length);
  }
  strictDecoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The length of the sequence that opens with this byte, if it is well formed. */
export function sequenceLength(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The length of the well-formed sequence at `index`, or 0 if there is none. */
export function validLengthAt(bytes: Uint8Array, index: number): number {
  const lead = bytes[index];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  // These bounds on the second byte rule out overlong forms, surrogates and what is past U+10FFFF.
  const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (!(bytes[index + 1] >= lowest && bytes[index + 1] <= highest)) return 0;
  const length = sequenceLength(lead);
  for (let i = 2; i < length; i++) if ((bytes[index + i] & 0xc0) !== 0x80) return 0;
  return length;
}

/** The index of the first byte from `start` on that is not UTF-8, or else the length. */
export function endOfValidUtf8(bytes: Uint8Array, start: number): number {
  while (start < bytes.length) {
    const length = validLengthAt(bytes, start);
    if (length === 0) break;
    start += length;
  }
  return start;
}
