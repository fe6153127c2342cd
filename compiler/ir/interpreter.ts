/**
 * Runs a program as lowering left it, within the compiler and with no effect on the world. It stops
 * at anything that it cannot do exactly, so whatever it sees happen does happen in a real run.
 */
import { ErrorObject, fault } from '../../runtime/errors.js';
import { SchemeString } from '../../runtime/text/string.js';
import { arrayToList, Pair, unspecified, type Value } from '../../runtime/values.js';
import {
  applyModel,
  readsStandardInput,
  Thing,
  unknowable,
  walksOperands,
  type Modelled,
} from '../primitives/models.js';
import { primitiveNamed } from '../primitives/table.js';
import { Type } from '../primitives/types.js';
import { remember } from '../remember.js';
import {
  fits,
  type Block,
  type Call,
  type Global,
  type Label,
  type Lambda,
  type Operand,
  type Operation,
  type PrimitiveUse,
  type Statement,
  type Term,
  type Variable,
} from './graph.js';
import type { Program } from './program.js';

export interface World {
  /** Counts down as the program runs. */
  steps: number;
  /** The objects within the program's constants, which the real build needs as they are. */
  readonly literals: ReadonlySet<unknown>;
  input(type: Type): Value | typeof unknowable;
  failed(term: Term): void;
}

/** Lowering makes no loop, so a frame binds each variable once, and closures can share it. */
interface Frame {
  readonly lambda: Lambda;
  readonly variables: Map<Variable, Modelled>;
  readonly outer: Frame | undefined;
}

interface Pending {
  readonly frame: Frame;
  readonly next: Label;
  readonly below: Pending | undefined;
  hasReturned: boolean;
}

class Closure extends Thing {
  constructor(
    readonly lambda: Lambda,
    readonly home: Frame | undefined,
  ) {
    super(Type.procedure);
  }
}

class Continuation extends Thing {
  constructor(readonly pending: Pending | undefined) {
    super(Type.procedure);
  }
}

/** These two are thrown. */
class Ending {
  constructor(readonly isNormal: boolean) {}
}
class Failure {
  /** The runtime words some errors, so those are opaque here. */
  constructor(readonly error: Modelled = new Thing(Type.errorObject)) {}
}

/** Whether the program was followed all the way to an end that is no error. */
export function interpret(program: Program, world: World): boolean {
  return new Interpreter(program.main, world).run();
}

class Interpreter {
  private readonly globals = new Map<Global, Modelled>();
  private readonly statics = new Map<Lambda, Closure>();
  private frame: Frame;
  private block: Block;
  private term: Term;
  private pending: Pending | undefined;
  private faultHandler: Modelled;

  constructor(
    main: Lambda,
    private readonly world: World,
  ) {
    this.frame = { lambda: main, variables: new Map(), outer: undefined };
    this.block = main.block(main.entry);
    this.term = this.block.exit;
  }

  run(): boolean {
    for (;;) {
      try {
        for (const statement of this.block.statements) this.execute(statement);
        this.leave();
      } catch (thrown) {
        if (thrown instanceof Ending) return thrown.isNormal;
        if (!(thrown instanceof Failure)) throw thrown;
        this.world.failed(this.term);
        if (!(this.faultHandler instanceof Closure)) return false;
        this.pending = undefined;
        this.enter(this.faultHandler, [thrown.error]);
      }
    }
  }

  private spend(steps: number): void {
    if ((this.world.steps -= steps) < 0) throw new Ending(false);
  }

  private begin(term: Term): Modelled[] {
    this.term = term;
    this.spend(1 + term.args.length);
    return term.args.map((arg) => this.valueOf(arg, this.frame));
  }

  private valueOf(operand: Operand, from: Frame | undefined): Modelled {
    if (operand.kind === 'constant') return operand.value;
    if (operand.kind === 'procedure')
      return remember(this.statics, operand.lambda, () => new Closure(operand.lambda, undefined));
    let frame = from;
    for (; frame && !frame.variables.has(operand); frame = frame.outer) this.spend(1);
    return frame?.variables.get(operand);
  }

  private execute(statement: Statement): void {
    const args = this.begin(statement);
    const { variables } = this.frame;
    switch (statement.kind) {
      case 'operation':
        return void variables.set(statement.result, this.operate(statement, args));
      case 'copy':
        return void variables.set(statement.result, args[0]);
      case 'load':
        return void variables.set(statement.result, this.globals.get(statement.global));
      case 'store':
        return void this.globals.set(statement.global, args[0]);
      case 'check':
        if (this.apply(statement, args) !== false) return;
        throw new Failure(
          args[0] === undefined
            ? fault(statement.message)
            : fault(statement.message, args[0] as Value),
        );
      case 'closures':
        for (const { variable, lambda } of statement.closures)
          variables.set(variable, new Closure(lambda, this.frame));
    }
  }

