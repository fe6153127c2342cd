/**
 * The runtime's part of the ports that Scheme code manages: see managed-ports.sld. Such a port has
 * plain ports for its buffers, which that code fills and empties.
 */
import { ErrorObject } from '../errors.js';
import { readDatum } from '../read/reader.js';
import { SchemeString, stringOf } from '../text/string.js';
import type { Value } from '../values.js';
import { BinaryInputPort } from './binary-input-port.js';
import { joinBytes } from './decoder.js';
import { Port } from './port.js';
import { TextInputPort } from './text-input-port.js';

export class ManagedPort extends Port {
  constructor(
    isTextual: boolean,
    isInput: boolean,
    readonly manager: Value,
  ) {
    super(isTextual ? 'textual' : 'binary', isInput ? 'input' : 'output');
  }
}

type InputBuffer = TextInputPort | BinaryInputPort;

export function feedBuffer(buffer: InputBuffer, piece: SchemeString | Uint8Array): void {
  if (piece instanceof SchemeString) return (buffer as TextInputPort).append(piece.toString());
  const binary = buffer as BinaryInputPort;
  const unread = binary.bytes.subarray(binary.position);
  binary.bytes = unread.length === 0 ? piece : joinBytes(unread, piece);
  binary.position = 0;
}

export function isBufferEmpty(buffer: InputBuffer): boolean {
  return buffer.position >= (buffer instanceof BinaryInputPort ? buffer.bytes : buffer.text).length;
}

/** In bytes or characters. */
export function unreadCount(buffer: InputBuffer): number {
  if (buffer instanceof BinaryInputPort) return buffer.bytes.length - buffer.position;
  return stringOf(buffer.text.slice(buffer.position)).length;
}

/** Whether `read` would come to its answer, or to an error, without looking past the buffer. */
export function holdsDatum(buffer: TextInputPort): boolean {
  const text = buffer.text.slice(buffer.position);
  const trial = new TextInputPort('textual', '', text);
  let last = '';
  try {
    const datum = readDatum(trial);
    if (typeof datum === 'object' && datum !== null && !('description' in datum))
      last = text.at(-1)!;
  } catch (error) {
    if (!(error instanceof ErrorObject)) throw error;
  }
  return trial.position < text.length || /[)\]"]/.test(last);
}
