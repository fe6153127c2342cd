/** Strings and symbols. A string's length is the only thing about it that cannot change. */
import type { SchemeString } from '../../../runtime/text/string.js';
import { acting, fails, pure, ranged, reading, resultIn } from '../entry.js';
import type { Primitive, Relation } from '../primitive.js';
import { operatorFor, orderChain, relations } from '../relations.js';
import { Type } from '../types.js';

const { any, boolean, char, fixnum, list, string, symbol, unspecified, vector } = Type;
const bounds = { index: 1, length: 'string-length' };

function comparison(relation: Relation, foldsCase: boolean): Primitive {
  const name = `string${foldsCase ? '-ci' : ''}${relation}?`;
  const compare = foldsCase ? 'compareFoldedStrings' : 'compareStrings';
  const binary =
    name === 'string=?'
      ? 'areEqualStrings($0, $1)'
      : `${compare}($0, $1) ${operatorFor(relation)} 0`;
  return reading(name, [string, string], boolean, orderChain('areStringsOrdered', name, relation), {
    rest: string,
    split: 'chain',
    inline: (types) => (types.length === 2 ? binary : undefined),
  });
}

export const stringPrimitives: readonly Primitive[] = [
  reading('make-string', [fixnum, char], string, 'makeString($0, $1)', {
    ...fails,
    optional: 1,
    sizedBy: 'string-length',
  }),
  reading('string', [], string, 'stringOfChars("string", $rest)', { rest: char }),
  pure('string-length', [string], fixnum, '$0.length', {
    ...resultIn(0, 2 ** 29),
    fold: ({ length }: SchemeString) => length,
  }),
  reading('string-ref', [string, fixnum], char, 'charOf($0.codeAt($1))', { bounds }),
  acting('string-set!', [string, fixnum, char], unspecified, 'stringSet($0, $1, $2)', { bounds }),
  reading('substring', [string, fixnum, fixnum], string, 'copyString("substring", $0, $1, $2)', {
    ...fails,
    optional: 1,
  }),
  reading(
    'string-copy',
    [string, fixnum, fixnum],
    string,
    'copyString("string-copy", $0, $1, $2)',
    ranged,
  ),
  reading('string-append', [], string, 'appendStrings($rest)', { ...fails, rest: string }),
  acting(
    'string-copy!',
    [string, fixnum, string, fixnum, fixnum],
    unspecified,
    'copyIntoString($0, $1, $2, $3, $4)',
    ranged,
  ),
  acting(
    'string-fill!',
    [string, char, fixnum, fixnum],
    unspecified,
    'fillString($0, $1, $2, $3)',
    ranged,
  ),
  reading('string->list', [string, fixnum, fixnum], list, 'stringToList($0, $1, $2)', {
    ...ranged,
    flow: (flow) => flow.list(flow.atoms(char)),
  }),
  reading('list->string', [any], string, 'listToString($0)', fails),
  reading('string->vector', [string, fixnum, fixnum], vector, 'stringToVector($0, $1, $2)', {
    ...ranged,
    flow: (flow) => flow.allocate(vector, { element: flow.atoms(char) }),
  }),
  reading('vector->string', [vector, fixnum, fixnum], string, 'vectorToString($0, $1, $2)', ranged),
  ...relations.flatMap((relation) => [comparison(relation, false), comparison(relation, true)]),
  reading('string-upcase', [string], string, 'stringOf($0.toString().toUpperCase())'),
  reading('string-downcase', [string], string, 'stringOf($0.toString().toLowerCase())'),
  reading('string-foldcase', [string], string, 'foldcaseString($0)'),
  reading('symbol->string', [symbol], string, 'stringOf($0.name)'),
  reading('string->symbol', [string], symbol, 'symbolOf($0.toString())'),
];
