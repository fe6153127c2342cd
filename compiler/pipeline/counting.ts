/**
 * Instruments the optimized program for `--count`: each block adds its tests, calls and allocations to
 * a tally. Unlike times, these are the same on every run and machine. What a primitive does inside
 * itself is not counted, such as the tests of generic arithmetic or the pairs that `append` copies.
 */
import type { Term } from '../ir/graph.js';
import type { Program } from '../ir/program.js';
import { findSwitches } from '../ir/switches.js';
import { constant } from '../ir/terms.js';
import { observeFlow } from '../primitives/observe.js';
import { primitiveNamed } from '../primitives/table.js';
import { Type } from '../primitives/types.js';

function testsIn(term: Term): number {
  if (term.kind === 'operation') return Number(term.primitive.result === Type.boolean);
  return Number(term.kind === 'branch' || term.kind === 'check');
}

function callsIn(term: Term): number {
  return Number(term.kind === 'call');
}

function allocationsIn(term: Term): number {
  if (term.kind === 'closures') return term.closures.length;
  return Number(term.kind === 'operation' && observeFlow(term.primitive).allocates);
}

export function addCounters(program: Program): void {
  const primitive = primitiveNamed('%count!');
  for (const lambda of program.lambdas) {
    if (lambda.dispatch !== undefined) continue;
    // A `switch` counts as one test.
    const links = new Set([...findSwitches(lambda).values()].flatMap((each) => each.links));
    for (const block of lambda.blocks.values()) {
      if (links.has(block)) continue;
      const { label, statements, exit } = block;
      const counts = [testsIn, callsIn, allocationsIn].map((countIn) =>
        statements.reduce((sum, statement) => sum + countIn(statement), countIn(exit)),
      );
      if (label !== program.main.entry && counts.every((count) => count === 0)) continue;
      const [result, args] = [program.newVariable(), counts.map(constant)];
      statements.unshift({ kind: 'operation', result, primitive, args, at: exit.at });
    }
  }
}
