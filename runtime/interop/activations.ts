/**
 * Calls across the boundary. JavaScript's frames cannot be saved on the heap, so each call into
 * Scheme is an activation with a driver, handlers and winds of its own, and a continuation reaches
 * back only to the start of its activation. Control that must pass JavaScript's frames is thrown.
 */
import { applyToList } from '../arguments.js';
import { driveApart, type Limits, type Request } from '../control.js';
import { endProgram } from '../ending.js';
import { callSite, fault, setCallSite } from '../errors.js';
import { flushAllPorts, flushStandardOutput, hasUnwrittenOutput } from '../ports/standard.js';
import { exitProcess, onFatalException, ProgramExit } from '../system.js';
import { arrayToList, Opaque, unspecified, type Procedure, type Value } from '../values.js';
import { lentArrays, takeBackArrays } from './arrays.js';
import { toJavaScript, toScheme } from './conversion.js';
import { failureBehind, thrownToJavaScript, thrownToScheme } from './exceptions.js';

/** The procedures of (schemec control) that reach the dynamic state. */
interface DynamicState {
  readonly raise: Procedure;
  /** Empties the state, and gives a procedure that puts it back. Neither ever unwinds. */
  readonly setAside: Procedure;
  /** Leaves every wind, then calls its argument. */
  readonly unwind: Procedure;
}

class Activation {
  /** The one that was running when this one was last entered. */
  outer: Activation | undefined = undefined;
  nesting = 0;

  constructor(readonly kind: 'call' | 'program' | 'prompt') {}
}

/** Abandons the frames of every activation up to and including `target`, which then goes on. */
class Escape {
  readonly message = 'a Scheme continuation is leaving through this call: throw this again';

  constructor(
    readonly target: Activation | undefined,
    readonly request: Request,
  ) {}
}

/** Ends the running activation for now. */
class Suspension {
  constructor(readonly next: Promise<Request>) {}
}

/** Says that the winds have been left, so that `thrown` can leave the activation. */
class Departure {
  constructor(readonly thrown: unknown) {}
}

let runningActivation: Activation | undefined;
let dynamicState: DynamicState | undefined;
let programLimits: Limits;

export function shareDynamicState(raise: Procedure, setAside: Procedure, unwind: Procedure): void {
  dynamicState = { raise, setAside, unwind };
}

/** How much of the stack JavaScript has used is unknown, so each nested call gets half as much. */
function budgetOf({ kind, nesting }: Activation): number {
  return programLimits.stackBudget >> (kind === 'call' ? Math.min(2 + nesting, 7) : 0);
}

/** Returns what is to be given to `endActivation`. */
function beginActivation(activation: Activation): Procedure | undefined {
  const outer = (activation.outer = runningActivation);
  activation.nesting = outer === undefined ? 0 : outer.nesting + 1;
  const restore = outer && (dynamicState!.setAside(0) as Procedure);
  runningActivation = activation;
  setCallSite(0);
  return restore;
}

function endActivation(activation: Activation, restore: Procedure | undefined): void {
  runningActivation = activation.outer;
  restore?.(0);
  if (activation.kind === 'call' && hasUnwrittenOutput()) flushAllPorts();
}

/** Without `start`, goes on from a stack that has just unwound. */
function driveActivation(activation: Activation, start: Request | undefined): Value | Suspension {
  const limits = { stackBudget: budgetOf(activation), maxDepth: programLimits.maxDepth };
  for (let request = start; ;) {
    try {
      return driveApart(limits, request);
    } catch (thrown) {
      if (thrown instanceof Suspension) return thrown;
      if (thrown instanceof Departure) throw thrown.thrown;
      if (thrown instanceof Escape && thrown.target === activation) request = thrown.request;
      else if (activation.kind !== 'call' || thrown instanceof ProgramExit) throw thrown;
      // The engine's own error means that there is no stack left to leave the winds with.
      else if (thrown instanceof Error) throw thrown;
      else request = (fuel) => dynamicState!.unwind(fuel, throwing(new Departure(thrown)));
    }
  }
}

function throwing(thrown: unknown): () => never {
  return () => {
    throw thrown;
  };
}

function runActivation(activation: Activation, start: Request): Value | Suspension {
  const restore = beginActivation(activation);
  try {
    return driveActivation(activation, start);
  } finally {
    endActivation(activation, restore);
  }
}

/** The value is wrapped, lest a promise that Scheme returns be taken for the activation's own. */
async function finishLater(activation: Activation, first: Suspension): Promise<[Value]> {
  let outcome: Value | Suspension = first;
  while (outcome instanceof Suspension) outcome = runActivation(activation, await outcome.next);
  return [outcome];
}

