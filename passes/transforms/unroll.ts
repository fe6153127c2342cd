/**
 * Inlining of recursion, which V8 never does. A small procedure gets a copy of itself in place of
 * each call to itself. Where the recursion branches, most calls end at once in a base case, so the
 * tests for those are also made before each call.
 */
import {
  Cloner,
  definePass,
  FlowGraph,
  jump,
  replaceSuccessors,
  sameOperand,
  successorsOf,
  sweepBlocks,
  type Block,
  type Label,
  type Lambda,
  type Operand,
  type Program,
  type Term,
} from '../../compiler/pass-api.js';
import { findKnownUses, type CallSite } from '../analyses/known-uses.js';
import { splice } from './splice.js';

export const unroll = definePass({
  name: 'unroll',
  summary: 'Inline a recursive procedure into itself, whole or as far as its base cases',
  /** In terms: all the whole copies in one procedure, and one copy of its base cases. */
  options: { copies: 60, base: 12 },
  run(program, context, limits) {
    for (const [lambda, { calls }] of findKnownUses(program.lambdas)) {
      const self = calls[0]?.call.callee;
      const recursions = self === undefined || lambda.rest ? [] : recursionsIn(lambda, self);
      if (recursions.length === 0) continue;
      const base = branches(lambda, recursions)
        ? baseCasesOf(program, lambda, self, limits.base)
        : undefined;

      const spliceAll = (sites: readonly CallSite[], body: Lambda, message: string): void => {
        for (const site of sites) {
          if (context.apply(site.call, message)) splice(program, site, body, context.settings);
        }
      };
      if (lambda.size * recursions.length > limits.copies) {
        context.missed(lambda, `${lambda.name} is not unrolled: it is too large`);
      } else if (lambda.terms().some(({ kind }) => kind === 'closures')) {
        context.missed(lambda, `${lambda.name} is not unrolled: it makes closures`);
      } else {
        spliceAll(recursions, copyOf(program, lambda), `inlines ${lambda.name} into itself`);
      }
      if (base === undefined) continue;
      const message = `tests for the base cases of ${lambda.name} before the call`;
      spliceAll(recursionsIn(lambda, self), base, message);
    }
  },
});

/** Its calls to itself, which it knows as `self`, but for tail calls. */
function recursionsIn(caller: Lambda, self: Operand): CallSite[] {
  return [...caller.blocks.values()].flatMap((block) => {
    const call = block.exit;
    if (call.kind !== 'call' || call.mode !== 'plain' || call.next === undefined) return [];
    const isRecursion = sameOperand(call.callee, self) && caller.accepts(call.args.length);
    return isRecursion ? [{ caller, block, call }] : [];
  });
}

/** Whether one call of it may make several more. */
function branches(lambda: Lambda, recursions: readonly CallSite[]): boolean {
  const graph = FlowGraph.of(lambda);
  return recursions.length > 1 || graph.vertex(recursions[0].block).loop !== undefined;
}

function copyOf(program: Program, lambda: Lambda): Lambda {
  const copy = program.newLambda(lambda.name, lambda.at);
  copy.entry = new Cloner(program).body(lambda, copy)[0].label;
  return copy;
}

/**
 * A procedure that does what `lambda` does on the short paths that return with no effect, and on any
 * other starts again by calling it. A check that fails on the way would have failed there too.
 */
function baseCasesOf(
  program: Program,
  lambda: Lambda,
  self: Operand,
  budget: number,
): Lambda | undefined {
  if (pathsToReturn(lambda, budget).size === 0) return undefined;
  const copy = copyOf(program, lambda);
  const kept = pathsToReturn(copy, budget);
  const restart = program.newBlock(copy, [], [], {
    kind: 'call',
    callee: self,
    mode: 'plain',
    args: [...copy.parameters],
    next: undefined,
    at: undefined,
  });
  // What is left in the set comes later, so a back edge restarts too.
  for (const block of kept) {
    kept.delete(block);
    const { exit } = block;
    const isKept = (label: Label): boolean => kept.has(copy.block(label));
    replaceSuccessors(exit, (label) => (isKept(label) ? label : restart.label));
    if (exit.kind === 'jump' && exit.target === restart.label) {
      block.exit = jump(restart.label, [], exit.at);
    }
  }
  sweepBlocks(copy);
  return copy;
}

/** In reverse post-order, the blocks near the entry that lead to a return with no effect. */
function pathsToReturn(lambda: Lambda, budget: number): Set<Block> {
  const reached = new Set([lambda.entry]);
  const near: Block[] = [];
  for (const block of lambda.blocks.values()) {
    const { label, statements, exit } = block;
    const isHarmless = exit.kind !== 'call' && [...statements, exit].every(mayBeRepeated);
    if (!reached.has(label) || !isHarmless || statements.length >= budget) continue;
    budget -= statements.length + 1;
    near.push(block);
    for (const successor of successorsOf(exit)) reached.add(successor);
  }
  const useful = new Set<Label>();
  for (const { label, exit } of near.toReversed()) {
    const leadsOn = successorsOf(exit).some((successor) => useful.has(successor));
    if (exit.kind === 'return' || leadsOn) useful.add(label);
  }
  return new Set(near.filter(({ label }) => useful.has(label)));
}

function mayBeRepeated(term: Term): boolean {
  if ('primitive' in term) return term.primitive.effect !== 'acts';
  return term.kind !== 'store' && term.kind !== 'closures';
}
