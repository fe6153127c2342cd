/** Guile's keywords. */
import { Keyword } from '../../../runtime/keywords.js';
import type { Value } from '../../../runtime/values.js';
import { pure, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, other, symbol } = Type;

export const keywordPrimitives: readonly Primitive[] = [
  pure('%keyword?', [any], boolean, '$0 instanceof Keyword', {
    fold: (value: Value) => value instanceof Keyword,
  }),
  // It is not `pure`, lest it be moved above the test that its operand is a keyword.
  reading('%keyword-name', [any], symbol, 'symbolOf($0.keywordName)'),
  pure('%symbol->keyword', [symbol], other, 'keywordOf($0.name)'),
];
