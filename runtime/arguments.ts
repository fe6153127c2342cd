/**
 * Argument lists whose length is known only at run time. Spreading a long one would overflow the
 * stack, so past a fixed count the rest travel as one more argument. The code generator
 * does the same for a long call in the source.
 */
import { fault, wrongType, type ErrorObject } from './errors.js';
import { arrayToList, isPair, listToArray, Pair, type Procedure, type Value } from './values.js';

export const mostArguments = 128;

/** In words: the stack that `applyToList` takes by itself, with V8's frame for a spread call. */
const applyFrame = 40;

/** The last argument of a long call: those that did not fit. */
export class Overflow {
  constructor(readonly items: readonly unknown[]) {}
}

/** Calls `procedure` with `args`, an array that it may keep, and then the items of `list`. */
export function applyToList(
  fuel: number,
  procedure: Procedure,
  args: unknown[],
  list: Value,
): Value | undefined {
  let rest = list;
  let behind = list;
  for (let steps = 1; rest instanceof Pair; steps++) {
    args.push(rest.car);
    rest = rest.cdr;
    if (steps % 2 === 0) behind = (behind as Pair).cdr;
    if (rest === behind) break;
  }
  if (rest !== null) throw wrongType('apply', 'a list', list);
  if (args.length > mostArguments) args.push(new Overflow(args.splice(mostArguments)));
  return procedure(fuel - applyFrame - 2 * args.length, ...(args as Value[]));
}

/** The same with no other arguments. A short list needs no array. */
export function applyToItems(fuel: number, procedure: Procedure, list: Value): Value | undefined {
  const left = fuel - applyFrame;
  if (list === null) return procedure(left);
  if (isPair(list)) {
    const second = list.cdr;
    if (second === null) return procedure(left, list.car);
    if (isPair(second) && second.cdr === null) return procedure(left, list.car, second.car);
  }
  return applyToList(left, procedure, [], list);
}

/** What a procedure has received, with the items of an overflow in its place. */
export function allArguments(received: readonly unknown[]): Value[] {
  const last = received.length > 0 ? received[received.length - 1] : undefined;
  return (
    last instanceof Overflow ? received.slice(0, -1).concat(last.items) : received
  ) as Value[];
}

export function argumentCount(received: ArrayLike<unknown>): number {
  const last: unknown = received[received.length - 1];
  return received.length + (last instanceof Overflow ? last.items.length - 1 : 0);
}

export function restList(received: readonly unknown[], start = 0): Value {
  const args = allArguments(received);
  let result: Value = null;
  for (let i = args.length - 1; i >= start; i--) result = new Pair(args[i], result);
  return result;
}

/** `received` is the callee's `arguments`, which open with the fuel. */
export function wrongArity(
  name: string,
  expected: string,
  received: ArrayLike<unknown>,
): ErrorObject {
  return fault(`${name}: expected ${expected}, got`, argumentCount(received) - 1);
}

/** Turns the operands `(a b (c d))` of `apply` into `(a b c d)`. */
export function spreadLast(operands: Value): Value {
  const items = listToArray(operands);
  const last = items.pop();
  return arrayToList(items, last);
}
