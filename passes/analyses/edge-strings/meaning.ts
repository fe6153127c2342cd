/**
 * What primitives mean for descriptions: what a test's answer says of its operands, and what the
 * operands say of a result. `=`, `eqv?` and `eq?` prove different things, and only between exact
 * integers does a failed comparison prove its opposite.
 */
import {
  constant,
  isSubtype,
  Parity,
  Type,
  type Primitive,
  type Relation,
  type TestMeaning,
  type Value,
} from '../../../compiler/pass-api.js';
import { foldConstants } from '../constants.js';
import {
  describe,
  describeConstant,
  isInteger,
  meet,
  ofType,
  shapedAs,
  soleValue,
  within,
  without,
  type Description,
} from './description.js';

const opposites = { '<': '>=', '<=': '>', '>=': '<', '>': '<=' } as const;
const zero = describeConstant(0);

/** The operands as they must be for the test to give this answer; one has no type if it cannot. */
export function refine(
  test: TestMeaning,
  operands: readonly Description[],
  answer: boolean,
): readonly Description[] {
  const a = operands[0];
  const b = operands.length > 1 ? operands[1] : zero;
  switch (test.kind) {
    case 'type':
      return [ofType(a, answer ? test.type : ~test.type)];
    case 'shape':
      return [answer ? shapedAs(ofType(a, test.type), test.shape) : without(a, test.shape)];
    case 'parity':
      return [within(a, -Infinity, Infinity, answer ? test.parity : Parity.any & ~test.parity)];
    case 'equivalence': {
      if (!answer) return [otherThan(a, b, test.identityFor), otherThan(b, a, test.identityFor)];
      // Even objects that are only `equal?` agree in all that a description says.
      const both = meet(a, b);
      return [both, both];
    }
    case 'index':
      if (answer) return compare('<', within(a, 0, Infinity), b);
      return a.low >= 0 ? compare('>=', a, b) : operands;
    case 'order':
      if (answer) return compare(test.relation, a, b);
      if (test.relation !== '=') return compare(opposites[test.relation], a, b);
      return [otherThan(a, b, Type.fixnum), otherThan(b, a, Type.fixnum)];
  }
}

function otherThan(description: Description, other: Description, exactFor: Type): Description {
  const value = isSubtype(other.type, exactFor) ? soleValue(other) : undefined;
  return value === undefined ? description : without(description, value);
}

/** A range says nothing of a value that is no exact integer, so only such a one can bound the other. */
function compare(relation: Relation, a: Description, b: Description): Description[] {
  if (relation === '>' || relation === '>=')
    return compare(relation === '>' ? '<' : '<=', b, a).reverse();
  if (relation === '=') {
    return [
      isInteger(b) ? within(a, b.low, b.high, b.parity) : a,
      isInteger(a) ? within(b, a.low, a.high, a.parity) : b,
    ];
  }
  const gap = relation === '<' ? 1 : 0;
  return [
    isInteger(b) ? within(a, -Infinity, b.high - gap) : a,
    isInteger(a) ? within(b, a.low + gap, Infinity) : b,
  ];
}

export function resultOf(primitive: Primitive, operands: readonly Description[]): Description {
  const { result, resultFor, rangeFor, access, fold } = primitive;
  if (access?.kind === 'build' && access.shape) return shapedAs(describe(result), access.shape);
  if (fold !== undefined && operands.every((operand) => soleValue(operand) !== undefined)) {
    const values = operands.map((operand) => constant(soleValue(operand) as Value));
    const folded = foldConstants(primitive, values);
    if (folded !== undefined) return describeConstant(folded);
  }
  const type = resultFor?.(operands.map((operand) => operand.type)) ?? result;
  // Ratios and complex numbers can give an integer that no range of theirs accounts for.
  const isRanged = operands.every((operand) => !(operand.type & (Type.ratio | Type.complex)));
  if (!(type & Type.exactInteger) || !isRanged) return describe(type);
  const range = rangeFor?.(operands);
  return describe(type, range?.low, range?.high, parityOfResult(primitive, operands));
}

const parities = [Parity.even, Parity.odd];

function parityOfResult({ isOddFor }: Primitive, operands: readonly Description[]): Parity {
  if (isOddFor === undefined || operands.length !== 2) return Parity.any;
  let result = 0;
  for (const first of parities) {
    for (const second of parities) {
      if (!(first & operands[0].parity && second & operands[1].parity)) continue;
      const isOdd = isOddFor(first === Parity.odd, second === Parity.odd);
      result |= isOdd === undefined ? Parity.any : isOdd ? Parity.odd : Parity.even;
    }
  }
  return result;
}
