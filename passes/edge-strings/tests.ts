/**
 * What a test's answer says of its operands. `=`, `eqv?` and `eq?` prove different things, and only
 * between exact integers does a failed comparison prove its opposite.
 */
import { isSubtype, Type, type Relation, type TestMeaning } from '../../compiler/pass-api.js';
import {
  allBut,
  describe,
  describeConstant,
  isInteger,
  meet,
  soleValue,
  within,
  type Description,
} from './description.js';

const opposites = { '<': '>=', '<=': '>', '>=': '<', '>': '<=' } as const;

/** The operands as they must be for the test to give this answer; one has no type if it cannot. */
export function refine(
  test: TestMeaning,
  operands: readonly Description[],
  answer: boolean,
): readonly Description[] {
  const [a, b = describeConstant(0)] = operands;
  switch (test.kind) {
    case 'type':
      return [describe({ ...a, type: a.type & (answer ? test.type : ~test.type) })];
    case 'shape':
      return [
        meet(
          a,
          describe(answer ? { type: test.type, shape: test.shape } : { isNot: [test.shape] }),
        ),
      ];
    case 'equivalence':
      return equivalence(a, b, answer, test.identityFor);
    case 'index': {
      if (answer) return compare('<', meet(a, within({ low: 0, high: Infinity })), b);
      return a.low >= 0 ? compare('>=', a, b) : operands;
    }
    case 'order': {
      const { relation } = test;
      if (operands.length > 2) return operands;
      if (answer) return compare(relation, a, b);
      return relation === '=' ? unequal(a, b) : compare(opposites[relation], a, b);
    }
  }
}

function equivalence(
  a: Description,
  b: Description,
  answer: boolean,
  identityFor: Type,
): Description[] {
  if (answer) {
    // Even objects that are only `equal?` agree in all that a description says.
    const both = meet(a, b);
    return [both, both];
  }
  const without = (description: Description, other: Description): Description => {
    const value = isSubtype(other.type, identityFor) ? soleValue(other) : undefined;
    return value === undefined ? description : meet(description, allBut(value));
  };
  return [without(a, b), without(b, a)];
}

/** A range says nothing of a value that is no exact integer, so only such a one can bound the other. */
function compare(relation: Relation, a: Description, b: Description): Description[] {
  if (relation === '>' || relation === '>=')
    return compare(relation === '>' ? '<' : '<=', b, a).reverse();
  const gap = relation === '<' ? 1 : 0;
  const isEquality = relation === '=';
  const left = isInteger(b)
    ? meet(a, within({ low: isEquality ? b.low : -Infinity, high: b.high - gap }))
    : a;
  const right = isInteger(a)
    ? meet(b, within({ low: a.low + gap, high: isEquality ? a.high : Infinity }))
    : b;
  return [left, right];
}

function unequal(a: Description, b: Description): Description[] {
  const without = (description: Description, other: Description): Description =>
    other.type === Type.fixnum && other.low === other.high
      ? meet(description, allBut(other.low))
      : description;
  return [without(a, b), without(b, a)];
}
