/**
 * The list procedures that call no other procedure. Each ends on a circular list, at no cost to
 * short ones: a walk that reaches `suspiciousLength` stops to look for a cycle, once, and then goes
 * on.
 */
import { fault, wrongType } from './errors.js';
import { checkSize, longestList } from './ranges.js';
import { isPair, Pair, unspecified, type Value } from './values.js';

const suspiciousLength = 100_000;

function isCircular(list: Value): boolean {
  let slow = list;
  let fast = list;
  while (fast instanceof Pair && fast.cdr instanceof Pair) {
    fast = fast.cdr.cdr;
    slow = (slow as Pair).cdr;
    if (fast === slow) return true;
  }
  return false;
}

/** -1 for what is not a proper list. */
function countItems(list: Value): number {
  let count = 0;
  let rest = list;
  for (; isPair(rest); rest = rest.cdr) {
    if (++count === suspiciousLength && isCircular(rest)) return -1;
  }
  return rest === null ? count : -1;
}

export function isProperList(value: Value): boolean {
  return countItems(value) >= 0;
}

export function listLength(who: string, list: Value): number {
  const count = countItems(list);
  if (count < 0) throw wrongType(who, 'a list', list);
  return count;
}

export function makeList(length: number, fill: Value = unspecified): Value {
  checkSize('make-list', length, longestList);
  let result: Value = null;
  for (let i = 0; i < length; i++) result = new Pair(fill, result);
  return result;
}

export function reverseList(list: Value): Value {
  let result: Value = null;
  let rest = list;
  for (let count = 0; isPair(rest); rest = rest.cdr) {
    if (++count === suspiciousLength && isCircular(rest)) break;
    result = new Pair(rest.car, result);
  }
  if (rest !== null) throw wrongType('reverse', 'a list', list);
  return result;
}

export function appendTwoLists(list: Value, tail: Value): Value {
  if (list === null) return tail;
  if (!isPair(list)) throw wrongType('append', 'a list', list);
  const first = new Pair(list.car, tail);
  let rest = list.cdr;
  for (let last = first, count = 0; isPair(rest); rest = rest.cdr) {
    if (++count === suspiciousLength && isCircular(rest)) break;
    last = last.cdr = new Pair(rest.car, tail);
  }
  if (rest !== null) throw wrongType('append', 'a list', list);
  return first;
}

export function appendLists(lists: Value[]): Value {
  if (lists.length === 0) return null;
  let result = lists[lists.length - 1];
  for (let i = lists.length - 2; i >= 0; i--) result = appendTwoLists(lists[i], result);
  return result;
}

/** An improper list keeps its last cdr, and what is no list is returned as it is. */
export function copyList(list: Value): Value {
  if (!(list instanceof Pair)) return list;
  const first = new Pair(list.car, list.cdr);
  for (let last = first, count = 0; last.cdr instanceof Pair;) {
    const rest: Pair = last.cdr;
    if (++count === suspiciousLength && isCircular(rest)) {
      throw wrongType('list-copy', 'a list', list);
    }
    last = last.cdr = new Pair(rest.car, rest.cdr);
  }
  return first;
}

export function listTail(who: string, list: Value, index: number): Value {
  let rest = list;
  let count = 0;
  for (; count < index && isPair(rest); count++) rest = rest.cdr;
  if (count !== index) throw listIndexFault(who, list, index);
  return rest;
}

/** The pair whose car is the item at `index`. */
export function pairAt(who: string, list: Value, index: number): Pair {
  const rest = listTail(who, list, index);
  if (rest instanceof Pair) return rest;
  throw listIndexFault(who, list, index);
}

function listIndexFault(who: string, list: Value, index: number): unknown {
  if (list !== null && !(list instanceof Pair)) return wrongType(who, 'a list', list);
  return fault(`${who}: index out of range:`, index);
}
