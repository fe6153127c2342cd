/** The program's operations, which of their operands look like flonums, and edits around them. */
import {
  primitiveNamed,
  remember,
  Type,
  type Lambda,
  type Operand,
  type Operation,
  type Program,
  type Statement,
} from '../../../compiler/pass-api.js';
import type { ControlFlow } from '../../analyses/cfa/control-flow.js';

export class Survey {
  readonly operations: readonly Operation[];
  private readonly computed: Set<Operand>;
  private readonly replacements = new Map<Statement, Statement[]>();

  constructor(
    readonly program: Program,
    readonly flow: ControlFlow,
    readonly isExpected: (operand: Operand) => boolean,
  ) {
    this.operations = program.lambdas.flatMap((lambda) =>
      lambda.terms().filter((term) => term.kind === 'operation'),
    );
    const arithmetic = this.operations.filter(
      ({ primitive }) => primitive.flow === undefined && primitive.result & Type.flonum,
    );
    this.computed = new Set(arithmetic.map(({ result }) => result).filter(this.isExpected));
    for (const lambda of this.hasComputedFlonums ? program.lambdas : []) this.followJumps(lambda);
  }

  get hasComputedFlonums(): boolean {
    return this.computed.size > 0;
  }

  /** Whether it is expected to be a flonum that arithmetic has just made. */
  isComputed(operand: Operand): boolean {
    return this.computed.has(operand);
  }

  /** Passes the operation's result through a primitive. */
  convertResult(operation: Operation, name: string): void {
    const { result, at } = operation;
    operation.result = this.program.newVariable();
    const [primitive, args] = [primitiveNamed(name), [operation.result]];
    this.around(operation).push({ kind: 'operation', result, primitive, args, at });
  }

  /** Passes one of the operation's operands through a primitive. */
  convertOperand(operation: Operation, index: number, name: string): void {
    const { args, at } = operation;
    const [primitive, result] = [primitiveNamed(name), this.program.newVariable()];
    this.around(operation).unshift({
      kind: 'operation',
      result,
      primitive,
      args: [args[index]],
      at,
    });
    args[index] = result;
  }

  insertAll(): void {
    for (const { blocks } of this.program.lambdas) {
      for (const block of blocks.values()) {
        block.statements = block.statements.flatMap((each) => this.replacements.get(each) ?? each);
      }
    }
  }

  private followJumps(lambda: Lambda): void {
    for (const { exit } of lambda.blocks.values()) {
      if (exit.kind !== 'jump') continue;
      lambda.block(exit.target).parameters.forEach((parameter, i) => {
        if (this.computed.has(exit.args[i])) this.computed.add(parameter);
      });
    }
  }

  private around(operation: Operation): Statement[] {
    return remember(this.replacements, operation, () => [operation]);
  }
}
