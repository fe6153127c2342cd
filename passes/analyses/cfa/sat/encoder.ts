/**
 * Constraints as clauses, after Lyde and Might, "Control-Flow Analysis with SAT Solvers". A variable
 * says that a set has a member, or that a flag is raised, and each constraint is an implication from
 * its conditions. A fixed set needs no variables, which is how the paper's four cases arise: a lambda
 * as operator or operand is a fixed set, and drops its literal from the clause.
 */
import { CompileError, type Type } from '../../../../compiler/pass-api.js';
import { OverBudget, Solver, type Flag } from '../solver.js';
import { mostConstants } from '../tokens.js';
import { Formula, type Model, type ModelFinder } from './formula.js';

/** Below this, a member is the number of a type's bit. From it on, members are tokens. */
export const firstToken = 32;

export class EncodedSet {
  /** By member. */
  readonly variables: (number | undefined)[] = [];

  constructor(readonly fixedMembers?: readonly number[]) {}
}

/** A constraint on each member of a set, from `low` and below `high`. */
export interface Rule {
  readonly set: EncodedSet;
  readonly low: number;
  readonly high: number;
  readonly conditions: readonly number[];
  /** A set that the member is in too, or a function that states what follows. */
  readonly consequence: EncodedSet | ((member: number) => void);
}

export interface EncodingStatistics {
  readonly encoding: 'full' | 'lazy';
  readonly variables: number;
  readonly clauses: number;
  readonly solverCalls: number;
  readonly solvingMilliseconds: number;
}

/** The most models that the search for the least one goes through. */
const mostImprovements = 200;

export abstract class Encoder extends Solver<EncodedSet> {
  readonly formula = new Formula();
  readonly flagVariables = new Map<Flag, number>();
  protected abstract readonly encoding: EncodingStatistics['encoding'];
  protected model: Model = new Uint8Array();
  private solverCalls = 0;
  private solvingMilliseconds = 0;
  private flowClauses: number | undefined;

  /** With `minimizes`, the negation of every variable is a soft clause. */
  constructor(
    protected readonly finder: ModelFinder,
    private readonly minimizes: boolean,
    budget: number,
  ) {
    super(budget);
  }

  protected abstract addRule(rule: Rule): void;
  /** States that the member is in the set if the conditions hold. */
  protected abstract derive(conditions: readonly number[], set: EncodedSet, member: number): void;
  /** States that a flag's variable is true if the conditions in force hold. */
  protected abstract deriveFlag(flag: Flag, variable: number, isNew: boolean): void;
  /** Leaves in `model` one that satisfies all the constraints. */
  protected abstract encodeAndSolve(): void;

  get statistics(): EncodingStatistics {
    const { encoding, formula, solverCalls, solvingMilliseconds } = this;
    const clauses = this.flowClauses ?? formula.clauseCount;
    return {
      encoding,
      variables: formula.variableCount,
      clauses,
      solverCalls,
      solvingMilliseconds,
    };
  }

  newSet(): EncodedSet {
    return new EncodedSet();
  }

  fixedSet(types: Type, token?: number): EncodedSet {
    return new EncodedSet([...bitsOf(types), ...(token === undefined ? [] : [firstToken + token])]);
  }

  addTypes(types: Type, set: EncodedSet): void {
    for (const bit of bitsOf(types)) this.derive(this.conditions ?? [], set, bit);
  }

  subset(small: EncodedSet, large: EncodedSet): void {
    this.watch(small, 0, Infinity, large);
  }

  forEachToken(set: EncodedSet, then: (token: number) => void): void {
    this.watch(set, firstToken + mostConstants, Infinity, (member) => then(member - firstToken));
  }

  forEachConstant(set: EncodedSet, then: (token: number) => void): void {
    this.watch(set, firstToken, firstToken + mostConstants, (member) => then(member - firstToken));
  }

