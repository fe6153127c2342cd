/** The generator's sets and tokens: the layer between the heap and whichever solver is at work. */
import { remember, Type, typeOfValue, type Value } from '../../../compiler/pass-api.js';
import type { Abstraction } from './abstraction.js';
import type { Solver, TokenSet } from './solver.js';
import { mostConstants, wholly, type Token } from './tokens.js';

export class Sets {
  /** By number. */
  readonly tokens = new Array<Token>(mostConstants);
  readonly singletons = new Array<TokenSet>(mostConstants);
  readonly hasData: boolean;
  private readonly atomSets = new Map<Type, TokenSet>();
  private readonly constants = new Map<Value, TokenSet>();

  constructor(
    readonly solver: Solver,
    readonly abstraction: Abstraction,
  ) {
    this.hasData = !abstraction.isPure;
  }

  /** A set that holds just a new token. */
  newToken(token: Token, type: Type, number = this.tokens.length): TokenSet {
    this.tokens[number] = token;
    this.solver.declare?.(number, token);
    return (this.singletons[number] = this.solver.fixedSet(this.hasData ? type : 0, number));
  }

  atoms(type: Type): TokenSet {
    const mask = this.hasData ? wholly(type) : 0;
    return remember(this.atomSets, mask, () => this.solver.fixedSet(mask));
  }

  /** Other constants are known only by their type. */
  trackConstants(values: ReadonlySet<Value>): void {
    [...values].forEach((value, i) =>
      this.constants.set(value, this.newToken({ kind: 'constant', value }, typeOfValue(value), i)),
    );
  }

  atom(value: Value | undefined): TokenSet {
    return this.constants.get(value as Value) ?? this.atoms(typeOfValue(value));
  }

  addTypes(type: Type, set: TokenSet): void {
    if (this.hasData) this.solver.addTypes(wholly(type), set);
  }

  include(small: TokenSet, large: TokenSet): void {
    this.abstraction.trace?.(small, large);
    this.solver.subset(small, large);
  }

  union(...sets: TokenSet[]): TokenSet {
    const result = this.solver.newSet();
    for (const set of sets) this.include(set, result);
    return result;
  }

  /** A set that unification can pass values through, which it cannot do with a fixed one. */
  loosen(set: TokenSet): TokenSet {
    return this.solver.unifies ? this.union(set) : set;
  }

  forEach(set: TokenSet, then: (token: Token) => void, use?: string): void {
    this.solver.forEachToken(set, (number) => then(this.tokens[number]), use);
  }

  restrict(values: TokenSet, type: Type): TokenSet {
    const { solver, tokens, singletons } = this;
    if (solver.unifies) return values;
    const result = solver.newSet();
    const partOf = (number: number): TokenSet | undefined =>
      typeOfToken(tokens[number]) & type ? singletons[number] : undefined;
    this.abstraction.trace?.(values, result);
    solver.under(undefined, () => {
      solver.forEachType(values, (types) => solver.addTypes(types & wholly(type), result));
      solver.gather(values, `type ${type}`, partOf, result);
      solver.forEachConstant(values, (number) => {
        if (partOf(number) !== undefined) solver.subset(singletons[number], result);
      });
    });
    return result;
  }
}

function typeOfToken(token: Token): Type {
  if (token.kind === 'constant') return typeOfValue(token.value);
  if (token.kind === 'object') return token.type;
  return token.kind === 'unknown' ? Type.any : Type.procedure;
}
