/**
 * The precision clauses of the paper's section 4.1: a flow holds only if something gives it. For a
 * variable with one source this makes the implication an equivalence, and for one with none it is a
 * negation. Flows that give one another in a cycle remain possible, so there can still be many models.
 */
import type { Formula } from './formula.js';

/** The formula must hold nothing but implications so far. */
export function addPrecisionClauses(formula: Formula): void {
  const { literals, variableCount, clauseCount } = formula;
  // The clauses that give each variable, as linked lists of clause numbers from 1.
  const latest = new Int32Array(variableCount + 1);
  const earlier = new Int32Array(clauseCount + 1);
  const starts = new Int32Array(clauseCount + 1);
  const isFact = new Uint8Array(variableCount + 1);
  let count = 0;
  formula.forEachClause((start, end) => {
    const head = literals[end - 1];
    starts[++count] = start;
    earlier[count] = latest[head];
    latest[head] = count;
    if (end - start === 1) isFact[head] = 1;
  });

  const conjunctionAt = (start: number): number => {
    const body: number[] = [];
    for (let i = start; literals[i] < 0; i++) body.push(-literals[i]);
    if (body.length === 1) return body[0];
    const conjunction = formula.newVariable();
    formula.addImplication(body, conjunction);
    for (const condition of body) formula.addImplication([conjunction], condition);
    return conjunction;
  };
  for (let variable = 1; variable <= variableCount; variable++) {
    if (isFact[variable]) continue;
    const clause = [-variable];
    for (let at = latest[variable]; at !== 0; at = earlier[at]) {
      clause.push(conjunctionAt(starts[at]));
    }
    formula.addClause(clause);
  }
}
