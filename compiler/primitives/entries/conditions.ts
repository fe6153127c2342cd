/**
 * R6RS's conditions (runtime/conditions.ts), and what takes the place of R7RS's primitives for errors
 * in a program that has them. What goes into an error object is a fault's value to analysis, so the
 * entries that make one are marked as failing.
 */
import { acting, fails, pure, reading, type Details } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, errorObject, list, none, pair } = Type;

const throws: Details = { rest: any, fails: true };

function partOfFault(type: Type): Details {
  return { fails: true, flow: (flow) => flow.restrict(flow.faultValues(), type) };
}

export const conditionPrimitives: readonly Primitive[] = [
  acting('r6rs:error', [any, any], none, 'throwCondition("error", $0, $1, $rest)', {
    ...throws,
    title: 'error',
    makesConditions: true,
  }),
  acting('assertion-violation', [any, any], none, 'throwCondition("assertion", $0, $1, $rest)', {
    ...throws,
    makesConditions: true,
  }),
  reading('%compound-condition', [any], errorObject, 'compoundCondition(listToArray($0))', {
    ...fails,
    makesConditions: true,
  }),
  reading('%analyze-error', [any], pair, 'analyzeErrorObject($0)', {
    ...partOfFault(pair),
    makesConditions: true,
  }),
  acting('%plain-error', [any], none, 'throwPlainError($0, $rest)', { ...throws, title: 'error' }),
  pure('%condition?', [any], boolean, 'isCondition($0)'),
  pure('%file-condition?', [any], boolean, 'isConditionOfKind($0, "file")'),
  pure('%read-condition?', [any], boolean, 'isConditionOfKind($0, "read")'),
  reading('%condition-message', [any], any, 'messageOfCondition($0)', partOfFault(any)),
  reading('%condition-irritants', [any], list, 'irritantsOfCondition($0)', partOfFault(list)),
  reading('%condition-report', [any], pair, 'reportOfCondition($0)', partOfFault(pair)),
  acting('%uncaught-condition', [any], none, 'endWithError(asErrorObject($0))', fails),
  acting('%js-uncaught-condition', [any], none, 'endWithError(asErrorObject($0))', {
    ...fails,
    flow: (flow, raised) => flow.escape(raised),
  }),
];
