/** Ports, and reading and writing through them. An absent port is the current one. */
import { endOfFile } from '../../../runtime/values.js';
import { acting, fails, pure, reading, type Details } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, bytevector, char, eof, fixnum, port, string, unspecified } = Type;
const datum =
  Type.number | boolean | Type.list | Type.symbol | char | string | Type.vector | bytevector;
const optionalPort: Details = { fails: true, optional: 1 };
const optionalPortAndRange: Details = { fails: true, optional: 3 };

function byDirection(direction: 'input' | 'output', title: string): Primitive[] {
  const checked = (who: string): string => `checkDirection("${who}", "${direction}", $0)`;
  const [isOpen, close] = [`${direction}-port-open?`, `close-${direction}-port`];
  return [
    pure(
      `${direction}-port?`,
      [any],
      boolean,
      `$0 instanceof Port && $0.direction === "${direction}"`,
    ),
    reading(isOpen, [port], boolean, `$0.isOpen && $0.direction === "${direction}"`),
    acting(close, [port], unspecified, `closePort(${checked(close)})`, fails),
    ...currentPort(direction, title),
  ];
}

function currentPort(name: string, title: string): Primitive[] {
  return [
    reading(`%current-${name}-port`, [], port, `current${title}Port()`),
    acting(
      `%set-current-${name}-port!`,
      [port],
      unspecified,
      `setCurrent${title}Port($0), unspecified`,
    ),
  ];
}

function errorOfKind(kind: 'file' | 'read'): Primitive {
  return pure(
    `${kind}-error?`,
    [any],
    boolean,
    `$0 instanceof ErrorObject && $0.kind === "${kind}"`,
    { withConditions: `%${kind}-condition?` },
  );
}

const inputPrimitives: readonly Primitive[] = [
  reading('open-input-string', [string], port, 'openInputString($0)'),
  reading('open-input-bytevector', [bytevector], port, 'openInputBytevector($0)'),
  acting('read', [port], datum | eof, 'readDatum($0)', {
    ...optionalPort,
    flow: (flow) => flow.union(flow.data(datum), flow.atoms(eof)),
  }),
  acting('read-char', [port], char | eof, 'readChar($0)', optionalPort),
  acting('peek-char', [port], char | eof, 'peekChar($0)', optionalPort),
  acting('char-ready?', [port], boolean, 'isCharReady($0)', optionalPort),
  acting('read-line', [port], string | eof, 'readLine($0)', optionalPort),
  acting('read-string', [fixnum, port], string | eof, 'readString($0, $1)', optionalPort),
  acting('read-u8', [port], fixnum | eof, 'readByte($0)', optionalPort),
  acting('peek-u8', [port], fixnum | eof, 'peekByte($0)', optionalPort),
  acting('u8-ready?', [port], boolean, 'isByteReady($0)', optionalPort),
  acting(
    'read-bytevector',
    [fixnum, port],
    bytevector | eof,
    'readBytevector($0, $1)',
    optionalPort,
  ),
  acting(
    'read-bytevector!',
    [bytevector, port, fixnum, fixnum],
    fixnum | eof,
    'readIntoBytevector($0, $1, $2, $3)',
    optionalPortAndRange,
  ),
  pure('eof-object', [], eof, 'endOfFile', { fold: () => endOfFile }),
];

const outputPrimitives: readonly Primitive[] = [
  reading('open-output-string', [], port, 'new StringOutputPort()'),
  reading('open-output-bytevector', [], port, 'new BytevectorOutputPort()'),
  reading('get-output-string', [port], string, 'outputString($0)', fails),
  reading('get-output-bytevector', [port], bytevector, 'outputBytevector($0)', fails),
  acting('display', [any, port], unspecified, 'displayValue($0, $1)', optionalPort),
  ...['write', 'write-shared', 'write-simple'].map((name) =>
    acting(name, [any, port], unspecified, `writeValue("${name}", $0, $1)`, optionalPort),
  ),
  ...['display', 'write'].map((title) =>
    acting(`r6rs:${title}`, [any, port], unspecified, `${title}AsR6rs($0, $1)`, {
      ...optionalPort,
      title,
    }),
  ),
  acting('%format', [any, any], string, 'formatObjects($0, $1)', fails),
  acting('newline', [port], unspecified, 'writeCode("newline", 10, $0)', optionalPort),
  acting(
    'write-char',
    [char, port],
    unspecified,
    'writeCode("write-char", $0.code, $1)',
    optionalPort,
  ),
  acting(
    'write-string',
    [string, port, fixnum, fixnum],
    unspecified,
    'writeString($0, $1, $2, $3)',
    optionalPortAndRange,
  ),
  acting('write-u8', [any, port], unspecified, 'writeByte($0, $1)', optionalPort),
  acting(
    'write-bytevector',
    [bytevector, port, fixnum, fixnum],
    unspecified,
    'writeBytevector($0, $1, $2, $3)',
    optionalPortAndRange,
  ),
  acting('flush-output-port', [port], unspecified, 'flushOutputPort($0)', optionalPort),
];

export const portPrimitives: readonly Primitive[] = [
  ...byDirection('input', 'Input'),
  ...byDirection('output', 'Output'),
  ...currentPort('error', 'Error'),
  pure('textual-port?', [any], boolean, '$0 instanceof Port && $0.isTextual'),
  pure('binary-port?', [any], boolean, '$0 instanceof Port && $0.isBinary'),
  acting('close-port', [port], unspecified, 'closePort($0)', fails),
  errorOfKind('file'),
  errorOfKind('read'),
  ...inputPrimitives,
  ...outputPrimitives,
];
