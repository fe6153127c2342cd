/** Finds the chains of branches that compare one variable with small integers: each is a `switch`. */
import { Type } from '../primitives/types.js';
import type { Block, Exit, Label, Lambda, Variable } from './graph.js';
import { knownOperands, meaningOf, successorsOf } from './terms.js';

export interface Switch {
  readonly subject: Variable;
  /** The values that lead to each target. */
  readonly cases: ReadonlyMap<Label, readonly number[]>;
  readonly otherwise: Label;
  /** The blocks of the chain after its first, which hold nothing but their tests. */
  readonly links: readonly Block[];
}

const fewestCases = 4;

interface Comparison {
  readonly subject: Variable;
  readonly value: number;
  readonly yes: Label;
  readonly no: Label;
}

/** A branch that `===` against an integer decides. */
function comparisonIn(exit: Exit): Comparison | undefined {
  if (exit.kind !== 'branch' || exit.args.length !== 2) return undefined;
  const place = exit.args[0].kind === 'variable' ? 0 : 1;
  const [subject, other] = [exit.args[place], exit.args[1 - place]];
  if (subject.kind !== 'variable' || other.kind !== 'constant') return undefined;
  const test = meaningOf(exit);
  const isIdentity =
    test?.kind === 'order'
      ? test.relation === '=' && knownOperands(exit)[place].type === Type.fixnum
      : test?.kind === 'equivalence' && (test.identityFor & Type.fixnum) !== 0;
  if (!isIdentity || typeof other.value !== 'number') return undefined;
  return { subject, value: other.value, yes: exit.consequent, no: exit.alternative };
}

/** By the block that each starts in. The lambda's blocks must be in reverse post-order. */
export function findSwitches(lambda: Lambda): Map<Block, Switch> {
  const switches = new Map<Block, Switch>();
  if (lambda.blocks.size <= fewestCases) return switches;
  const entered = new Set<Label>();
  const joins = new Set<Label>();
  for (const { exit } of lambda.blocks.values())
    for (const label of successorsOf(exit)) (entered.has(label) ? joins : entered).add(label);

  const taken = new Set<Block>();
  for (const head of lambda.blocks.values()) {
    const first = taken.has(head) ? undefined : comparisonIn(head.exit);
    if (first === undefined) continue;
    const targets = new Map([[first.value, first.yes]]);
    const links: Block[] = [];
    let otherwise = first.no;
    while (!joins.has(otherwise)) {
      const link = lambda.block(otherwise);
      const next = link.statements.length === 0 ? comparisonIn(link.exit) : undefined;
      if (next?.subject !== first.subject || targets.has(next.value)) break;
      targets.set(next.value, next.yes);
      links.push(link);
      otherwise = next.no;
    }
    if (targets.size < fewestCases) continue;
    const cases = new Map<Label, number[]>();
    for (const [value, target] of targets) {
      if (target === otherwise) continue;
      if (!cases.get(target)?.push(value)) cases.set(target, [value]);
    }
    for (const link of links) taken.add(link);
    switches.set(head, { subject: first.subject, cases, otherwise, links });
  }
  return switches;
}
