/**
 * The constraint generator that every kind of analysis shares: one set for each variable, global,
 * field and result, and one flag for each block. A block gives its constraints only once some edge
 * or call may reach it.
 */
import {
  canFail,
  fits,
  remember,
  Type,
  type Arity,
  type Block,
  type Call,
  type Dispatch,
  type Exit,
  type Global,
  type Label,
  type Lambda,
  type Operand,
  type Operation,
  type Program,
  type Statement,
  type Variable,
} from '../../../compiler/pass-api.js';
import { AbstractData, passedConstants } from './abstract-data.js';
import type { Abstraction } from './abstraction.js';
import { Frames, type CallString, type Frame } from './frames.js';
import { Heap } from './heap.js';
import { Flag, type Solver, type TokenSet } from './solver.js';
import type { ClosureToken, Token } from './tokens.js';

/** A call: its arguments are `fixed`, and then any number of `more`. */
interface Application {
  readonly fixed: readonly TokenSet[];
  readonly more: TokenSet | undefined;
  readonly result: TokenSet;
  readonly callString: CallString;
}

/** A flow rule takes its operands as arguments, so the middle of a longer call is merged. */
const mostOperands = 5000;
/** Past this, edges from each call to each target would be quadratic. */
const mostOwnTargets = 32;

export class Constraints extends Heap {
  readonly frames: Frames;
  readonly globals = new Map<Global, TokenSet>();
  readonly escaping = new Map<Lambda, Flag>();
  /** The sets that hold just one closure, and the closures that need no home. */
  readonly closureTokens = new Map<TokenSet, ClosureToken>();
  readonly soleClosures = new Map<Lambda, TokenSet>();
  private readonly sharedApplications = new Map<number, Map<number, Application>>();
  private readonly abstractData = new AbstractData(this);

  constructor(program: Program, solver: Solver, abstraction: Abstraction) {
    super(solver, abstraction);
    this.frames = new Frames(abstraction.k ?? 0, solver, program);
    if (this.hasData && !solver.unifies) this.trackConstants(passedConstants(program));
    const main = this.frames.of({ kind: 'closure', lambda: program.main, home: undefined }, []);
    // The last to be entered goes first, and a variable should be bound before it is used.
    const everyBodyRuns = abstraction.isPure && this.frames.k === 0;
    for (const lambda of everyBodyRuns ? program.lambdas.slice(1).reverse() : []) {
      const closure = this.closure(lambda, undefined);
      this.enter(this.frames.of(this.closureTokens.get(closure) as ClosureToken, []));
      if (abstraction.takesEveryLambda) this.union(closure);
    }
    this.enter(main);
  }

  protected override callFromOutside(
    token: Token,
    fixed: readonly TokenSet[],
    more: TokenSet | undefined,
    result: TokenSet,
  ): void {
    if (token.kind === 'closure') {
      this.solver.raise(remember(this.escaping, token.lambda, () => new Flag()));
    }
    this.apply(token, { fixed, more, result, callString: [] });
  }

  private closure(lambda: Lambda, home: Frame | undefined): TokenSet {
    const known = home === undefined ? this.soleClosures.get(lambda) : undefined;
    if (known !== undefined) return known;
    const token: ClosureToken = { kind: 'closure', lambda, home };
    const set = this.newToken(token, Type.procedure);
    this.closureTokens.set(set, token);
    if (home === undefined) this.soleClosures.set(lambda, set);
    return set;
  }

  private setOf(operand: Operand, frame: Frame): TokenSet {
    if (operand.kind === 'variable') return frame.find(operand)?.set ?? this.own(operand, frame);
    if (operand.kind === 'constant') return this.literal(operand.value);
    return this.closure(operand.lambda, undefined);
  }

  private setsOf(operands: readonly Operand[], frame: Frame): TokenSet[] {
    const sets = new Array<TokenSet>(operands.length);
    for (let i = 0; i < sets.length; i++) sets[i] = this.setOf(operands[i], frame);
    return sets;
  }

  private own(variable: Variable, { bindings }: Frame): TokenSet {
    let binding = bindings.get(variable);
    if (binding === undefined) {
      binding = { variable, set: this.solver.newSet(), boundIf: undefined };
      bindings.set(variable, binding);
    }
    return binding.set;
  }

  /** A variable with one source shares that source's set, unless its own is already in use. */
  private define(variable: Variable, set: TokenSet, frame: Frame, boundIf: Flag): void {
    const isOwn = this.abstraction.trace !== undefined || frame.bindings.get(variable);
    if (isOwn) this.include(set, this.own(variable, frame));
    else frame.bindings.set(variable, { variable, set, boundIf });
  }

