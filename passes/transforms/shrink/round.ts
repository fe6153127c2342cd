/** One round of shrinking, over an outermost lambda and those within it. */
import type { Lambda, Located, Operand, PassContext } from '../../../compiler/pass-api.js';

export class Round {
  /** Lambdas that have changed in a way that may give the next round work. */
  readonly reshaped = new Set<Lambda>();
  private readonly counts = new Map<Operand, number>();
  private permission: boolean | undefined;

  constructor(
    readonly lambdas: readonly Lambda[],
    private readonly context: PassContext,
  ) {
    for (const lambda of lambdas) {
      for (const { statements, exit } of lambda.blocks.values()) {
        for (const { args } of statements) this.addUses(args);
        this.addUses(exit.args);
        if (exit.kind === 'call') this.addUse(exit.callee, 1);
      }
    }
  }

  /** A count may be too high, which only loses an opportunity, but never too low. */
  uses(operand: Operand): number {
    return this.counts.get(operand) ?? 0;
  }

  addUse(operand: Operand, count: number): void {
    if (operand.kind === 'variable') this.counts.set(operand, this.uses(operand) + count);
  }

  addUses(operands: readonly Operand[]): void {
    for (const operand of operands) this.addUse(operand, 1);
  }

  /** Asks before a change of mere bookkeeping. One remark covers all those of a round. */
  mayTidy(lambda: Lambda): boolean {
    const [outermost] = this.lambdas;
    this.permission ??= this.context.apply(outermost, `tidies ${outermost.name}`);
    if (this.permission) this.reshaped.add(lambda);
    return this.permission;
  }

  apply(lambda: Lambda, subject: Located, message: string): boolean {
    const isAllowed = this.context.apply(subject, message);
    if (isAllowed) this.reshaped.add(lambda);
    return isAllowed;
  }
}
