/** What a primitive can give for the operands that an estimate allows, found by trying each case. */
import {
  basicTypes,
  Type,
  typeOfValue,
  type Operation,
  type PrimitiveUse,
  type Value,
} from '../../../../compiler/pass-api.js';
import type { Values } from '../estimate.js';

/** A constant, or any value of one basic type. */
type Case = { readonly type: Type; readonly value?: Value | undefined };

/** An operand's values in the estimate, or `undefined` if the operand is no variable. */
export type OperandValues = readonly (Values | undefined)[];

function casesOf({ args }: PrimitiveUse, values: OperandValues, index: number): Case[] {
  const operand = args[index];
  if (operand.kind === 'procedure') return [{ type: Type.procedure }];
  if (operand.kind === 'constant')
    return [{ type: typeOfValue(operand.value), value: operand.value }];
  const { open, tokens } = values[index] as Values;
  const cases: Case[] = Object.values(basicTypes).flatMap((type) =>
    type & open ? [{ type }] : [],
  );
  for (const token of tokens) {
    if (token.kind === 'constant')
      cases.push({ type: typeOfValue(token.value), value: token.value });
  }
  return cases;
}

const soleValues: Type = Type.boolean | Type.null | Type.eof | Type.unspecified;

function answersFor({ primitive }: PrimitiveUse, [a, b]: readonly Case[]): boolean[] {
  const { test, fold } = primitive;
  if (test?.kind === 'type') return [(a.type & test.type) !== 0];
  if (test?.kind === 'shape' && a.type !== test.type) return [false];
  if (test?.kind === 'equivalence' && b !== undefined) {
    if (a.type !== b.type || a.type & soleValues) return [a.type === b.type];
    const isAtom = a.type & (Type.fixnum | Type.symbol | Type.char);
    if (isAtom && a.value !== undefined && b.value !== undefined) return [a.value === b.value];
  }
  if (test?.kind === 'order') {
    const given = b === undefined ? [a] : [a, b];
    if (given.some(({ type }) => !(type & Type.number))) return [];
    if (given.every(({ value }) => typeof value === 'number')) {
      return fold ? [fold(...(given.map(({ value }) => value) as never[])) === true] : [];
    }
  }
  return [true, false];
}

/** Every choice of one case for each operand. `undefined` if there are too many operands to try. */
function combinations(use: PrimitiveUse, values: OperandValues): Case[][] | undefined {
  if (use.args.length === 0 || use.args.length > 2) return undefined;
  const firsts = casesOf(use, values, 0);
  if (use.args.length === 1) return firsts.map((first) => [first]);
  const seconds = casesOf(use, values, 1);
  return firsts.flatMap((first) => seconds.map((second) => [first, second]));
}

export function possibleAnswers(use: PrimitiveUse, values: OperandValues): Set<boolean> {
  return new Set(
    combinations(use, values)?.flatMap((each) => answersFor(use, each)) ?? [true, false],
  );
}

/** For an operation that returns only atoms. */
export function resultType(operation: Operation, values: OperandValues): Type {
  const { test, result, resultFor } = operation.primitive;
  if (operation.spread) return result;
  if (test !== undefined) {
    return [...possibleAnswers(operation, values)].reduce((all, it) => all | typeOfValue(it), 0);
  }
  const cases = resultFor && combinations(operation, values);
  if (resultFor === undefined || cases === undefined) return result;
  return cases
    .filter((each) => each.every(({ type }) => type & Type.any))
    .reduce((all, each) => all | resultFor(each.map(({ type }) => type)), 0);
}
