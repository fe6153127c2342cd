/**
 * The paper's encoding in full: every rule is written out for every value that there is, before the
 * solver is asked once. Any model is a sound answer, though not always the least.
 */
import type { Lambda } from '../../../../compiler/pass-api.js';
import { OverBudget, type Flag } from '../solver.js';
import { allTypeBits, type Token } from '../tokens.js';
import { bitsOf, Encoder, firstToken, type EncodedSet, type Rule } from './encoder.js';
import type { ModelFinder } from './formula.js';
import { addPrecisionClauses } from './precision.js';

export interface FullEncoding {
  readonly hasData: boolean;
  readonly minimizes: boolean;
  /** Section 4.1. */
  readonly hasPrecisionClauses: boolean;
  /** Section 4.2: lambdas that are only ever operators need no variables. */
  readonly operators: ReadonlySet<Lambda>;
  /** Section 4.2: a clause whose head is among its conditions says nothing. */
  readonly omitsTautologies: boolean;
}

export class FullEncoder extends Encoder {
  protected readonly encoding = 'full';
  private readonly members: number[];
  /** Each with the number of members that it has been written out for. */
  private readonly rules: { readonly rule: Rule; done: number }[] = [];

  constructor(
    finder: ModelFinder,
    private readonly options: FullEncoding,
  ) {
    super(finder, options.minimizes, 10 * finder.capacity);
    this.members = options.hasData ? bitsOf(allTypeBits) : [];
  }

  override declare(number: number, token: Token): void {
    if (token.kind === 'closure' && this.options.operators.has(token.lambda)) return;
    this.members.push(firstToken + number);
  }

  /** Writing out a rule can make new rules and new tokens, so this goes on until there are none. */
  encode(): void {
    const { members, rules } = this;
    for (let known = -1; known < members.length;) {
      known = members.length;
      this.runTasks();
      for (const entry of rules) {
        const { rule } = entry;
        this.spend(members.length - entry.done);
        while (entry.done < members.length) {
          const member = members[entry.done++];
          if (member < rule.low || member >= rule.high) continue;
          this.apply(rule, member, this.variableFor(rule.set, member));
        }
        this.runTasks();
      }
    }
    if (this.options.hasPrecisionClauses) addPrecisionClauses(this.formula);
  }

  protected encodeAndSolve(): void {
    this.encode();
    if (this.formula.clauseCount > this.finder.capacity) throw new OverBudget();
    this.findModel();
  }

  protected addRule(rule: Rule): void {
    this.rules.push({ rule, done: 0 });
  }

  protected derive(conditions: readonly number[], set: EncodedSet, member: number): void {
    this.implyUnlessTrivial(conditions, this.variableFor(set, member));
  }

  protected deriveFlag({ consequences }: Flag, variable: number, isNew: boolean): void {
    if (isNew && consequences) this.tasks.push(() => this.under([variable], consequences));
    this.implyUnlessTrivial(this.conditions ?? [], variable);
  }

  private implyUnlessTrivial(body: readonly number[], head: number): void {
    if (!this.options.omitsTautologies || !body.includes(head)) this.imply(body, head);
  }

  private variableFor(set: EncodedSet, member: number): number {
    return (set.variables[member] ??= this.formula.newVariable());
  }
}