  private global(global: Global): TokenSet {
    return remember(this.globals, global, () => this.solver.newGlobalSet());
  }

  private enter(frame: Frame): void {
    this.reach(frame.entry, frame);
  }

  /** Without data, one flag stands for all of a frame's blocks. */
  private reach(label: Label, frame: Frame): void {
    let flag = frame.flags.get(label);
    if (flag === undefined) {
      const { lambda } = frame.closure;
      const made: Flag = new Flag(() => {
        if (this.hasData) this.constrain(lambda.block(label), frame, made);
        else for (const block of lambda.blocks.values()) this.constrain(block, frame, made);
      });
      if (this.hasData) frame.flags.set(label, made);
      else for (const each of lambda.blocks.keys()) frame.flags.set(each, made);
      flag = made;
    }
    this.solver.raise(flag);
  }

  private constrain(block: Block, frame: Frame, flag: Flag): void {
    for (const parameter of block.parameters) this.own(parameter, frame);
    for (const statement of block.statements) this.constrainStatement(statement, frame, flag);
    this.constrainExit(block.exit, frame);
  }

  private constrainStatement(statement: Statement, frame: Frame, flag: Flag): void {
    const args = this.setsOf(statement.args, frame);
    switch (statement.kind) {
      case 'operation':
        if (statement.spread || canFail(statement)) for (const arg of args) this.suspect(arg);
        return this.define(statement.result, this.operate(statement, args), frame, flag);
      case 'check':
        return this.suspect(args[0]);
      case 'copy':
        return this.define(statement.result, args[0], frame, flag);
      case 'closures':
        for (const { variable, lambda } of statement.closures) {
          const home = this.frames.k > 0 ? frame : undefined;
          this.define(variable, this.closure(lambda, home), frame, flag);
        }
        return;
      case 'load': {
        const content = this.global(statement.global);
        const values = statement.early
          ? this.union(content, this.atoms(Type.uninitialized))
          : this.loosen(content);
        return this.define(statement.result, values, frame, flag);
      }
      case 'store':
        return this.include(args[0], this.global(statement.global));
    }
  }

  private constrainExit(exit: Exit, frame: Frame): void {
    const args = this.setsOf(exit.args, frame);
    switch (exit.kind) {
      case 'jump': {
        const { parameters } = frame.closure.lambda.block(exit.target);
        parameters.forEach((parameter, i) => this.include(args[i], this.own(parameter, frame)));
        return this.reach(exit.target, frame);
      }
      case 'branch':
        if (canFail(exit)) for (const arg of args) this.suspect(arg);
        if (!this.hasData) return;
        return this.abstractData.forEachAnswer(exit, args, (answer) =>
          this.reach(answer ? exit.consequent : exit.alternative, frame),
        );
      case 'call':
        return this.call(exit, args, frame);
      case 'return':
        return this.include(args[0], frame.result);
      case 'dispatch':
      case 'unreachable':
        return;
    }
  }

  private operate(operation: Operation, args: TokenSet[]): TokenSet {
    const { primitive, spread } = operation;
    const items = spread ? this.items(args[args.length - 1]) : undefined;
    const operands = items === undefined ? args : [...args.slice(0, -1), items, items];
    const flowing = primitive.flow?.(this, ...this.fewEnough(operands));
    if (flowing !== undefined) return flowing;
    return spread ? this.atoms(primitive.result) : this.abstractData.resultOf(operation, args);
  }

  private fewEnough(operands: TokenSet[]): TokenSet[] {
    if (operands.length <= mostOperands) return operands;
    const middle = this.solver.newSet();
    for (const operand of operands.slice(mostOperands, -1)) this.include(operand, middle);
    return [...operands.slice(0, mostOperands), middle, operands[operands.length - 1]];
  }

