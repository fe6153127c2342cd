/**
 * Dead-code removal. Starting from the terms that have effects, it marks the variables, globals and
 * lambdas that they need, and removes the rest, including values that only feed one another around a
 * loop.
 */
import {
  definePass,
  isRemovable,
  operandsOf,
  remember,
  resultsOf,
  type Block,
  type Global,
  type Label,
  type Lambda,
  type Operand,
  type Program,
  type Statement,
} from '../../compiler/pass-api.js';
import { controlFlow } from '../analyses/cfa/control-flow.js';

export const deadCode = definePass({
  name: 'dead-code',
  summary: 'Remove computations, parameters and definitions whose values are never needed',
  preserves: [controlFlow],
  run(program, context) {
    const live = findLive(program);
    const isNeeded = (statement: Statement): boolean =>
      statement.kind === 'store'
        ? live.has(statement.global)
        : !isRemovable(statement) || resultsOf(statement).some((result) => live.has(result));

    // What is dead in one lambda may be used by what is dead in another, so it all goes or none.
    const removals: (() => void)[] = [];
    for (const lambda of program.lambdas) {
      if (!live.has(lambda)) continue;
      const fixed = blocksWithFixedParameters(lambda);
      const isKept = ({ label, parameters }: Block, i: number): boolean =>
        fixed.has(label) || live.has(parameters[i]);
      for (const block of lambda.blocks.values()) {
        const { exit } = block;
        const statements = block.statements.filter(isNeeded);
        if (statements.length < block.statements.length)
          removals.push(() => (block.statements = statements));
        for (const statement of statements) {
          if (statement.kind !== 'closures') continue;
          const closures = statement.closures.filter(({ variable }) => live.has(variable));
          if (closures.length < statement.closures.length)
            removals.push(() => (statement.closures = closures));
        }
        const parameters = block.parameters.filter((_, i) => isKept(block, i));
        if (parameters.length < block.parameters.length)
          removals.push(() => (block.parameters = parameters));
        if (exit.kind !== 'jump') continue;
        const args = exit.args.filter((_, i) => isKept(lambda.block(exit.target), i));
        if (args.length < exit.args.length) removals.push(() => (exit.args = args));
      }
    }
    if (
      removals.length > 0 &&
      context.apply(program.main, `removes dead code in ${removals.length} places`)
    ) {
      for (const remove of removals) remove();
    }
  },
});

/** The entry, and the continuations of calls. */
function blocksWithFixedParameters(lambda: Lambda): Set<Label> {
  const labels = new Set([lambda.entry]);
  for (const { exit } of lambda.blocks.values()) {
    if (exit.kind === 'call' && exit.next !== undefined) labels.add(exit.next);
  }
  return labels;
}

type Thing = Operand | Global | Lambda;

function findLive(program: Program): Set<Thing> {
  const live = new Set<Thing>();
  /** What must live if the key does. */
  const needs = new Map<Thing, Thing[]>();
  const mark = (thing: Thing): void => {
    if (!('kind' in thing) || thing.kind === 'variable') live.add(thing);
    else if (thing.kind === 'procedure') live.add(thing.lambda);
  };
  const need = (user: Thing, used: Thing): void => {
    if (live.has(user)) mark(used);
    else remember(needs, user, () => []).push(used);
  };

  const scan = (lambda: Lambda): void => {
    const fixed = blocksWithFixedParameters(lambda);
    for (const { statements, exit } of lambda.blocks.values()) {
      for (const statement of statements) {
        if (statement.kind === 'closures') {
          for (const closure of statement.closures) need(closure.variable, closure.lambda);
        } else if (statement.kind === 'load') {
          need(statement.result, statement.global);
        } else if (statement.kind === 'store') {
          need(statement.global, statement.args[0]);
        } else if (statement.kind !== 'check' && isRemovable(statement)) {
          for (const arg of statement.args) need(statement.result, arg);
        } else {
          statement.args.forEach(mark);
        }
      }
      if (exit.kind === 'jump' && !fixed.has(exit.target)) {
        lambda
          .block(exit.target)
          .parameters.forEach((parameter, i) => need(parameter, exit.args[i]));
      } else {
        operandsOf(exit).forEach(mark);
      }
    }
  };

  live.add(program.main);
  for (const thing of live) {
    if ('blocks' in thing) scan(thing);
    needs.get(thing)?.forEach(mark);
  }
  return live;
}
