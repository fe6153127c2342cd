/**
 * What the one constraint generator asks of a solver. The constraints are "these types are in X",
 * "X is a subset of Y", and conditional ones. A conditional constraint is a function that states its
 * consequences when the solver calls it, so a solver pays only for the conditions that it tries.
 */
import type { Type } from '../../../compiler/pass-api.js';
import { mostConstants, type Token } from './tokens.js';

/** A set variable. Only the solver that made it looks inside. */
export type TokenSet = object;

/** A truth such as "this block may run", with the constraints that follow from it. */
export class Flag {
  isRaised = false;

  constructor(readonly consequences?: () => void) {}
}

/** A solver gives up by throwing this, and a cheaper analysis takes over. */
export class OverBudget extends Error {}

export abstract class Solver<Set extends TokenSet = TokenSet> {
  /** Whether `subset` makes two sets equal, unless the smaller is fixed. */
  readonly unifies: boolean = false;
  /** For a solver that states constraints before their conditions hold: those now in force. */
  conditions: readonly number[] | undefined = undefined;
  protected readonly tasks: (() => void)[] = [];
  private steps = 0;

  /** `gather` and `scatter` cost less than an edge for each token, where many sets are alike. */
  readonly sharesParts: boolean = false;

  /** The budget is in steps, so that a build does not depend on the machine. */
  constructor(private readonly budget = Infinity) {}

  abstract newSet(): Set;
  /** A set that holds just these. Nothing is ever added to it. */
  abstract fixedSet(types: Type, token?: number): Set;
  abstract addTypes(types: Type, set: Set): void;
  abstract subset(small: Set, large: Set): void;

  /**
   * Calls `then` for each token, other than a constant, that is ever in the set. Functions that are
   * given with the same `use` tie like parts of like tokens to their own sets.
   */
  abstract forEachToken(set: Set, then: (token: number) => void, use?: string): void;
  abstract forEachConstant(set: Set, then: (token: number) => void): void;
  /** Calls `then` with the types that are ever in the set, in batches of any size. */
  abstract forEachType(set: Set, then: (types: Type) => void): void;

  /** Satisfies all the constraints, those that are stated meanwhile included. */
  abstract solve(): void;
  abstract typesIn(set: Set): Type;
  abstract tokensIn(set: Set): readonly number[];

  /** Is told what a token stands for, before the token is used. */
  declare?(number: number, token: Token): void;

  /** The set of a top-level variable, which counts as used only once it is read. */
  newGlobalSet(): Set {
    return this.newSet();
  }

  /** The same object for any two sets that are known to be equal. */
  representative(set: Set): TokenSet {
    return set;
  }

  /** Includes in `target` a part of each token in `set`. One `use` always has the same parts. */
  gather(set: Set, use: string, partOf: (token: number) => Set | undefined, target: Set): void {
    const include = (token: number): void => {
      const part = partOf(token);
      if (part !== undefined) this.subset(part, target);
    };
    this.forEachToken(set, include, use);
  }

  /** The other way round: includes `source` in a part of each token in `set`. */
  scatter(set: Set, use: string, partOf: (token: number) => Set | undefined, source: Set): void {
    const include = (token: number): void => {
      const part = partOf(token);
      if (part !== undefined) this.subset(source, part);
    };
    this.forEachToken(set, include, use);
  }

  raise(flag: Flag): void {
    if (flag.isRaised) return;
    flag.isRaised = true;
    if (flag.consequences !== undefined) this.tasks.push(flag.consequences);
  }

  /** States constraints under other conditions, or under none if they define something shared. */
  under<Result>(conditions: readonly number[] | undefined, state: () => Result): Result {
    const outer = this.conditions;
    this.conditions = conditions;
    const result = state();
    this.conditions = outer;
    return result;
  }

  get spent(): number {
    return this.steps;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.budget) throw new OverBudget();
  }

  /** Consequences wait their turn here, so that the stack stays shallow. */
  protected runTasks(): void {
    for (let task = this.tasks.pop(); task !== undefined; task = this.tasks.pop()) task();
  }
}

export function isConstant(token: number): boolean {
  return token < mostConstants;
}
