/** What R6RS's ports leave to JavaScript. Their libraries check the operands. */
import { acting, fails, pure, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, bytevector, eof, fixnum, other, port, string, symbol, unspecified } = Type;

const managers: readonly Primitive[] = [
  // Analysis does not follow what is in a port, so a manager escapes.
  acting('%managed-port', [any, any, any], port, 'new ManagedPort($0, $1, $2)', {
    flow(flow, _isTextual, _isInput, manager) {
      flow.escape(manager);
      return flow.atoms(port);
    },
  }),
  pure('%manager-of', [any], Type.record | Type.false, '$0 instanceof ManagedPort && $0.manager', {
    flow: (flow) => flow.union(flow.restrict(flow.unknown(), Type.record), flow.atoms(Type.false)),
  }),
  reading('%text-buffer', [string], port, 'new TextInputPort("textual", $0.toString(), "")'),
  acting('%feed-buffer!', [any, any], unspecified, 'feedBuffer($0, $1), unspecified'),
  reading('%buffer-empty?', [any], boolean, 'isBufferEmpty($0)'),
  reading('%unread-count', [any], fixnum, 'unreadCount($0)'),
  reading('%holds-datum?', [any], boolean, 'holdsDatum($0)'),
];

const plainPorts: readonly Primitive[] = [
  reading('%text-collector', [], port, 'new TextCollector()'),
  reading('%byte-collector', [], port, 'new ByteCollector()'),
  reading('%utf-8-writer', [port], port, 'new Utf8Writer($0)'),
  acting('%take-collected!', [any], string | bytevector, '$0.takeAll()'),
  acting(
    '%open-seekable-input',
    [symbol, string],
    port,
    'openSeekableInput($0.name, $1.toString())',
    fails,
  ),
  acting(
    '%open-seekable-output',
    [symbol, string, string],
    port,
    'openSeekableOutput($0.name, $1.toString(), $2.toString())',
    fails,
  ),
  acting('%input-beside', [port], port, 'inputBeside($0)'),
  reading('%port-position', [port], fixnum | Type.false, 'portPosition($0)'),
  acting('%set-port-position!', [port, fixnum], boolean, 'setPortPosition($0, $1)', fails),
  acting('%read-some-bytes', [port], bytevector | eof, 'readSomeBytes($0)', fails),
  acting('%read-to-line-end', [port, any], string, 'readToLineEnd($0, $1)', fails),
];

const transcoding: readonly Primitive[] = [
  reading('%transcoding', [symbol, any, symbol], other, 'new Transcoding($0.name, $1, $2.name)'),
  acting('%decode!', [any, bytevector, any, fixnum], string | Type.false, '$0.decode($1, $2, $3)'),
  reading('%bytes-ahead', [any, fixnum], fixnum, '$0.bytesAhead($1)'),
  acting('%restart-decoding!', [any, any], unspecified, '$0.restart($1), unspecified'),
];

export const managedPortPrimitives: readonly Primitive[] = [
  ...managers,
  ...plainPorts,
  ...transcoding,
];
