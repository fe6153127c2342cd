/**
 * The constraints of 0CFA: one set for each variable, global, field and result. A lambda's body
 * gives its constraints only once some call reaches it.
 */
import {
  canFail,
  fits,
  remember,
  Type,
  type Arity,
  type Call,
  type Global,
  type Lambda,
  type Operand,
  type Operation,
  type Program,
  type Term,
} from '../../compiler/pass-api.js';
import type { CubicSolver, TokenSet } from './cubic-solver.js';
import { Heap, type Token } from './heap.js';

/** The sets of a call's arguments: `fixed`, and then any number of `more`. */
interface Arguments {
  readonly fixed: readonly TokenSet[];
  readonly more: TokenSet | undefined;
}

export class Constraints extends Heap {
  /** Indexed by id. */
  readonly variables: (TokenSet | undefined)[];
  readonly globals = new Map<Global, TokenSet>();
  /** It has an entry for each lambda that may be called. */
  readonly results = new Map<Lambda, TokenSet>();
  readonly escaping = new Set<Lambda>();
  private readonly closures = new Map<Lambda, TokenSet>();
  private readonly restItems = new Map<Lambda, TokenSet>();

  constructor(program: Program, solver: CubicSolver, mergeSites: boolean) {
    super(solver, mergeSites);
    this.variables = new Array<TokenSet | undefined>(program.variableCount).fill(undefined);
    this.enter(program.main);
  }

  protected override callFromOutside(
    token: Token,
    fixed: readonly TokenSet[],
    more: TokenSet | undefined,
    result: TokenSet,
  ): void {
    if (token.kind === 'lambda') this.escaping.add(token.lambda);
    this.apply(token, { fixed, more }, result);
  }

  private readonly setOf = (operand: Operand): TokenSet => {
    if (operand.kind === 'variable') return (this.variables[operand.id] ??= this.solver.newSet());
    return operand.kind === 'constant' ? this.literal(operand.value) : this.closure(operand.lambda);
  };

  private closure(lambda: Lambda): TokenSet {
    return remember(this.closures, lambda, () =>
      this.newToken({ kind: 'lambda', lambda }, Type.procedure),
    );
  }

  private global(global: Global): TokenSet {
    return remember(this.globals, global, () => this.solver.newSet());
  }

  /** Returns the set of its results. */
  private enter(lambda: Lambda): TokenSet {
    return remember(this.results, lambda, () => {
      const result = this.solver.newSet();
      this.solver.later(() => {
        for (const term of lambda.terms()) this.constrain(term, lambda, result);
      });
      return result;
    });
  }

  /** A variable with one source shares that source's set, unless its own is already in use. */
  private define(variable: Operand & { kind: 'variable' }, values: TokenSet): void {
    const own = this.variables[variable.id];
    if (own === undefined) this.variables[variable.id] = values;
    else this.solver.subset(values, own);
  }

  private constrain(term: Term, lambda: Lambda, result: TokenSet): void {
    const { solver } = this;
    const args = term.args.map(this.setOf);
    switch (term.kind) {
      case 'operation':
        if (canFail(term)) for (const arg of args) this.suspect(arg);
        return this.define(term.result, this.operate(term, args));
      case 'check':
        return this.suspect(args[0]);
      case 'branch':
        if (canFail(term)) for (const arg of args) this.suspect(arg);
        return;
      case 'copy':
        return this.define(term.result, args[0]);
      case 'closures':
        for (const closure of term.closures)
          this.define(closure.variable, this.closure(closure.lambda));
        return;
      case 'load': {
        const content = this.global(term.global);
        return this.define(
          term.result,
          term.early ? this.union(content, this.atoms(Type.uninitialized)) : content,
        );
      }
      case 'store':
        return solver.subset(args[0], this.global(term.global));
      case 'jump':
        return lambda
          .block(term.target)
          .parameters.forEach((parameter, i) => solver.subset(args[i], this.setOf(parameter)));
      case 'call': {
        const receiver =
          term.next === undefined ? undefined : lambda.block(term.next).parameters[0];
        return this.call(term, args, receiver === undefined ? result : this.setOf(receiver));
      }
      case 'return':
        return solver.subset(args[0], result);
      case 'dispatch':
      case 'unreachable':
        return;
    }
  }

