/** A propositional formula in clausal form, kept in one typed array in the layout of DIMACS. */

/** Indexed by variable: 1 for true. */
export type Model = Uint8Array;

export class Formula {
  variableCount = 0;
  clauseCount = 0;
  /** Each clause's literals and then a zero, up to `length`. */
  literals = new Int32Array(1024);
  length = 0;

  newVariable(): number {
    return ++this.variableCount;
  }

  addClause(clause: readonly number[]): void {
    this.reserve(clause.length + 1);
    for (const literal of clause) this.literals[this.length++] = literal;
    this.endClause();
  }

  /** If all of `body` is true, so is `head`, which is the clause's last literal. */
  addImplication(body: readonly number[], head: number): void {
    this.reserve(body.length + 2);
    for (const literal of body) this.literals[this.length++] = -literal;
    this.literals[this.length++] = head;
    this.endClause();
  }

  /** Gives the bounds in `literals` of each clause that starts at or after `from`. */
  forEachClause(visit: (start: number, end: number) => void, from = 0): void {
    const { literals, length } = this;
    for (let start = from, end = from; end < length; end++) {
      if (literals[end] !== 0) continue;
      visit(start, end);
      start = end + 1;
    }
  }

  isSatisfiedBy(model: Model): boolean {
    const { literals, length } = this;
    for (let i = 0, holds = false; i < length; i++) {
      const literal = literals[i];
      if (literal === 0 && !holds) return false;
      holds = literal !== 0 && (holds || (model[Math.abs(literal)] === 1) === literal > 0);
    }
    return true;
  }

  private endClause(): void {
    this.literals[this.length++] = 0;
    this.clauseCount++;
  }

  private reserve(count: number): void {
    if (this.length + count <= this.literals.length) return;
    const larger = new Int32Array(2 * (this.length + count));
    larger.set(this.literals);
    this.literals = larger;
  }
}

/** Finds models of one formula, which may grow between calls. */
export interface ModelFinder {
  /** The most clauses that it can take. */
  readonly capacity: number;
  /** For one that is costly to call: how many rounds' violations to foresee and add at once. */
  readonly roundsAhead: number;
  /** `undefined` if the formula has no model. */
  solve(formula: Formula): Model | undefined;
}
