/**
 * Facts in a form that can cross a call: about the values in a list, such as the arguments, and about
 * their fields, with no mention of any variable.
 */
import { Type, type Operand } from '../../../compiler/pass-api.js';
import { implies, meet, type Description } from './description.js';
import type { Facts } from './facts.js';
import type { Operands } from './operands.js';
import type { Place, Selector } from './places.js';

export interface Finding {
  /** Which of the values it is about. */
  readonly root: number;
  /** The fields to follow from there. */
  readonly path: readonly Selector[];
  readonly description: Description;
}

export type Knowledge = readonly Finding[];

const longestPath = 3;

/** All that the facts say of these values, beyond what is `given` for each. */
export function knowledgeOf(
  values: readonly Operand[],
  given: readonly (Description | undefined)[],
  operands: Operands,
  facts: Facts,
): Finding[] {
  const knowledge: Finding[] = [];
  values.forEach((value, root) => {
    const [description, already] = [operands.describe(value, facts), given[root]];
    if (!already || !implies(already, description)) knowledge.push({ root, path: [], description });
  });
  const roots = values.map((value) => operands.placeOf(value, facts));
  facts.forEach((place, description) => {
    const path: Selector[] = [];
    for (let at = place; at.operation && 'field' in at.operation && path.length < longestPath;) {
      path.unshift(at.operation);
      at = at.parts[0];
      const root = roots.indexOf(at);
      if (root >= 0) knowledge.push({ root, path: [...path], description });
    }
  });
  return knowledge;
}

/**
 * Adds the knowledge to `facts`, or returns false if they contradict it. Unless it `isCurrent`, the
 * part about fields that can change is left out.
 */
export function impose(
  knowledge: Knowledge,
  values: readonly Operand[],
  operands: Operands,
  facts: Facts,
  isCurrent = true,
): boolean {
  for (const { root, path, description } of knowledge) {
    const value = values[root];
    if (path.length === 0 && !operands.narrow(value, description, facts)) return false;
    if (path.length === 0 || value.kind !== 'variable') continue;
    if (!isCurrent && path.some(({ locations }) => locations !== 0n)) continue;
    let place: Place | undefined = operands.placeOf(value, facts);
    for (const selector of path) place &&= operands.places.applied(selector, [place]);
    if (place === undefined) continue;
    const earlier = facts.description(place);
    const both = earlier ? meet(earlier, description) : description;
    if (both.type === Type.none) return false;
    if (both !== earlier) facts.describe(place, both);
  }
  return true;
}

function counterpart({ root, path }: Finding, knowledge: Knowledge): Finding | undefined {
  return knowledge.find(
    (other) =>
      other.root === root &&
      other.path.length === path.length &&
      other.path.every((selector, i) => selector === path[i]),
  );
}

/** What holds if either does. `combine` is the join of descriptions, or a widening. */
export function mergeKnowledge(
  a: Knowledge,
  b: Knowledge,
  combine: (a: Description, b: Description) => Description,
): Knowledge {
  return a.flatMap((mine) => {
    const theirs = counterpart(mine, b);
    return theirs ? { ...mine, description: combine(mine.description, theirs.description) } : [];
  });
}

export function entails(a: Knowledge, b: Knowledge): boolean {
  return b.every((theirs) => {
    const mine = counterpart(theirs, a);
    return mine !== undefined && implies(mine.description, theirs.description);
  });
}
