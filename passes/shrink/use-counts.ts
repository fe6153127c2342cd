/** How often each variable is used, in the whole program. */
import { operandsOf, type Operand, type Program } from '../../compiler/pass-api.js';

export class UseCounts {
  private readonly counts: Int32Array;

  constructor(program: Program) {
    this.counts = new Int32Array(program.variableCount);
    for (const lambda of program.lambdas) {
      for (const { statements, exit } of lambda.blocks.values()) {
        for (const { args } of statements) this.add(args);
        this.add(operandsOf(exit));
      }
    }
  }

  /** A count may be too high, which only loses an opportunity, but never too low. */
  of(operand: Operand): number {
    return operand.kind === 'variable' ? (this.counts[operand.id] ?? Infinity) : Infinity;
  }

  add(operands: readonly Operand[]): void {
    for (const operand of operands) if (operand.kind === 'variable') this.counts[operand.id]++;
  }
}