/** Runs the top level. The result is a promise if it has to wait; what ends it is thrown as it is. */
export function runTopLevel(
  main: Procedure,
  limits: Limits,
  kind: 'program' | 'prompt',
): Promise<unknown> | undefined {
  programLimits = limits;
  runningActivation = undefined;
  const activation = new Activation(kind);
  const outcome = runActivation(activation, main);
  return outcome instanceof Suspension ? finishLater(activation, outcome) : undefined;
}

/** Timers and servers that JavaScript has started must not outlive an exit or an uncaught error. */
export function endWithBoundary(cause: unknown): undefined {
  endProgram(cause);
  if (cause !== undefined && dynamicState !== undefined) exitProcess();
}

/** An error that leaves a callback, and that JavaScript does not catch either, ends the program. */
export function endOnUncaughtErrors(): void {
  if (dynamicState === undefined) return;
  onFatalException((exception) => {
    const failure = failureBehind(exception);
    if (failure !== undefined) endWithBoundary(failure);
  });
}

export function throwToJavaScript(thrown: unknown): undefined {
  if (thrown instanceof ProgramExit && !runningActivation) return endWithBoundary(thrown);
  throw thrownToJavaScript(thrown);
}

/** A call that returns without unwinding never meets the driver. */
export function callIn(procedure: Procedure, args: readonly unknown[]): unknown {
  const activation = new Activation('call');
  const restore = beginActivation(activation);
  let outcome: Value | Suspension | undefined;
  try {
    let start: Request | undefined;
    try {
      outcome = applyToJavaScript(procedure, budgetOf(activation), args);
    } catch (thrown) {
      start = throwing(thrown);
    }
    if (outcome === undefined) outcome = driveActivation(activation, start);
  } catch (thrown) {
    endActivation(activation, restore);
    return throwToJavaScript(thrown);
  }
  endActivation(activation, restore);
  return outcome instanceof Suspension ? promiseOf(activation, outcome) : toJavaScript(outcome);
}

function promiseOf(activation: Activation, suspension: Suspension): Promise<unknown> {
  const finished = finishLater(activation, suspension);
  return finished.then(([value]) => toJavaScript(value), throwToJavaScript);
}

function applyToJavaScript(
  procedure: Procedure,
  fuel: number,
  args: readonly unknown[],
): Value | undefined {
  if (args.length === 0) return procedure(fuel);
  if (args.length === 1) return procedure(fuel, toScheme(args[0]));
  if (args.length === 2) return procedure(fuel, toScheme(args[0]), toScheme(args[1]));
  return applyToList(fuel, procedure, [], arrayToList(args.map(toScheme)));
}

/** Runs JavaScript on Scheme's behalf, and raises what it throws. */
export function callOut<Result>(action: () => Result): Result {
  const site = callSite;
  const loans = lentArrays.length;
  flushStandardOutput();
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof Escape || thrown instanceof ProgramExit) throw thrown;
    setCallSite(site);
    const raised = thrownToScheme(thrown);
    throw new Escape(runningActivation, (fuel) => dynamicState!.raise(fuel, raised));
  } finally {
    setCallSite(site);
    if (lentArrays.length > loans) takeBackArrays(loans);
  }
}

/** Once the promise settles, the activation goes on with one of the two procedures. */
export function waitFor(promise: Value, onValue: Procedure, onReason: Procedure): never {
  const site = callSite;
  const resuming =
    (procedure: Procedure, convert: (outcome: unknown) => Value) =>
    (outcome: unknown): Request =>
    (fuel) => {
      setCallSite(site);
      return procedure(fuel, convert(outcome));
    };
  flushAllPorts();
  const settled = Promise.resolve(toJavaScript(promise));
  throw new Suspension(
    settled.then(resuming(onValue, toScheme), resuming(onReason, thrownToScheme)),
  );
}

export function checkMayWait(): Value {
  if (runningActivation?.kind === 'prompt') throw fault('await: the prompt cannot wait');
  return unspecified;
}

/** To Scheme it is only an identity, like that of any opaque value. */
export function currentActivation(): Opaque {
  return runningActivation as unknown as Opaque;
}

/**
 * For a continuation of another activation. If that one is still on the stack, it calls `thunk`. The
 * top level belongs to no JavaScript call, so for its continuations this otherwise just returns.
 */
export function escapeToActivation(target: Activation, thunk: Procedure): Value {
  for (let activation = runningActivation; activation; activation = activation.outer) {
    if (activation === target) throw new Escape(target, thunk);
  }
  if (target.kind !== 'call') return unspecified;
  throw fault('a continuation cannot re-enter a call from JavaScript that has already returned');
}
