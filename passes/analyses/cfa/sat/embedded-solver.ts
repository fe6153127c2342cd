/** MiniSat within this process. It keeps what it has learnt, and is given only the new clauses. */
import instantiate from 'logic-solver/minisat.js';
import type { Formula, Model, ModelFinder } from './formula.js';

export class EmbeddedSolver implements ModelFinder {
  /** Its heap is fixed at 64 MiB. */
  readonly capacity = 350_000;
  readonly roundsAhead = 0;
  private instance: ReturnType<typeof instantiate> | undefined;
  private given = 0;

  solve(formula: Formula): Model | undefined {
    const { literals, length, variableCount } = formula;
    if (this.instance === undefined) (this.instance = instantiate())._createTheSolver();
    const minisat = this.instance;
    if (variableCount > 0) minisat._ensureVar(variableCount);

    const address = minisat._malloc(4 * (length - this.given + 1));
    minisat.HEAP32.set(literals.subarray(this.given, length), address >> 2);
    formula.forEachClause(
      (start) => minisat._addClause(address + 4 * (start - this.given)),
      this.given,
    );
    minisat._free(address);
    this.given = length;
    if (!minisat._solve()) return undefined;

    const model = new Uint8Array(variableCount + 1);
    const values = minisat.HEAP8.subarray(minisat._getSolution());
    for (let i = 0; i < variableCount; i++) model[i + 1] = values[i] === 0 ? 1 : 0;
    return model;
  }
}
