/**
 * Tail recursion modulo `cons`. A procedure that returns `(cons x (itself …))` builds its list from
 * the front in a loop, filling in each cdr later. A continuation that was entered twice would see
 * those stores, so none of the procedure's calls may return twice.
 */
import {
  constant,
  definePass,
  jump,
  primitiveNamed,
  type Block,
  type Call,
  type Exit,
  type Lambda,
  type Operand,
  type Operation,
  type Position,
  type Program,
  type Variable,
} from '../../compiler/pass-api.js';
import { returnsTwice } from '../analyses/effects.js';
import { findKnownUses } from '../analyses/known-uses.js';
import { openLoop } from './loop-header.js';

/** A recursive call, and the `cons` that is all that waits for it. */
interface Recursion {
  readonly block: Block;
  readonly call: Call;
  readonly cons: Operation;
}

export const tailCons = definePass({
  name: 'tail-cons',
  summary: 'Turn recursion under cons into a loop that builds the list from the front',
  run(program, context) {
    const mayReturnTwice = returnsTwice(program, context);
    for (const [lambda, { calls }] of findKnownUses(program.lambdas)) {
      const recursions = calls.flatMap(({ call, block, caller }): Recursion[] => {
        const cons = caller === lambda && !lambda.rest ? waitingCons(lambda, call) : undefined;
        return cons === undefined ? [] : [{ block, call, cons }];
      });
      if (recursions.length === 0) continue;
      const [{ call }] = recursions;
      if (lambda.calls().some(mayReturnTwice))
        context.missed(call, `${lambda.name} stays recursive: a call in it may return twice`);
      else if (context.apply(call, `${lambda.name} builds its list in a loop`))
        new ListLoop(program, lambda).make(recursions);
    }
  },
});

function waitingCons(lambda: Lambda, call: Call): Operation | undefined {
  if (call.next === undefined) return undefined;
  const { parameters, statements, exit } = lambda.block(call.next);
  const [cons] = statements;
  if (
    statements.length !== 1 ||
    cons.kind !== 'operation' ||
    cons.primitive !== primitiveNamed('cons')
  )
    return undefined;
  const isLast = exit.kind === 'return' && exit.args[0] === cons.result;
  return isLast && cons.args[1] === parameters[0] && cons.args[0] !== parameters[0]
    ? cons
    : undefined;
}

/** The loop carries the list's first and last pairs, both empty at first, and its length. */
class ListLoop {
  private readonly first: Variable;
  private readonly last: Variable;
  private readonly length: Variable;

  constructor(
    private readonly program: Program,
    private readonly lambda: Lambda,
  ) {
    [this.first, this.last, this.length] = ['first', 'last', 'length'].map((name) =>
      program.newVariable(name),
    );
  }

  make(recursions: readonly Recursion[]): void {
    const { program, lambda, first, last, length } = this;
    const blocks = [...lambda.blocks.values()];
    const header = openLoop(program, lambda, [null, null, 0].map(constant));
    header.parameters.push(first, last, length);

    for (const block of blocks) {
      const { exit } = block;
      if (exit.kind === 'return') {
        this.onceStarted(block, exit, this.finish([], exit.args[0], exit.at));
      } else if (exit.kind === 'call' && exit.next === undefined) {
        // While the list is empty, this was a tail call and must stay one.
        const result = program.newVariable();
        const next = this.finish([result], result, exit.at).label;
        this.onceStarted(
          block,
          exit,
          program.newBlock(lambda, [], [], { ...exit, args: [...exit.args], next }),
        );
      }
    }
    for (const { block, call, cons } of recursions) {
      const { at } = call;
      const pair = this.operation('cons', [cons.args[0], constant(null)], cons.at);
      const longer = this.operation('%deeper', [length], at);
      const again = (head: Operand): Exit =>
        jump(header.label, [...call.args, head, pair.result, longer.result], at);
      block.statements.push(pair, longer);
      const link = this.operation('set-cdr!', [last, pair.result], at);
      this.onceStarted(
        block,
        again(pair.result),
        program.newBlock(lambda, [], [link], again(first)),
      );
    }
  }

  /** Ends `block` with `whileEmpty` or, once the list has a pair, by going to `afterwards`. */
  private onceStarted(block: Block, whileEmpty: Exit, afterwards: Block): void {
    const consequent = this.program.newBlock(this.lambda, [], [], whileEmpty).label;
    const primitive = primitiveNamed('null?');
    block.exit = {
      kind: 'branch',
      primitive,
      args: [this.last],
      consequent,
      alternative: afterwards.label,
      at: whileEmpty.at,
    };
  }

  private finish(parameters: Variable[], tail: Operand, at: Position | undefined): Block {
    const link = this.operation('set-cdr!', [this.last, tail], at);
    return this.program.newBlock(this.lambda, parameters, [link], {
      kind: 'return',
      args: [this.first],
      at,
    });
  }

  private operation(name: string, args: Operand[], at: Position | undefined): Operation {
    return {
      kind: 'operation',
      result: this.program.newVariable(),
      primitive: primitiveNamed(name),
      args,
      at,
    };
  }
}
