/**
 * Argument lists whose length is known only at run time. Spreading a long one would overflow the
 * stack, so past a fixed count the arguments travel as one list.
 */
import { fault, wrongType, type ErrorObject } from './errors.js';
import { arrayToList, listToArray, Pair, type Procedure, type Value } from './values.js';

/** No procedure has this many parameters, so only one that takes a rest list sees an overflow. */
export const mostArguments = 128;

/** In words: the stack that `applyToList` takes by itself, with V8's frame for a spread call. */
const applyFrame = 40;

/** The last argument of a long call: a fresh list of those that did not fit. */
class Overflow {
  constructor(
    readonly items: Value,
    readonly count: number,
  ) {}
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
  if (args.length > mostArguments) {
    const beyond = args.splice(mostArguments) as Value[];
    args.push(new Overflow(arrayToList(beyond), beyond.length));
  }
  return procedure(fuel - applyFrame - 2 * args.length, ...(args as Value[]));
}

export function restList(args: readonly unknown[]): Value {
  let end = args.length;
  let result: Value = null;
  const last = end > 0 ? args[end - 1] : undefined;
  if (last instanceof Overflow) {
    result = last.items;
    end--;
  }
  while (end > 0) result = new Pair(args[--end] as Value, result);
  return result;
}

/** `received` is the callee's `arguments`, which open with the fuel. */
export function wrongArity(
  name: string,
  expected: string,
  received: ArrayLike<unknown>,
): ErrorObject {
  const last: unknown = received[received.length - 1];
  const count = received.length - 1 + (last instanceof Overflow ? last.count - 1 : 0);
  return fault(`${name}: expected ${expected}, got`, count);
}

/** Turns the operands `(a b (c d))` of `apply` into `(a b c d)`. */
export function spreadLast(operands: Value): Value {
  const items = listToArray(operands);
  const last = items.pop();
  return arrayToList(items, last);
}
