/** What the libraries of char-sets, strings and regular expressions leave to JavaScript. */
import { fails, pure, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, char, fixnum, list, other, string, symbol } = Type;
const position = fixnum | Type.false;

export const textSearchPrimitives: readonly Primitive[] = [
  pure('%char-set?', [any], boolean, '$0 instanceof CharSet'),
  pure('%char-set-has?', [any, char], boolean, '$0.has($1.code)'),
  pure('%char-set-next', [any, fixnum], position, 'nextInCharSet($0, $1)'),
  reading('%char-set-edges', [any], list, 'charSetEdges($0)', {
    flow: (flow) => flow.list(flow.atoms(fixnum)),
  }),
  reading('%class->char-set', [string], other, 'charSetOfClass($0)'),
  reading('%range->char-set', [fixnum, fixnum], other, 'charSetOfRange($0, $1)'),
  reading('%list->char-set', [symbol, any], other, 'charSetOfList($0.name, $1)', fails),
  reading('%combine-char-sets', [fixnum, any, any], other, 'combineCharSets($0, $1, $2)'),
  reading('%with-case-variants', [any], other, 'withCaseVariants($0)'),
  reading(
    '%string-search',
    [string, string, fixnum, fixnum, any, any],
    position,
    'searchString($0, $1, $2, $3, $4, $5)',
  ),
  reading('%string-join', [symbol, any, string], string, 'joinStrings($0.name, $1, $2)', fails),
  reading('%string-reverse', [string, fixnum, fixnum], string, 'reverseString($0, $1, $2)'),
  reading('%regexp-program', [any, fixnum], other, 'new RegexpProgram($0, $1)'),
  reading(
    '%regexp-matcher',
    [any, fixnum, any],
    other,
    'new RegexpMatcher($0, new Array($1).fill(-1), $2)',
  ),
  reading(
    '%regexp-search',
    [any, string, fixnum, fixnum, fixnum, symbol],
    list | Type.false,
    '$0.search($1, $2, $3, $4, $5.name)',
    { flow: (flow) => flow.union(flow.list(flow.atoms(fixnum)), flow.atoms(Type.false)) },
  ),
];
