/** A whole program in the IR, and the source of its fresh names. */
import type { Position } from '../source/position.js';
import {
  Lambda,
  type Block,
  type Call,
  type Exit,
  type Global,
  type Label,
  type Operand,
  type Statement,
  type Variable,
} from './graph.js';
import { firstSuccessorOf, unreachable } from './terms.js';

export class Program {
  private counts = { variables: 0, labels: 0, lambdas: 0, globals: 0 };
  readonly main = this.newLambda('main', undefined);
  /** Those that `main` reaches, each after the one that makes its closures, as of the last `sweep`. */
  lambdas: readonly Lambda[] = [this.main];

  sizeAtSweep = 0;

  /** The calls in the source that lowering wrote out as primitives, for reports to list. */
  readonly openCodedCalls: { readonly name: string; readonly at: Position }[] = [];

  /** One more than the greatest id of a variable. */
  get variableCount(): number {
    return this.counts.variables;
  }

  /** One more than the greatest label. */
  get labelCount(): number {
    return this.counts.labels;
  }

  get size(): number {
    return this.lambdas.reduce((size, lambda) => size + lambda.size, 0);
  }

  newVariable(name = '', at?: Position): Variable {
    return { kind: 'variable', id: this.counts.variables++, name, at };
  }

  newGlobal(name: string, at: Position | undefined): Global {
    return { id: this.counts.globals++, name, at };
  }

  /** The caller gives it blocks and an entry. */
  newLambda(name: string, at: Position | undefined): Lambda {
    return new Lambda(this.counts.lambdas++, name, at);
  }

  newBlock(
    lambda: Lambda,
    parameters: Variable[] = [],
    statements: Statement[] = [],
    exit: Exit = unreachable(undefined),
  ): Block {
    const label = this.counts.labels++ as Label;
    const block: Block = { label, parameters, statements, exit, at: undefined };
    lambda.blocks.set(label, block);
    return block;
  }

  calls(): Call[] {
    const calls: Call[] = [];
    for (const { blocks } of this.lambdas) {
      for (const { exit } of blocks.values()) if (exit.kind === 'call') calls.push(exit);
    }
    return calls;
  }

  /**
   * Drops the blocks and lambdas that nothing reaches, finds new lambdas, and puts each lambda's
   * blocks in reverse post-order. The pass manager does this after every pass.
   */
  sweep(): void {
    const lambdas = [this.main];
    const isReached = new Uint8Array(this.counts.lambdas);
    const reach = (lambda: Lambda): void => {
      if (isReached[lambda.id] === 0) lambdas.push(lambda);
      isReached[lambda.id] = 1;
    };
    const reachAll = (operands: readonly Operand[]): void => {
      for (const operand of operands) if (operand.kind === 'procedure') reach(operand.lambda);
    };
    isReached[this.main.id] = 1;
    let size = 0;
    for (const lambda of lambdas) {
      sweepBlocks(lambda);
      for (const { statements, exit } of lambda.blocks.values()) {
        size += statements.length + 1;
        for (const statement of statements) {
          if (statement.kind === 'closures') {
            for (const closure of statement.closures) reach(closure.lambda);
          }
          reachAll(statement.args);
        }
        if (exit.kind === 'call' && exit.callee.kind === 'procedure') reach(exit.callee.lambda);
        reachAll(exit.args);
      }
    }
    this.lambdas = lambdas;
    this.sizeAtSweep = size;
  }
}

/** Leaves just the reachable blocks, in reverse post-order with consequents before alternatives. */
export function sweepBlocks(lambda: Lambda): void {
  if (lambda.blocks.size === 1) return;
  const finished: Block[] = [];
  const seen = new Set<Label>().add(lambda.entry);
  const path = [lambda.block(lambda.entry)];
  while (path.length > 0) {
    const block = path[path.length - 1];
    const next = lastUnseen(block.exit, seen);
    if (next === undefined) {
      finished.push(block);
      path.pop();
    } else {
      seen.add(next);
      path.push(lambda.block(next));
    }
  }
  let place = finished.length;
  for (const block of lambda.blocks.values())
    if (place < 1 || block !== finished[--place]) place = -1;
  if (place === 0) return;
  lambda.blocks.clear();
  for (const block of finished.reverse()) lambda.blocks.set(block.label, block);
}

function lastUnseen(exit: Exit, seen: ReadonlySet<Label>): Label | undefined {
  if (exit.kind === 'branch' && !seen.has(exit.alternative)) return exit.alternative;
  const first = firstSuccessorOf(exit);
  return first === undefined || seen.has(first) ? undefined : first;
}

/** A lambda and all those whose closures it makes, directly or not, outermost first. */
export function lambdasWithin(outermost: Lambda): Lambda[] {
  const lambdas = [outermost];
  for (const lambda of lambdas) {
    for (const block of lambda.blocks.values()) {
      for (const statement of block.statements) {
        if (statement.kind !== 'closures') continue;
        for (const closure of statement.closures) lambdas.push(closure.lambda);
      }
    }
  }
  return lambdas;
}

/** The number of terms in a lambda and those within it. */
export function sizeWithin(outermost: Lambda): number {
  return lambdasWithin(outermost).reduce((size, lambda) => size + lambda.size, 0);
}