  private operate({ primitive, spread }: Operation, args: TokenSet[]): TokenSet {
    const items = spread ? this.items(args[args.length - 1]) : undefined;
    const operands = items === undefined ? args : [...args.slice(0, -1), items, items];
    const flowing = primitive.flow?.(this, ...this.fewEnough(operands));
    if (flowing !== undefined) return flowing;
    const { resultFor } = primitive;
    if (resultFor === undefined || spread) return this.atoms(primitive.result);

    const result = this.solver.newSet();
    const types = operands.map(() => Type.none as Type);
    this.solver.addTypes(resultFor(types), result);
    operands.forEach((operand, i) =>
      this.solver.forEachType(operand, (added) => {
        types[i] |= added;
        this.solver.addTypes(resultFor(types), result);
      }),
    );
    return result;
  }

  /** A flow rule takes its operands as arguments, so the middle of a very long call is merged. */
  private fewEnough(operands: TokenSet[]): TokenSet[] {
    const most = 5000;
    if (operands.length <= most) return operands;
    const middle = this.solver.newSet();
    for (const operand of operands.slice(most, -1)) this.solver.subset(operand, middle);
    return [...operands.slice(0, most), middle, operands[operands.length - 1]];
  }

  private call({ callee, mode }: Call, sets: TokenSet[], result: TokenSet): void {
    let args: Arguments = { fixed: sets, more: undefined };
    if (mode === 'spread') {
      this.suspect(sets[sets.length - 1]);
      args = { fixed: sets.slice(0, -1), more: this.items(sets[sets.length - 1]) };
    } else if (mode === 'capture') {
      args = {
        fixed: [this.newToken({ kind: 'continuation', result }, Type.procedure)],
        more: undefined,
      };
    }
    if (callee.kind === 'procedure') return this.bind(callee.lambda, args, result);
    this.suspect(this.setOf(callee));
    this.forEach(this.setOf(callee), (token) => this.apply(token, args, result));
  }

  private apply(token: Token, args: Arguments, result: TokenSet): void {
    const all = args.more === undefined ? args.fixed : [...args.fixed, args.more];
    switch (token.kind) {
      case 'lambda':
        return this.bind(token.lambda, args, result);
      case 'continuation':
        for (const arg of all) this.solver.subset(arg, token.result);
        return;
      case 'unknown':
        for (const arg of all) this.escape(arg);
        return this.solver.subset(this.unknown(), result);
      case 'object':
        return;
    }
  }

  private bind(lambda: Lambda, args: Arguments, result: TokenSet): void {
    const { fixed, more } = args;
    const mayFit = (arity: Arity): boolean =>
      fits(arity, fixed.length) || (more !== undefined && arity.required > fixed.length);
    const { dispatch, parameters } = lambda;
    if (dispatch !== undefined) {
      const own = this.enter(lambda);
      // Its own results are merged only so as to say whether it ever returns.
      this.solver.forEachType(result, (types) => this.solver.addTypes(types, own));
      for (const [i, arity] of dispatch.arities.entries()) {
        if (!mayFit(arity)) continue;
        this.forEach(this.setOf(dispatch.args[i]), (token) => this.apply(token, args, result));
        if (more === undefined) break;
      }
      return;
    }

    const [arity] = lambda.arities;
    if (!mayFit(arity)) return;
    for (let i = 0; i < arity.required; i++) {
      this.solver.subset(fixed[i] ?? more, this.setOf(parameters[i]));
    }
    if (lambda.rest) {
      const items = remember(this.restItems, lambda, () => {
        const set = this.solver.newSet();
        this.solver.subset(this.list(set), this.setOf(parameters[arity.required]));
        return set;
      });
      for (const arg of fixed.slice(arity.required)) this.solver.subset(arg, items);
      if (more !== undefined) this.solver.subset(more, items);
    }
    this.solver.subset(this.enter(lambda), result);
  }
}
