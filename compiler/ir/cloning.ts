/** Copies code with fresh variables and labels, as inlining and threading need. */
import type {
  Block,
  Branch,
  Call,
  Check,
  Exit,
  Label,
  Lambda,
  Operand,
  Operation,
  Statement,
  Variable,
} from './graph.js';
import { lambdasWithin, type Program } from './program.js';
import { replaceOperands, replaceSuccessors, staticProcedure } from './terms.js';

/** A copy must have the optional fields too. */
type Whole<Term> = Record<keyof Term, unknown>;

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
    const copied = copyExit(exit) as Kind;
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
    const { kind, at } = statement;
    switch (kind) {
      case 'operation': {
        const { primitive, known, spread } = statement;
        const result = this.variable(statement.result);
        return { kind, result, primitive, args, at, known, spread } satisfies Whole<Operation>;
      }
      case 'check': {
        const { primitive, message, known, proved } = statement;
        return { kind, primitive, args, message, at, known, proved } satisfies Whole<Check>;
      }
      case 'copy':
        return { kind, result: this.variable(statement.result), args, at };
      case 'load': {
        const { global, early } = statement;
        return { kind, result: this.variable(statement.result), global, early, args, at };
      }
      case 'store':
        return { kind, global: statement.global, args, at };
      case 'closures': {
        const closures = statement.closures.map(({ variable, lambda }) => ({
          variable: this.variable(variable),
          lambda: this.emptyCopy(lambda),
        }));
        return { kind, closures, args, at };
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

function copyExit(exit: Exit): Exit {
  const { kind, at } = exit;
  const args = exit.args.slice();
  switch (kind) {
    case 'jump':
      return { kind, target: exit.target, args, at };
    case 'branch': {
      const { primitive, consequent, alternative, known } = exit;
      return { kind, primitive, args, consequent, alternative, at, known } satisfies Whole<Branch>;
    }
    case 'call': {
      const { callee, mode, next, exits, direct, bounded } = exit;
      return { kind, callee, args, mode, next, at, exits, direct, bounded } satisfies Whole<Call>;
    }
    case 'dispatch':
      return { kind, arities: exit.arities, args, at };
    case 'return':
    case 'unreachable':
      return { kind, args, at };
  }
}
