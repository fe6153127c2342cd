/** Copies code with fresh variables and labels, as inlining and threading need. */
import type { Block, Exit, Label, Lambda, Operand, Statement, Variable } from './graph.js';
import { lambdasWithin, type Program } from './program.js';
import { replaceOperands, replaceSuccessors, staticProcedure } from './terms.js';

/** One renaming. Give it code in an order in which definitions come before uses. */
export class Cloner {
  readonly renamed = new Map<Variable, Operand>();
  /** Each lambda that was copied whole, with its copy. */
  readonly copies: [original: Lambda, copy: Lambda][] = [];
  private filled = 0;

  constructor(private readonly program: Program) {
    this.operand = this.operand.bind(this);
    this.variable = this.variable.bind(this);
  }

  operand(operand: Operand): Operand {
    return operand.kind === 'variable' ? (this.renamed.get(operand) ?? operand) : operand;
  }

  variable(original: Variable): Variable {
    const fresh = this.program.newVariable(original.name, original.at);
    this.renamed.set(original, fresh);
    return fresh;
  }

  /** Copies all of `from`'s blocks into `into`. Returns the copies, the entry first. */
  body(from: Lambda, into: Lambda): Block[] {
    const blocks = this.blocks(from, into);
    this.fillCopies();
    return blocks;
  }

  /** A copy of a lambda that has no free variables. Where that calls itself, so does the copy. */
  procedure(original: Lambda): Lambda {
    const copy = this.emptyCopy(original);
    this.fillCopies();
    for (const call of lambdasWithin(copy).flatMap((lambda) => lambda.calls())) {
      const isRecursive = call.callee.kind === 'procedure' && call.callee.lambda === original;
      if (isRecursive) call.callee = staticProcedure(copy);
    }
    return copy;
  }

  statements(statements: readonly Statement[]): Statement[] {
    const copied = statements.map((statement) => this.statement(statement));
    this.fillCopies();
    return copied;
  }

  /** The copy continues to the same labels. */
  exit<Kind extends Exit>(exit: Kind): Kind {
    const copied = { ...exit, args: [...exit.args] };
    replaceOperands(copied, this.operand);
    return copied;
  }

  private blocks(from: Lambda, into: Lambda): Block[] {
    const labels = new Map<Label, Label>();
    const blocks = [...from.blocks.values()].map((block) => {
      const parameters = block.parameters.map(this.variable);
      const statements = block.statements.map((statement) => this.statement(statement));
      const copied = this.program.newBlock(into, parameters, statements, this.exit(block.exit));
      copied.at = block.at;
      labels.set(block.label, copied.label);
      return copied;
    });
    for (const { exit } of blocks) replaceSuccessors(exit, (label) => labels.get(label) ?? label);
    return blocks;
  }

  private fillCopies(): void {
    while (this.filled < this.copies.length) {
      const [original, copy] = this.copies[this.filled++];
      copy.entry = this.blocks(original, copy)[0].label;
    }
  }

  private statement(statement: Statement): Statement {
    const args = statement.args.map(this.operand);
    switch (statement.kind) {
      case 'operation':
      case 'copy':
      case 'load':
        return { ...statement, args, result: this.variable(statement.result) };
      case 'check':
      case 'store':
        return { ...statement, args };
      case 'closures': {
        const closures = statement.closures.map(({ variable, lambda }) => ({
          variable: this.variable(variable),
          lambda: this.emptyCopy(lambda),
        }));
        return { ...statement, args, closures };
      }
    }
  }

  private emptyCopy(original: Lambda): Lambda {
    const copy = this.program.newLambda(original.name, original.at);
    copy.rest = original.rest;
    copy.checksArity = original.checksArity;
    copy.origin = original.origin;
    this.copies.push([original, copy]);
    return copy;
  }
}
