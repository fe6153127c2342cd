/**
 * The same encoding on demand: solve, add the clauses that the model violates, and solve again until
 * it violates none. A variable that no clause mentions yet is false. The conditions of a violated
 * clause are all true, and earlier clauses force them to be, so a flow never has to be taken back, each
 * round looks only at what has newly come true, and every solver arrives at the least solution.
 */
import { CompileError, remember } from '../../../../compiler/pass-api.js';
import type { Flag } from '../solver.js';
import { EncodedSet, Encoder, type Rule } from './encoder.js';

/** A variable that the last model has false, though a clause just added demands it. */
type Demand = { readonly variable: number } & (
  { readonly set: EncodedSet; readonly member: number } | { readonly flag: Flag }
);

export class LazyEncoder extends Encoder {
  protected readonly encoding = 'lazy';
  private demands: Demand[] = [];
  private readonly watched = new Map<EncodedSet, { rules: Rule[]; members: number[] }>();

  protected encodeAndSolve(): void {
    this.runTasks();
    for (let round = 0; this.demands.length > 0; round++) {
      const isAsked = round % (this.finder.roundsAhead + 1) === 0;
      if (isAsked) this.findModel();
      const { demands, model } = this;
      this.demands = [];
      for (const demand of demands) {
        if (!isAsked || model[demand.variable]) this.follow(demand);
        else
          throw new CompileError('the SAT solver gave a model that does not satisfy the clauses');
      }
    }
    if (this.model.length <= this.formula.variableCount) this.findModel();
  }

  protected addRule(rule: Rule): void {
    const { rules, members } = this.watchOf(rule.set);
    rules.push(rule);
    for (let i = 0, count = members.length; i < count; i++) this.test(rule, members[i]);
  }

  protected derive(conditions: readonly number[], set: EncodedSet, member: number): void {
    if (set.variables[member] !== undefined) return;
    const variable = (set.variables[member] = this.formula.newVariable());
    this.imply(conditions, variable);
    this.demands.push({ variable, set, member });
  }

  protected deriveFlag(flag: Flag, variable: number, isNew: boolean): void {
    if (!isNew) return;
    this.imply(this.conditions ?? [], variable);
    this.demands.push({ variable, flag });
  }

  /** Looks for the clauses that are violated now that this variable is true. */
  private follow(demand: Demand): void {
    if ('flag' in demand) {
      const { consequences } = demand.flag;
      if (consequences !== undefined) this.under([demand.variable], consequences);
    } else {
      const { rules, members } = this.watchOf(demand.set);
      members.push(demand.member);
      for (let i = 0, count = rules.length; i < count; i++) this.test(rules[i], demand.member);
    }
    this.runTasks();
  }

  private test(rule: Rule, member: number): void {
    const { set, low, high, consequence } = rule;
    this.spend(1);
    if (member < low || member >= high) return;
    if (consequence instanceof EncodedSet && consequence.variables[member] !== undefined) return;
    this.apply(rule, member, set.variables[member]);
  }

  private watchOf(set: EncodedSet): { rules: Rule[]; members: number[] } {
    return remember(this.watched, set, () => ({ rules: [], members: [] }));
  }
}
