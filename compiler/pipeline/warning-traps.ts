/**
 * With both `--inspect` and `--check-facts`, the program asserts what its warnings say of it. That
 * is how the fuzzer holds warnings against what a program really does.
 */
import type { Block, Call, Check, Lambda, Operand, Statement, Term } from '../ir/graph.js';
import type { Program } from '../ir/program.js';
import { constant, deliver } from '../ir/terms.js';
import { primitiveNamed } from '../primitives/table.js';
import { sourceKeyOf, type Warning } from './inspection.js';

/** The program is as lowering left it. */
export function addWarningTraps(program: Program, warnings: readonly Warning[]): void {
  const before = new Map<Term, Statement[]>();
  const after = new Map<Term, Statement[]>();
  const add = (place: typeof before, term: Term, ...more: Statement[]): unknown =>
    place.set(term, [...(place.get(term) ?? []), ...more]);
  const terms = program.lambdas.flatMap((lambda) => (lambda.dispatch ? [] : lambda.terms()));
  const endings = [...program.main.blocks.values()].flatMap(({ exit }) =>
    exit.kind === 'return' || (exit.kind === 'call' && exit.next === undefined) ? exit : [],
  );

  for (const warning of warnings) {
    const { claim } = warning;
    if (claim?.kind === 'dead') {
      const { file, start, end } = claim.within;
      for (const term of terms) {
        const { at } = term;
        if (at?.file.path === file.path && start <= at.start && at.start < end)
          add(before, term, trap(warning, '%true?', constant(false)));
      }
    } else if (claim?.kind === 'fails') {
      const key = sourceKeyOf(claim.term);
      const copies = terms.filter((term) => sourceKeyOf(term) === key);
      for (const term of claim.always ? copies : [])
        add(after, term, trap(warning, '%true?', constant(false)));
      if (!claim.inEveryRun) continue;

      const [global, at] = [program.newGlobal('reached', undefined), undefined];
      for (const term of copies)
        add(before, term, { kind: 'store', global, args: [constant(true)], at });
      for (const exit of endings) {
        const result = program.newVariable();
        const load: Statement = { kind: 'load', result, global, early: true, args: [], at };
        add(
          exit.kind === 'call' ? after : before,
          exit,
          load,
          trap(warning, '%initialized?', result),
        );
      }
    }
  }

  for (const lambda of program.lambdas) {
    for (const block of [...lambda.blocks.values()]) {
      const { statements, exit } = block;
      block.statements = [
        ...statements.flatMap((term) => [
          ...(before.get(term) ?? []),
          term,
          ...(after.get(term) ?? []),
        ]),
        ...(before.get(exit) ?? []),
      ];
      if (exit.kind === 'call' && after.has(exit))
        newContinuation(program, lambda, exit).statements = after.get(exit) ?? [];
    }
  }
}

function trap({ message, at }: Warning, predicate: string, operand: Operand): Check {
  const primitive = primitiveNamed(predicate);
  return {
    kind: 'check',
    primitive,
    args: [operand],
    message: `the warning "${message}"`,
    proved: true,
    at,
  };
}

function newContinuation(program: Program, lambda: Lambda, call: Call): Block {
  const result = program.newVariable();
  const block = program.newBlock(lambda, [result]);
  block.exit = deliver(call.next, result, undefined);
  call.next = block.label;
  return block;
}
