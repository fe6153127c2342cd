/** Record types as values, and the records that no compiled constructor makes (runtime/lineage.ts). */
import { acting, pure, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, other, record, symbol } = Type;

const shape = 'dynamic record';

export const lineagePrimitives: readonly Primitive[] = [
  pure('%record?', [any], boolean, 'isRecord($0)'),
  pure('%record-type?', [any], boolean, '$0 instanceof RecordType'),
  pure('%type-of-record', [any], other, 'typeOfRecord($0)'),
  pure('%subtype?', [any, any], boolean, 'isSubtypeOf($0, $1)'),
  pure('%type-parent', [any], other | Type.false, 'parentOfType($0)'),
  reading('%type-description', [any], Type.pair, 'describeRecordType($0)', {
    flow: (flow) => flow.data(Type.pair),
  }),
  reading('%compiled-type', [symbol], other | Type.false, 'compiledTypeWith($0.name) ?? false'),
  acting('%type-from-template', [any, any], other, 'typeFromTemplate($0, $1)'),
  acting(
    '%make-record-type',
    [symbol, any, any, any, any, any],
    other,
    'makeRecordType($0, $1, $2, $3, $4, $5)',
  ),
  reading('%make-record', [any, any], record, 'new DynamicRecord($0, listToArray($1))', {
    flow: (flow, _, fields) => flow.allocate(record, { slot: flow.items(fields) }, shape),
  }),
  pure('%dynamic-record?', [any], boolean, '$0 instanceof DynamicRecord', {
    test: { kind: 'shape', type: record, shape, expected: 'a record' },
  }),
];
