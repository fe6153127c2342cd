/** Syntax objects. Analysis does not follow values through them. */
import { acting, fails, reading, type Details } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, none, string, symbol, vector } = Type;

const unseen: Details = {
  fails: true,
  flow(flow, ...values) {
    flow.escape(flow.union(...values));
    return flow.unknown();
  },
};

export const syntaxPrimitives: readonly Primitive[] = [
  reading('identifier?', [any], boolean, 'identifierIn($0) !== undefined'),
  reading('bound-identifier=?', [any, any], boolean, 'areSameBinders($0, $1)', fails),
  reading('free-identifier=?', [any, any], boolean, 'haveSameBinding($0, $1)', fails),
  reading('syntax->datum', [any], any, 'syntaxToDatum($0)', unseen),
  reading('datum->syntax', [any, any], any, 'datumToSyntax($0, $1)', unseen),
  reading('%close-syntax', [any, symbol, vector], any, 'closeSyntax($0, $1, $2)', unseen),
  reading('%transformer', [symbol, any], any, 'new MacroTransformer($0, $1)', unseen),
  reading('%look-up-syntax', [any, any], any, 'lookUpSyntax($0, $1)', { ...unseen, optional: 1 }),
  reading('%match-syntax', [any, any], any, 'matchSyntax($0, $1)', unseen),
  reading('%fill-syntax', [any], any, 'fillSyntax($0, $rest)', { ...unseen, rest: any }),
  reading('%spliced-syntax', [any], any, 'splicedItems($0)', unseen),
  acting(
    '%syntax-violation',
    [any, string, any, any],
    none,
    'throwSyntaxViolation($0, $1, $2, $3)',
    unseen,
  ),
];
