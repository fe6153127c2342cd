/**
 * The paper's section 5.1: the clauses are conjoined into a reduced, ordered binary decision diagram.
 * The path that takes "false" wherever it can is the least model. Later variables are nearer the root.
 */
import { OverBudget } from '../solver.js';
import type { Formula, Model, ModelFinder } from './formula.js';

const [never, always] = [0, 1];
const mostNodes = 100_000;
const mostSteps = 300_000;

export class DecisionDiagram implements ModelFinder {
  readonly capacity = mostNodes;
  readonly roundsAhead = 0;
  private readonly variables = [0, 0];
  private readonly lows = [never, always];
  private readonly highs = [never, always];
  private readonly unique = new Map<number, number>();
  /** Variables that every model so far has true. Leaving them out of clauses saves long walks. */
  private readonly forced: boolean[] = [];
  private root = always;
  private given = 0;
  private steps = 0;

  solve(formula: Formula): Model | undefined {
    formula.forEachClause((start, end) => {
      const clause = [...formula.literals.subarray(start, end)];
      if (clause.some((literal) => this.forced[literal] || clause.includes(-literal))) return;
      const open = clause.filter((literal) => !this.forced[-literal]);
      if (open.length === 1 && open[0] > 0) this.forced[open[0]] = true;
      this.root = this.conjoin([...new Set(open)].sort((a, b) => Math.abs(b) - Math.abs(a)));
    }, this.given);
    this.given = formula.length;
    if (this.root === never) return undefined;

    const model = new Uint8Array(formula.variableCount + 1);
    for (let node = this.root; node !== always;) {
      const isNeeded = this.lows[node] === never;
      if (isNeeded) model[this.variables[node]] = 1;
      node = isNeeded ? this.highs[node] : this.lows[node];
    }
    return model;
  }

  private node(variable: number, low: number, high: number): number {
    if (low === high) return low;
    const key = (variable * mostNodes + low) * mostNodes + high;
    let node = this.unique.get(key);
    if (node === undefined) {
      node = this.variables.push(variable) - 1;
      if (node >= mostNodes) throw new OverBudget();
      this.lows.push(low);
      this.highs.push(high);
      this.unique.set(key, node);
    }
    return node;
  }

  /** The root and a clause. A task is a node with the clause's literals from some index on. */
  private conjoin(clause: readonly number[]): number {
    const width = clause.length + 1;
    const results = new Map<number, number>();
    const pending: number[] = [];
    const resultOf = (node: number, index: number): number | undefined => {
      if (node === never || index === clause.length) return never;
      const result = results.get(node * width + index);
      if (result === undefined) pending.push(node * width + index);
      return result;
    };

    resultOf(this.root, 0);
    while (pending.length > 0) {
      if (++this.steps > mostSteps) throw new OverBudget();
      const task = pending[pending.length - 1];
      const [node, index] = [Math.floor(task / width), task % width];
      const literal = clause[index];
      const top = Math.max(this.variables[node], Math.abs(literal));
      const isSplit = this.variables[node] === top;
      const branch = (child: number, satisfying: number): number | undefined =>
        literal === satisfying
          ? child
          : resultOf(child, literal === -satisfying ? index + 1 : index);
      const low = branch(isSplit ? this.lows[node] : node, -top);
      const high = branch(isSplit ? this.highs[node] : node, top);
      if (low === undefined || high === undefined) continue;
      results.set(task, this.node(top, low, high));
      pending.pop();
    }
    return resultOf(this.root, 0) as number;
  }
}