  private call(call: Call, args: TokenSet[], frame: Frame): void {
    const { mode, next } = call;
    const receiver =
      next === undefined ? undefined : frame.closure.lambda.block(next).parameters[0];
    const result = receiver === undefined ? frame.result : this.own(receiver, frame);
    if (next !== undefined && this.hasData) {
      this.solver.forEachType(result, () => this.reach(next, frame));
    }

    let more: TokenSet | undefined;
    if (mode === 'spread') {
      const list = args.pop() as TokenSet;
      this.suspect(list);
      more = this.items(list);
    } else if (mode === 'capture') {
      args.push(this.newToken({ kind: 'continuation', result }, Type.procedure));
    }
    const fixed = this.solver.unifies ? args.map((arg) => this.loosen(arg)) : args;
    const callString = this.frames.extend(frame.callString, call);
    const application = { fixed, more, result, callString };

    const callees = this.setOf(call.callee, frame);
    const only = this.closureTokens.get(callees);
    if (only !== undefined) return this.apply(only, application);
    this.suspect(callees);
    const use = `${mode === 'spread' ? 'spread' : 'call'} ${fixed.length}`;
    const mayShare = this.solver.sharesParts && this.frames.k === 0 && !this.abstraction.trace;
    let room = mayShare && more === undefined ? mostOwnTargets : Infinity;
    const applyTo = (token: Token): void => {
      if (room > 0) this.apply(token, application);
      else if (room === 0) this.applyShared(callees, application);
      if (token.kind !== 'object' || room <= 0) room--;
    };
    this.forEach(callees, applyTo, use);
  }

  /**
   * Without contexts, all calls of a target with so many arguments are as one. So its arguments and
   * result can be reached as its parts, by edges that the calls with the same targets share.
   */
  private applyShared(callees: TokenSet, { fixed, result }: Application): void {
    const { solver, tokens } = this;
    const count = fixed.length;
    const byTarget = remember(this.sharedApplications, count, () => new Map<number, Application>());
    const shared = (target: number): Application | undefined =>
      tokens[target].kind === 'object'
        ? undefined
        : remember(byTarget, target, () => {
            const [result, ...fixed] = Array.from({ length: count + 1 }, () => solver.newSet());
            const application = { fixed, more: undefined, result, callString: [] };
            this.apply(tokens[target], application);
            return application;
          });
    fixed.forEach((arg, i) =>
      solver.scatter(callees, `argument ${i} of ${count}`, (at) => shared(at)?.fixed[i], arg),
    );
    solver.gather(callees, `result for ${count}`, (at) => shared(at)?.result, result);
  }

  private apply(token: Token, application: Application): void {
    if (token.kind === 'closure') return this.bind(token, application);
    if (token.kind === 'object' || token.kind === 'constant') return;
    const { fixed, more, result } = application;
    const receiver = token.kind === 'continuation' ? token.result : this.unknown();
    for (const arg of fixed) this.include(arg, receiver);
    if (more !== undefined) this.include(more, receiver);
    if (token.kind === 'unknown') this.include(receiver, result);
  }

  private bind(closure: ClosureToken, application: Application): void {
    const { fixed, more, result, callString } = application;
    const { lambda } = closure;
    const { rest } = lambda;
    const { parameters, exit } = lambda.block(lambda.entry);
    this.solver.spend(1);
    if (exit.kind === 'dispatch') return this.dispatch(closure, exit, application);
    const arity = { required: parameters.length - Number(rest), rest };
    if (!mayFit(arity, application) && !this.abstraction.ignoresArity) return;

    const frame = this.frames.of(closure, callString);
    for (let i = 0; i < arity.required; i++) {
      const arg = fixed[i] ?? more;
      if (arg !== undefined) this.include(arg, this.own(parameters[i], frame));
    }
    if (rest) {
      const items = (frame.restItems ??= this.solver.newSet());
      const lists = (frame.restLists ??= this.solver.under(undefined, () => this.list(items)));
      for (const arg of fixed.slice(arity.required)) this.include(arg, items);
      if (more !== undefined) this.include(more, items);
      this.include(lists, this.own(parameters[arity.required], frame));
    }
    this.enter(frame);
    this.include(frame.result, result);
  }

  private dispatch(closure: ClosureToken, dispatch: Dispatch, application: Application): void {
    const frame = this.frames.of(closure, application.callString);
    this.enter(frame);
    // Its own results are merged only so as to say what types it returns.
    this.solver.forEachType(application.result, (types) =>
      this.solver.addTypes(types, frame.result),
    );
    for (const [i, arity] of dispatch.arities.entries()) {
      if (!mayFit(arity, application)) continue;
      this.forEach(this.setOf(dispatch.args[i], frame), (clause) => {
        if (clause.kind === 'closure' && !clause.lambda.dispatch) this.bind(clause, application);
      });
      if (application.more === undefined) break;
    }
  }
}

function mayFit(arity: Arity, { fixed, more }: Application): boolean {
  return fits(arity, fixed.length) || (more !== undefined && arity.required > fixed.length);
}