  forEachType(set: EncodedSet, then: (types: Type) => void): void {
    this.watch(set, 0, firstToken, (bit) => then(1 << bit));
  }

  /** A flag that is first raised under no conditions needs no variable. */
  override raise(flag: Flag): void {
    if (flag.isRaised) return;
    const known = this.flagVariables.get(flag);
    if (known === undefined && !this.conditions?.length) return super.raise(flag);
    const variable = known ?? this.formula.newVariable();
    this.flagVariables.set(flag, variable);
    this.deriveFlag(flag, variable, known === undefined);
  }

  solve(): void {
    this.encodeAndSolve();
    this.flowClauses = this.formula.clauseCount;
    if (this.minimizes) this.minimize();
    for (const [flag, variable] of this.flagVariables) flag.isRaised = this.model[variable] === 1;
  }

  typesIn(set: EncodedSet): Type {
    if (set.fixedMembers !== undefined) {
      return set.fixedMembers.reduce((all, bit) => (bit < firstToken ? all | (1 << bit) : all), 0);
    }
    let types = 0;
    for (let bit = 0; bit < firstToken; bit++) types |= this.model[set.variables[bit] ?? 0] << bit;
    return types;
  }

  tokensIn({ fixedMembers, variables }: EncodedSet): number[] {
    const members =
      fixedMembers ?? variables.flatMap((variable, at) => (this.model[variable ?? 0] ? [at] : []));
    return members.filter((member) => member >= firstToken).map((member) => member - firstToken);
  }

  /** `variable` says that the rule's set has the member. It is absent if that is certain. */
  protected apply(rule: Rule, member: number, variable: number | undefined): void {
    const { consequence } = rule;
    const isKnown = variable === undefined || rule.conditions.includes(variable);
    const conditions = isKnown ? rule.conditions : [...rule.conditions, variable];
    if (consequence instanceof EncodedSet) this.derive(conditions, consequence, member);
    else this.under(conditions, () => consequence(member));
  }

  protected imply(body: readonly number[], head: number): void {
    if (this.formula.clauseCount >= this.finder.capacity) throw new OverBudget();
    this.formula.addImplication(body, head);
  }

  protected findModel(): void {
    if (!this.tryToFindModel()) {
      throw new CompileError('the SAT solver says that the clauses have no model, but they have');
    }
  }

  private tryToFindModel(): boolean {
    const start = performance.now();
    const model = this.finder.solve(this.formula);
    this.solvingMilliseconds += performance.now() - start;
    this.solverCalls++;
    this.model = model ?? this.model;
    return model !== undefined;
  }

  /**
   * MaxSAT by repeated improvement: keep the soft clauses that hold, and ask for one more. That finds
   * a minimal model, and clauses with one positive literal each have no other than the optimum.
   */
  private minimize(): void {
    const { formula } = this;
    const isKeptFalse = new Uint8Array(formula.variableCount + 1);
    for (let round = 0; round < mostImprovements; round++) {
      const oneFewer: number[] = [];
      for (let variable = 1; variable <= formula.variableCount; variable++) {
        if (this.model[variable]) oneFewer.push(-variable);
        else if (isKeptFalse[variable]++ === 0) formula.addClause([-variable]);
      }
      if (oneFewer.length === 0) return;
      formula.addClause(oneFewer);
      if (!this.tryToFindModel()) return;
    }
    throw new OverBudget();
  }

  private watch(set: EncodedSet, low: number, high: number, then: Rule['consequence']): void {
    const rule = { set, low, high, conditions: this.conditions ?? [], consequence: then };
    if (set.fixedMembers === undefined) return this.addRule(rule);
    for (const member of set.fixedMembers) {
      if (member >= low && member < high) this.apply(rule, member, undefined);
    }
  }
}

export function bitsOf(types: Type): number[] {
  const bits: number[] = [];
  for (let rest = types; rest !== 0; rest &= rest - 1) bits.push(31 - Math.clz32(rest & -rest));
  return bits;
}