  private operate(operation: Operation, args: Modelled[]): Modelled {
    const { primitive, spread } = operation;
    if (primitive === primitiveNamed('%exit')) throw new Ending(true);
    if (primitive !== primitiveNamed('%on-fault!'))
      return this.apply(operation, spread ? this.spread(args) : args);
    this.faultHandler = args[0];
    return unspecified;
  }

  private apply({ primitive }: PrimitiveUse, args: Modelled[]): Modelled {
    const mayStore = primitive.effect === 'acts' && primitive.flow !== undefined;
    if (mayStore && this.world.literals.has(args[0])) throw new Ending(false);
    const walks = walksOperands(primitive);
    if (walks) this.weigh(args);
    let result;
    try {
      result = readsStandardInput(primitive, args)
        ? this.world.input(primitive.result)
        : applyModel(primitive, args);
    } catch (thrown) {
      // A fold may throw anything to decline, and words its errors for two operands.
      if (!(thrown instanceof ErrorObject)) throw new Ending(false);
      throw primitive.fold ? new Failure() : new Failure(thrown);
    }
    if (result === unknowable) throw new Ending(false);
    if (walks) this.weigh([result]);
    return result;
  }

  /** Spends a step on every part of these values. */
  private weigh(values: readonly Modelled[]): void {
    const parts = new Set(values);
    for (const part of parts) {
      if (part instanceof Pair) parts.add(part.car).add(part.cdr);
      if (Array.isArray(part)) for (const element of part) parts.add(element);
      const hasLength = Array.isArray(part) || part instanceof SchemeString;
      this.spend(hasLength ? 1 + part.length : 1);
    }
  }

  private spread(args: readonly Modelled[]): Modelled[] {
    const all = args.slice(0, -1);
    let rest = args.at(-1);
    for (; rest instanceof Pair; rest = rest.cdr) {
      this.spend(1);
      all.push(rest.car);
    }
    if (rest !== null) throw new Failure();
    return all;
  }

  private leave(): void {
    const { exit } = this.block;
    const args = this.begin(exit);
    switch (exit.kind) {
      case 'jump':
        return this.goTo(exit.target, args);
      case 'branch':
        return this.goTo(this.apply(exit, args) ? exit.consequent : exit.alternative, []);
      case 'call':
        return this.call(exit, args);
      case 'return':
        return this.deliver(args[0], this.pending);
      case 'dispatch':
      case 'unreachable':
        throw new Ending(false);
    }
  }

  private goTo(label: Label, args: readonly Modelled[]): void {
    this.block = this.frame.lambda.block(label);
    this.block.parameters.forEach((parameter, i) => this.frame.variables.set(parameter, args[i]));
  }

  private deliver(value: Modelled, pending: Pending | undefined): void {
    if (pending === undefined) throw new Ending(true);
    const { frame, next, below, hasReturned } = pending;
    if (hasReturned) this.spend(frame.variables.size);
    pending.hasReturned = true;
    this.frame = hasReturned ? { ...frame, variables: new Map(frame.variables) } : frame;
    this.pending = below;
    this.goTo(next, [value]);
  }

  private call({ callee: operator, mode, next }: Call, operands: Modelled[]): void {
    const { frame, pending: below } = this;
    if (next !== undefined) this.pending = { frame, next, below, hasReturned: false };
    let args = mode === 'spread' ? this.spread(operands) : operands;
    if (mode === 'capture') args = [new Continuation(this.pending)];

    let callee = this.valueOf(operator, frame);
    if (callee instanceof Continuation) return this.deliver(args[0], callee.pending);
    if (callee instanceof Closure && callee.lambda.dispatch) {
      const clause = callee.lambda.clauseFor(args.length);
      callee = clause && this.valueOf(clause, callee.home);
    }
    if (!(callee instanceof Closure && fits(callee.lambda.arities[0], args.length)))
      throw new Failure();
    this.enter(callee, args);
  }

  private enter({ lambda, home }: Closure, args: Modelled[]): void {
    const [{ required, rest }] = lambda.arities;
    this.frame = { lambda, variables: new Map(), outer: home };
    const more = rest ? [arrayToList(args.slice(required) as Value[])] : [];
    this.goTo(lambda.entry, [...args.slice(0, required), ...more]);
  }
}
