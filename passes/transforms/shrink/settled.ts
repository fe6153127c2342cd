/** Most passes change few lambdas. Shrinking remembers those that it had no more to do for. */
import { type Lambda, type Term } from '../../../compiler/pass-api.js';

export class Settled {
  private readonly parts = new WeakMap<Lambda, readonly unknown[]>();
  private writes = '';

  /** A field that is no longer written may give any lambda more to fold. */
  assume(writes: string): void {
    this.writes = writes;
  }

  /** `lambdas` are an outermost one and those within it. */
  add(lambdas: readonly Lambda[]): void {
    const parts: unknown[] = [];
    this.everyPart(lambdas, (part) => parts.push(part) > 0);
    this.parts.set(lambdas[0], parts);
  }

  /** Whether the same objects still stand in the same places. */
  has(lambdas: readonly Lambda[]): boolean {
    const parts = this.parts.get(lambdas[0]);
    if (parts === undefined) return false;
    let next = 0;
    return this.everyPart(lambdas, (part) => part === parts[next++]) && next === parts.length;
  }

  private everyPart(lambdas: readonly Lambda[], visit: (part: unknown) => boolean): boolean {
    if (!visit(this.writes)) return false;
    for (const lambda of lambdas) {
      if (!visit(lambda) || !visit(lambda.rest)) return false;
      for (const { label, parameters, statements, exit } of lambda.blocks.values()) {
        if (!visit(label) || !parameters.every(visit)) return false;
        for (const statement of statements) if (!everyPartOf(statement, visit)) return false;
        if (!everyPartOf(exit, visit)) return false;
      }
    }
    return true;
  }
}

function everyPartOf(term: Term, visit: (part: unknown) => boolean): boolean {
  if (!visit(term) || !term.args.every(visit)) return false;
  switch (term.kind) {
    case 'operation':
    case 'check':
      return visit(term.primitive) && visit(term.known);
    case 'branch':
      return (
        visit(term.primitive) &&
        visit(term.known) &&
        visit(term.consequent) &&
        visit(term.alternative)
      );
    case 'jump':
      return visit(term.target);
    case 'call':
      return visit(term.callee) && visit(term.mode) && visit(term.next);
    default:
      return true;
  }
}
