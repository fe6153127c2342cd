/**
 * Dead-code removal. Starting from the terms that have effects, it marks the variables, globals and
 * lambdas that they need, and removes the rest, including values that only feed one another around a
 * loop.
 */
import {
  definePass,
  isRemovable,
  resultsOf,
  staticProcedure,
  type Block,
  type Closure,
  type Global,
  type Label,
  type Lambda,
  type Operand,
  type Program,
  type Statement,
  type Variable,
} from '../../compiler/pass-api.js';
import { controlFlow } from '../analyses/cfa/control-flow.js';

export const deadCode = definePass({
  name: 'dead-code',
  summary: 'Remove computations, parameters and definitions whose values are never needed',
  preserves: [controlFlow],
  run(program, context) {
    const live = new Liveness(program);
    const isNeeded = (statement: Statement): boolean => {
      if (statement.kind === 'store') return live.has(statement.global);
      return resultsOf(statement).some((result) => live.has(result)) || !isRemovable(statement);
    };
    const isMade = ({ variable }: Closure): boolean => live.has(variable);

    // What is dead in one lambda may be used by what is dead in another, so it all goes or none.
    const removals: (() => void)[] = [];
    for (const [lambda, fixed] of live.lambdas) {
      const hasDeadParameter = ({ label, parameters }: Block): boolean =>
        !parameters.every((parameter) => live.has(parameter)) && !fixed.has(label);
      for (const block of lambda.blocks.values()) {
        const { exit } = block;
        let { statements } = block;
        if (!statements.every(isNeeded)) {
          statements = statements.filter(isNeeded);
          removals.push(() => (block.statements = statements));
        }
        for (const statement of statements) {
          if (statement.kind !== 'closures' || statement.closures.every(isMade)) continue;
          removals.push(() => (statement.closures = statement.closures.filter(isMade)));
        }
        if (hasDeadParameter(block))
          removals.push(
            () => (block.parameters = block.parameters.filter((each) => live.has(each))),
          );
        if (exit.kind !== 'jump' || !hasDeadParameter(lambda.block(exit.target))) continue;
        const { parameters } = lambda.block(exit.target);
        removals.push(() => (exit.args = exit.args.filter((_, i) => live.has(parameters[i]))));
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

type Holder = Variable | Global;
type Thing = Operand | Global;

class Liveness {
  /** Those that live, each with its blocks whose parameters must stay. */
  readonly lambdas = new Map<Lambda, ReadonlySet<Label>>();
  private readonly pending: Lambda[] = [];
  private readonly variables: Uint8Array;
  private readonly globals = new Set<Global>();
  /** What must live if the key does. */
  private readonly needs = new Map<Holder, Thing[]>();

  constructor(program: Program) {
    this.variables = new Uint8Array(program.variableCount);
    this.pending.push(program.main);
    for (let lambda; (lambda = this.pending.pop());)
      if (!this.lambdas.has(lambda)) this.scan(lambda);
  }

  has(holder: Holder): boolean {
    return 'kind' in holder ? this.variables[holder.id] === 1 : this.globals.has(holder);
  }

  private mark(first: Thing): void {
    let more: Thing[] | undefined;
    for (let thing: Thing | undefined = first; thing !== undefined; thing = more?.pop()) {
      if ('kind' in thing && thing.kind !== 'variable') {
        if (thing.kind === 'procedure') this.pending.push(thing.lambda);
        continue;
      }
      if (this.has(thing)) continue;
      if ('kind' in thing) this.variables[thing.id] = 1;
      else this.globals.add(thing);
      const needed = this.needs.get(thing);
      if (needed !== undefined) for (const each of needed) (more ??= []).push(each);
    }
  }

  private need(user: Holder, used: Thing): void {
    if (this.has(user)) return this.mark(used);
    const needed = this.needs.get(user);
    if (needed === undefined) this.needs.set(user, [used]);
    else needed.push(used);
  }

  /** From the end, so that most variables are known to live by the time their definitions are met. */
  private scan(lambda: Lambda): void {
    const fixed = blocksWithFixedParameters(lambda);
    this.lambdas.set(lambda, fixed);
    for (const { statements, exit } of [...lambda.blocks.values()].reverse()) {
      if (exit.kind === 'jump' && !fixed.has(exit.target)) {
        const { parameters } = lambda.block(exit.target);
        parameters.forEach((parameter, i) => this.need(parameter, exit.args[i]));
      } else {
        if (exit.kind === 'call') this.mark(exit.callee);
        for (const arg of exit.args) this.mark(arg);
      }
      for (let i = statements.length - 1; i >= 0; i--) this.scanStatement(statements[i]);
    }
  }

  private scanStatement(statement: Statement): void {
    if (statement.kind === 'closures') {
      for (const { variable, lambda } of statement.closures)
        this.need(variable, staticProcedure(lambda));
    } else if (statement.kind === 'load') {
      this.need(statement.result, statement.global);
    } else if (statement.kind === 'store') {
      this.need(statement.global, statement.args[0]);
    } else if (
      statement.kind !== 'check' &&
      !this.has(statement.result) &&
      isRemovable(statement)
    ) {
      for (const arg of statement.args) this.need(statement.result, arg);
    } else {
      for (const arg of statement.args) this.mark(arg);
    }
  }
}
