/**
 * Runs the code of macros, a step at a time, with its pending calls on the heap. So it has proper tail
 * calls, deep recursion and re-entrant continuations, and the meter can stop it anywhere.
 */
import { ErrorObject, fault, wrongType } from '../../runtime/errors.js';
import { listLength } from '../../runtime/lists.js';
import { arrayToList, listToArray, MultipleValues, type Value } from '../../runtime/values.js';
import type { At } from '../expander/build.js';
import { MacroFailure } from '../expander/transformers/runner.js';
import {
  asValue,
  Builtin,
  Call,
  Closure,
  Direct,
  type Branch,
  type Code,
  type Lambda,
  type Locals,
  type Sequel,
} from './code.js';
import type { Meter } from './meter.js';

/** What waits for a value. It never changes, so a continuation is a pointer to one. */
class Frame {
  constructor(
    readonly code: Branch | Sequel | Call | typeof consuming,
    readonly locals: Locals,
    /** For a call: the values of the parts before the one that is awaited. */
    readonly values: readonly Value[],
    readonly next: Frame | null,
  ) {}
}

/** The frame of `call-with-values`, which has the consumer. */
const consuming = { kind: 'consumer' } as const;
const noValues: readonly Value[] = [];
const noLocals: Locals = [null];

class Continuation {
  readonly lambda = true;

  constructor(
    readonly frames: Frame | null,
    readonly run: number,
  ) {}
}

/** The code of a call whose parts have their values. */
export function callOf(parts: readonly Value[]): Code {
  return new Call(
    parts.map((value) => new Direct(() => value)),
    undefined,
  );
}

export class Machine {
  /** The latest place in the user's code at which something could fail. */
  at: At;
  faultHandler: Value | undefined;
  private frames: Frame | null = null;
  private locals = noLocals;
  private value: Value = null;
  private runs = 0;
  private currentRun = 0;
  /** The registers of the runs that wait for the present one. */
  private readonly suspended: unknown[] = [];

  constructor(private readonly meter: Meter) {}

  roots(): unknown[] {
    return [this.frames, this.locals, this.value, this.suspended];
  }

  /** A run may start another, as when it needs the value of a definition. */
  run(start: Code): Value {
    const outer = [this.frames, this.locals, this.currentRun] as const;
    this.suspended.push(outer);
    [this.frames, this.locals, this.currentRun] = [null, noLocals, ++this.runs];
    try {
      for (let code = start; ;) {
        try {
          return this.proceed(code);
        } catch (thrown) {
          if (!(thrown instanceof ErrorObject)) throw thrown;
          if (!this.faultHandler) throw new MacroFailure({ kind: 'raised', object: thrown });
          code = callOf([this.faultHandler, thrown]);
        }
      }
    } finally {
      this.suspended.pop();
      [this.frames, this.locals, this.currentRun] = outer;
    }
  }

  /** Each move gives the code that comes next, or else leaves a value for the top frame. */
  private proceed(start: Code): Value {
    for (let code: Code | undefined = start; ;) {
      while (code !== undefined) code = this.begin(code);
      const { frames: frame } = this;
      if (frame === null) return this.value;
      this.meter.spend(2 + (frame.values.length >> 2));
      this.frames = frame.next;
      this.locals = frame.locals;
      code = this.resume(frame);
    }
  }

  private begin(code: Code): Code | undefined {
    switch (code.kind) {
      case 'direct':
        this.value = this.compute(code);
        return undefined;
      case 'call':
        return this.gather(code, []);
      case 'declaration':
        this.meter.spend(1 + (code.count >> 2));
        this.locals = [this.locals, ...new Array<undefined>(code.count)];
        return code.body;
      default:
        if (code.first.kind === 'direct') return this.follow(code, this.compute(code.first));
        this.wait(code, noValues);
        return code.first;
    }
  }

  private compute({ steps, value }: Direct): Value {
    this.meter.spend(steps);
    return value(this.locals);
  }

  private wait(code: Frame['code'], values: readonly Value[]): void {
    this.meter.spend(2);
    this.frames = new Frame(code, this.locals, values, this.frames);
  }

  private resume({ code, values }: Frame): Code | undefined {
    const { value } = this;
    if (code.kind === 'call') return this.gather(code, [...values, value]);
    if (code.kind !== 'consumer') return this.follow(code, value);
    return this.apply(values.concat(value instanceof MultipleValues ? value.items : [value]));
  }

  private follow(code: Branch | Sequel, value: Value): Code {
    if (code.kind === 'branch') return value !== false ? code.consequent : code.alternative;
    if (code.kind === 'binding') this.locals = [this.locals, value];
    return code.next;
  }

  private gather(call: Call, values: Value[]): Code | undefined {
    const { parts, at } = call;
    while (values.length < parts.length) {
      const part = parts[values.length];
      if (part.kind !== 'direct') {
        this.wait(call, values);
        return part;
      }
      values.push(this.compute(part));
    }
    if (at !== undefined) this.at = at;
    return this.apply(values);
  }

  /** `values` has the procedure and then its arguments, and becomes the procedure's scope. */
  private apply(values: Value[]): Code | undefined {
    const callee: unknown = values[0];
    this.meter.spend(4 + (values.length >> 2));
    if (callee instanceof Closure) return this.enter(callee, values);
    if (callee instanceof Continuation) {
      if (callee.run !== this.currentRun) {
        const what = 'cannot call a continuation from outside its own use';
        throw new MacroFailure({ kind: 'refused', what });
      }
      this.frames = callee.frames;
      this.value = values[1];
    } else if (!(callee instanceof Builtin)) {
      throw fault('not a procedure:', values[0]);
    } else if (callee.run === undefined) {
      return this.control(callee.name, values.slice(1));
    } else {
      this.value = callee.run(values.slice(1));
    }
    return undefined;
  }

  private enter({ lambda, locals }: Closure, values: Value[]): Code {
    const count = values.length - 1;
    for (const { required, hasRest, body } of lambda.clauses) {
      if (hasRest ? count < required : count !== required) continue;
      if (hasRest) {
        this.meter.spend(count);
        values.push(arrayToList(values.splice(required + 1)));
      }
      this.locals = values as unknown as Locals;
      this.locals[0] = locals;
      return body;
    }
    throw wrongCount(lambda, count);
  }

  private control(name: string, operands: Value[]): Code {
    const needed = name === 'apply' || name === 'call-with-values' ? 2 : 1;
    if (name === 'apply' ? operands.length < needed : operands.length !== needed) {
      throw fault(`${name}: expected ${needed} arguments, got`, operands.length);
    }
    if (name === 'call-with-values') {
      this.wait(consuming, [operands.pop()!]);
    } else if (name === 'apply') {
      const list = operands.pop()!;
      this.meter.spend(4 * listLength(name, list));
      operands = operands.concat(listToArray(list));
    } else {
      operands.push(asValue(new Continuation(this.frames, this.currentRun)));
    }
    return callOf(operands);
  }
}

function wrongCount({ name, clauses }: Lambda, count: number): ErrorObject {
  if (clauses.length !== 1) return fault(`${name}: no clause takes this many arguments:`, count);
  const [{ required, hasRest }] = clauses;
  const expected = `${hasRest ? 'at least ' : ''}${required} argument${required === 1 ? '' : 's'}`;
  return wrongType(name, expected, count);
}
