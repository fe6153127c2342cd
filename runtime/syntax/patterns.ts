/**
 * Matches the patterns of `syntax-case`, and fills the templates of `syntax`. The expander encodes both
 * as vectors, which are constants of the program and nest no deeper than a macro's rule may.
 */
import { isEqual } from '../equivalence.js';
import { fault, wrongType } from '../errors.js';
import { isProperList } from '../lists.js';
import { elementsOf } from '../packing.js';
import {
  arrayToList,
  listToArray,
  Opaque,
  Pair,
  type SchemeSymbol,
  type Value,
} from '../values.js';
import {
  haveSameBinding,
  identifierIn,
  macroContext,
  SyntaxAtom,
  setOriginOfSyntax,
} from './objects.js';

export const SyntaxTag = {
  wildcard: 0,
  variable: 1,
  identifier: 2,
  constant: 3,
  list: 4,
  vector: 5,
  repetition: 6,
} as const;

type Tags = typeof SyntaxTag;

/** It holds the identifier itself if the expander is at hand, and otherwise the parts of one. */
export type EncodedIdentifier =
  | [Tags['identifier'], identifier: SyntaxAtom]
  | [Tags['identifier'], symbol: SchemeSymbol, marks: number, binding: number];

export type EncodedPattern =
  | [Tags['wildcard']]
  | [Tags['variable'], slot: number]
  | EncodedIdentifier
  | [Tags['constant'], value: Value]
  | EncodedSequence;

type EncodedSequence = [
  Tags['list' | 'vector'],
  before: EncodedPattern[],
  repeated: [pattern: EncodedPattern, slots: number[]] | false,
  after: EncodedPattern[],
  tail: EncodedPattern | false,
];

export type EncodedTemplate =
  | [Tags['variable'], slot: number]
  | EncodedIdentifier
  | [Tags['constant'], value: Value]
  | [Tags['list' | 'vector'], items: EncodedItem[], tail: EncodedTemplate | false, origin: Value];

export type EncodedItem =
  EncodedTemplate | [Tags['repetition'], body: EncodedItem, from: number[], to: number[]];

function decodeIdentifier([, name, marks, binding]: EncodedIdentifier): SyntaxAtom {
  return name instanceof SyntaxAtom ? name : new SyntaxAtom(name, marks, binding);
}

/** What each variable matched, within one vector for each ellipsis that it is under, or `#f`. */
export function matchSyntax(syntax: Value, pattern: EncodedPattern): Value {
  const matches: Value[] = [];
  return matchesPattern(pattern, syntax, matches) && matches;
}

function matchesPattern(pattern: EncodedPattern, syntax: Value, matches: Value[]): boolean {
  macroContext?.spend(1);
  switch (pattern[0]) {
    case SyntaxTag.wildcard:
      return true;
    case SyntaxTag.variable:
      matches[pattern[1]] = syntax;
      return true;
    case SyntaxTag.identifier:
      return !!identifierIn(syntax) && haveSameBinding(decodeIdentifier(pattern), syntax);
    case SyntaxTag.constant:
      return isEqual(pattern[1], syntax instanceof SyntaxAtom ? syntax.datum : syntax);
    case SyntaxTag.list:
      return matchesSequence(pattern, syntax, matches);
    case SyntaxTag.vector:
      if (!Array.isArray(syntax)) return false;
      macroContext?.spend(syntax.length);
      return matchesSequence(pattern, arrayToList(elementsOf(syntax)), matches);
  }
}

function matchesSequence(sequence: EncodedSequence, syntax: Value, matches: Value[]): boolean {
  const [, before, repeated, after, tail] = sequence;
  let rest = syntax;
  const takes = (pattern: EncodedPattern): boolean => {
    if (!(rest instanceof Pair)) return false;
    const item = rest.car;
    rest = rest.cdr;
    return matchesPattern(pattern, item, matches);
  };
  if (!before.every(takes)) return false;
  if (repeated !== false) {
    const [pattern, slots] = repeated;
    const columns = slots.map((): Value[] => []);
    for (let left = countPairs(rest) - after.length; left > 0; left--) {
      if (!takes(pattern)) return false;
      for (let i = 0; i < slots.length; i++) columns[i].push(matches[slots[i]]);
    }
    slots.forEach((slot, i) => (matches[slot] = columns[i]));
  }
  if (!after.every(takes)) return false;
  return tail === false ? rest === null : matchesPattern(tail, rest, matches);
}

/** Of a cyclic list, it counts at least one turn. */
export function countPairs(list: Value): number {
  let count = 0;
  for (let rest = list, behind = list; rest instanceof Pair;) {
    rest = rest.cdr;
    if (++count % 2 === 0) behind = (behind as Pair).cdr;
    if (rest === behind) break;
  }
  macroContext?.spend(count >> 2);
  return count;
}

export function splicedItems(list: Value): Value[] {
  if (!isProperList(list)) throw wrongType('unsyntax-splicing', 'a list', list);
  return listToArray(list);
}

/** `slots` holds the matches of the template's variables, and is overwritten. */
export function fillSyntax(template: EncodedTemplate, slots: Value[]): Value {
  macroContext?.spend(2);
  if (template[0] === SyntaxTag.variable) return slots[template[1]];
  if (template[0] === SyntaxTag.identifier) return decodeIdentifier(template);
  if (template[0] === SyntaxTag.constant) return template[1];
  const [tag, parts, tail, origin] = template;
  const items: Value[] = [];
  for (const part of parts) appendFilled(part, slots, items);
  const end = tail === false ? null : fillSyntax(tail, slots);
  const made = tag === SyntaxTag.vector ? items : arrayToList(items, end);
  if (origin instanceof Opaque && made !== end) setOriginOfSyntax(made as object, origin);
  return made;
}

function appendFilled(item: EncodedItem, slots: Value[], output: Value[]): void {
  if (item[0] !== SyntaxTag.repetition) return void output.push(fillSyntax(item, slots));
  const [, body, from, to] = item;
  const columns = from.map((slot) => slots[slot] as Value[]);
  const count = columns[0].length;
  if (columns.some((column) => column.length !== count)) {
    throw fault('syntax: this repeats together parts whose lengths differ');
  }
  macroContext?.spend(count);
  for (let round = 0; round < count; round++) {
    for (let i = 0; i < to.length; i++) slots[to[i]] = columns[i][round];
    appendFilled(body, slots, output);
  }
}
