/**
 * The decision graph of a region: what is left of it when every path remembers all its answers, as if
 * its edge string had no limit. Paths meet again once they agree on all that is still to be asked.
 */
import { canFail, remember, type Vertex } from '../../../compiler/pass-api.js';
import type { Answers, Region, Test } from './questions.js';

/** Equal graphs are the same object. */
export type Decider =
  | { readonly kind: 'leave'; readonly id: number; readonly to: Vertex; readonly next: readonly [] }
  | {
      readonly kind: 'test';
      readonly id: number;
      readonly test: Test;
      /** Set if the answer is known, and the test stays only for `--check-facts`. */
      readonly sure: boolean | undefined;
      /** For a branch that is still open, where each answer leads. Otherwise just one. */
      readonly next: readonly Decider[];
    };

export interface DecisionGraph {
  /** Each comes after all that it leads to, and some may not be reached. */
  readonly deciders: readonly Decider[];
  readonly start: Decider;
  /** The branches that some paths to them decide and others do not, or decide the other way. */
  readonly skipped: number;
}

/** A block, as it is reached with certain answers. */
interface Visit {
  readonly steps: { readonly test: Test; readonly sure: boolean | undefined }[];
  readonly next: Visit[];
  decider?: Decider;
}

/** `undefined` past `budget` visits. With `keepsSure`, no test is left out. */
export function findDecisionGraph(
  region: Region,
  budget: number,
  keepsSure: boolean,
): DecisionGraph | undefined {
  const ahead = answersAhead(region);
  const visits = new Map<Vertex, Map<Answers, Visit>>();
  const visit = (vertex: Vertex, answers: Answers): Visit => {
    const known = remember(visits, vertex, () => new Map());
    return remember(
      known,
      answers & (ahead.get(vertex) ?? 0n),
      () => (budget--, { steps: [], next: [] }),
    );
  };
  const first = visit(region.root, 0n);
  const leaves = new Map<Vertex, Visit>();
  let skipped = 0;
  for (const vertex of region.members) {
    const tests = region.testsIn(vertex);
    const outcomes = new Set<boolean | undefined>();
    for (const [before, { steps, next }] of visits.get(vertex) ?? []) {
      let answers = before;
      const goTo = (slot: number, learnt: Answers): void => {
        const to = vertex.successors[slot];
        // An edge back to the root leaves the region, like any other that closes a loop.
        const isInside = ahead.has(to) && to !== region.root;
        next.push(
          isInside
            ? visit(to, answers | learnt)
            : remember(leaves, to, () => ({ steps: [], next: [] })),
        );
      };
      for (const test of tests) {
        const sure = [true, false].find((each) => (answers & region.answer(test, each)) !== 0n);
        steps.push({ test, sure: test.kind === 'check' && !sure ? undefined : sure });
        if (test.kind === 'check') answers |= region.learnt(test, true);
        else outcomes.add(sure);
        for (const each of test.kind === 'check' ? [] : sure === undefined ? [true, false] : [sure])
          goTo(Number(!each), region.learnt(test, each));
      }
      if (vertex.node.exit.kind === 'jump') goTo(0, 0n);
      if (budget < 0) return undefined;
    }
    if (outcomes.size > 1) skipped++;
  }

  const deciders: Decider[] = [];
  for (const [to, leaf] of leaves)
    deciders.push((leaf.decider = { kind: 'leave', id: deciders.length, to, next: [] }));
  const made = new Map<Test, Map<string, Decider>>();
  for (const vertex of region.members.toReversed()) {
    for (const here of visits.get(vertex)?.values() ?? []) {
      let next = here.next.map(({ decider }) => decider as Decider);
      for (const { test, sure } of here.steps.toReversed()) {
        const isIdle = next[0] === next[1] && !canFail({ ...test, known: undefined });
        const key = `${sure} ${next.map(({ id }) => id).join()}`;
        const create = (): Decider =>
          deciders[deciders.push({ kind: 'test', id: deciders.length, test, sure, next }) - 1];
        const isNeeded = sure === undefined ? !isIdle : keepsSure;
        next = [
          isNeeded
            ? remember(
                remember(made, test, () => new Map()),
                key,
                create,
              )
            : next[0],
        ];
      }
      here.decider = next[0];
    }
  }
  return { deciders, start: first.decider as Decider, skipped };
}

/** For each member, both answers to every question that may be asked from there on. */
function answersAhead(region: Region): Map<Vertex, Answers> {
  const ahead = new Map<Vertex, Answers>();
  for (const vertex of region.members.toReversed()) {
    let answers = vertex.successors.reduce((all, to) => all | (ahead.get(to) ?? 0n), 0n);
    for (const test of region.testsIn(vertex))
      answers |= region.answer(test, true) | region.answer(test, false);
    ahead.set(vertex, answers);
  }
  return ahead;
}
