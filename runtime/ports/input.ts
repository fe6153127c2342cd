/** The procedures that read characters and bytes from ports. */
import { copyBytevector } from '../bytevectors.js';
import { fault } from '../errors.js';
import { checkRange, checkSize } from '../ranges.js';
import { narrowString, stringOf, type SchemeString } from '../text/string.js';
import { charOf, endOfFile, type Value } from '../values.js';
import { BinaryInputPort } from './binary-input-port.js';
import { BytevectorOutputPort } from './output-port.js';
import { portFault, type Port } from './port.js';
import { currentInputPort } from './standard.js';
import { TextInputPort } from './text-input-port.js';

export const restOfLine = /[^\n\r]*/y;

export function textInput(who: string, port: Port): TextInputPort {
  if (port.isOpen && port.constructor === TextInputPort) return port as TextInputPort;
  throw portFault(who, 'a textual input port', port);
}

function binaryInput(who: string, port: Port): BinaryInputPort {
  if (port instanceof BinaryInputPort && port.isOpen) return port;
  if (!(port instanceof TextInputPort && port.isOpen && port.isBinary)) {
    throw portFault(who, 'a binary input port', port);
  }
  const bytes = port.undecodedBytes();
  if (bytes === undefined) throw fault(`${who}: text has already been read from`, port);
  return bytes;
}

export function openInputString(string: SchemeString): Port {
  return new TextInputPort('textual', 'string', string.toString());
}

export function openInputBytevector(bytes: Uint8Array): Port {
  return new BinaryInputPort(undefined, copyBytevector(bytes));
}

export function readChar(port = currentInputPort()): Value {
  const code = textInput('read-char', port).next('read-char');
  return code < 0 ? endOfFile : charOf(code);
}

export function peekChar(port = currentInputPort()): Value {
  const code = textInput('peek-char', port).peek('peek-char');
  return code < 0 ? endOfFile : charOf(code);
}

export function isCharReady(port = currentInputPort()): boolean {
  return textInput('char-ready?', port).isReady();
}

export function readLine(port = currentInputPort()): Value {
  const input = textInput('read-line', port);
  const short = input.takeShortLine();
  if (short !== undefined) return narrowString(short);
  if (input.peekUnit() < 0) return endOfFile;
  const line = input.takeRun('read-line', restOfLine);
  input.skipLineEnd();
  return stringOf(line);
}

/** Leaves the line's ending unread. In R6RS, a carriage return is none. */
export function readToLineEnd(port: Port, stopsAtReturn: boolean): SchemeString {
  const input = textInput('get-line', port);
  return stringOf(input.takeRun('get-line', stopsAtReturn ? restOfLine : /[^\n]*/y));
}

export function readString(count: number, port = currentInputPort()): Value {
  const input = textInput('read-string', port);
  checkSize('read-string', count, Infinity);
  const text = input.takeCharacters('read-string', count);
  return text === '' && count > 0 ? endOfFile : stringOf(text);
}

export function readByte(port = currentInputPort()): Value {
  const byte = binaryInput('read-u8', port).next();
  return byte < 0 ? endOfFile : byte;
}

export function peekByte(port = currentInputPort()): Value {
  const byte = binaryInput('peek-u8', port).peek();
  return byte < 0 ? endOfFile : byte;
}

export function isByteReady(port = currentInputPort()): boolean {
  return binaryInput('u8-ready?', port).atHand() !== undefined;
}

/** Hands `count` bytes to `accept`, piece by piece, or all that remain. Returns how many it did. */
function transferBytes(
  input: BinaryInputPort,
  count: number,
  accept: (piece: Uint8Array, offset: number) => void,
): number {
  let done = 0;
  while (done < count && input.peek() >= 0) {
    const piece = input.take(count - done);
    accept(piece, done);
    done += piece.length;
  }
  return done;
}

export function readBytevector(count: number, port = currentInputPort()): Value {
  const input = binaryInput('read-bytevector', port);
  checkSize('read-bytevector', count, Infinity);
  const collected = new BytevectorOutputPort();
  const done = transferBytes(input, count, (piece) => collected.putBytes(piece));
  return done === 0 && count > 0 ? endOfFile : collected.contents();
}

/** Waits for one byte at most. */
export function readSomeBytes(port: Port): Value {
  const piece = binaryInput('get-bytevector-some', port).take(Infinity);
  return piece.length === 0 ? endOfFile : piece.slice();
}

export function readIntoBytevector(
  bytes: Uint8Array,
  port = currentInputPort(),
  start = 0,
  end = bytes.length,
): Value {
  const input = binaryInput('read-bytevector!', port);
  checkRange('read-bytevector!', bytes.length, start, end);
  const done = transferBytes(input, end - start, (piece, at) => bytes.set(piece, start + at));
  return done === 0 && end > start ? endOfFile : done;
}
