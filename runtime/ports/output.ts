/** The procedures that write to ports. */
import { bytesBetween, checkByte } from '../bytevectors.js';
import { wrongType } from '../errors.js';
import { hasPorts, isLinked } from '../linking.js';
import { checkRange } from '../ranges.js';
import { stringOf, type SchemeString } from '../text/string.js';
import { R6rsSink } from '../text/r6rs-notation.js';
import { unspecified, type Value } from '../values.js';
import { displayDatum, writeDatum, type WritingStyle } from '../write.js';
import {
  BytevectorOutputPort,
  OutputPort,
  StringOutputPort,
  type ByteOutputPort,
} from './output-port.js';
import { portFault, type Port } from './port.js';
import { currentOutputPort } from './standard.js';

function textOutput(who: string, port: Port): OutputPort {
  // A program that cannot lay hands on a port has only standard output, which stays open.
  if (!isLinked(hasPorts)) return port as OutputPort;
  if (port instanceof OutputPort && port.isOpen && port.isTextual) return port;
  throw portFault(who, 'a textual output port', port);
}

function binaryOutput(who: string, port: Port): ByteOutputPort {
  if (port instanceof OutputPort && port.isOpen && port.isBinary) return port as ByteOutputPort;
  throw portFault(who, 'a binary output port', port);
}

export function writeValue(style: WritingStyle, value: Value, port = currentOutputPort()): Value {
  writeDatum(value, style, textOutput(style, port));
  return unspecified;
}

export function displayValue(value: Value, port = currentOutputPort()): Value {
  displayDatum(value, textOutput('display', port));
  return unspecified;
}

export function writeAsR6rs(value: Value, port = currentOutputPort()): Value {
  writeDatum(value, 'write', new R6rsSink(textOutput('write', port)));
  return unspecified;
}

export function displayAsR6rs(value: Value, port = currentOutputPort()): Value {
  displayDatum(value, new R6rsSink(textOutput('display', port)));
  return unspecified;
}

export function writeCode(who: string, code: number, port = currentOutputPort()): Value {
  if (port.isOpen && port.constructor === StringOutputPort) (port as OutputPort).putCode(code);
  else textOutput(who, port).putCode(code);
  return unspecified;
}

export function writeString(
  string: SchemeString,
  port = currentOutputPort(),
  start = 0,
  end = string.length,
): Value {
  const output = textOutput('write-string', port);
  checkRange('write-string', string.length, start, end);
  output.putText(end - start === string.length ? string.toString() : string.slice(start, end));
  return unspecified;
}

export function writeByte(byte: Value, port = currentOutputPort()): Value {
  binaryOutput('write-u8', port).putByte(checkByte('write-u8', byte));
  return unspecified;
}

export function writeBytevector(
  bytes: Uint8Array,
  port = currentOutputPort(),
  start = 0,
  end = bytes.length,
): Value {
  const output = binaryOutput('write-bytevector', port);
  checkRange('write-bytevector', bytes.length, start, end);
  output.putBytes(bytesBetween(bytes, start, end));
  return unspecified;
}

export function flushOutputPort(port = currentOutputPort()): Value {
  if (!(port instanceof OutputPort && port.isOpen)) {
    throw portFault('flush-output-port', 'an output port', port);
  }
  port.flush();
  return unspecified;
}

export function outputString(port: Port): SchemeString {
  if (port instanceof StringOutputPort) return stringOf(port.contents());
  throw wrongType('get-output-string', 'a port made by open-output-string', port);
}

export function outputBytevector(port: Port): Uint8Array {
  if (port instanceof BytevectorOutputPort) return port.contents();
  throw wrongType('get-output-bytevector', 'a port made by open-output-bytevector', port);
}
