/**
 * Proper tail calls, unbounded recursion and re-entrant continuations, by one mechanism.
 *
 * A Scheme call is a JavaScript call that passes on the stack budget left. To get off the stack, a
 * procedure leaves a request here and returns `undefined`. Each non-tail caller then saves a frame
 * and returns `undefined` too, until the driver has control. It serves the request, and resumes the
 * saved frames one at a time. A saved frame never changes, so a continuation is a pointer to one.
 */
import { endProgram, factViolated } from './ending.js';
import { callSite, ErrorObject, Failure, fault, faultAt } from './errors.js';
import { isLinked } from './linking.js';
import { siteOfFrame, useSites, type SiteTable } from './sites.js';
import { isHeapNearlyFull } from './system.js';
import type { Procedure, Value } from './values.js';

/** A procedure's resume twin: it continues from `frame.point`, whose call has returned `value`. */
type Twin = (fuel: number, frame: Frame, value: Value) => Value | undefined;

/** With more than three live variables, `c` is an array of the third and the rest. */
export class Frame {
  next: Frame | null = null;

  constructor(
    readonly twin: Twin,
    readonly point: number,
    readonly a: unknown,
    readonly b: unknown,
    readonly c: unknown,
  ) {}
}

/**
 * What lies beneath the JavaScript stack. The driver keeps replacing it, because V8 must record each
 * store of a young frame into an old object or a variable, but not into another young object.
 */
class HeapStack {
  /** The ends of the chain of frames that an unwinding has saved so far. */
  firstSaved: Frame | null = null;
  lastSaved: Frame | null = null;
  /** The last of the exits that it has passed. */
  passed: Exit | null = null;
  /** The exit that it is making for. */
  goal: Exit | null = null;
  /** For the request to pass on, and to what. */
  value: Value = null;
  receiver: Procedure | null = null;

  constructor(public top: Frame | null) {}
}

/** A continuation. That of `callWithExit` learns its frames only if the stack unwinds past it. */
class Exit {
  /** While the stack unwinds: the last frame saved before it was passed, and the exit before that. */
  above: Frame | null = null;
  inner: Exit | null = null;

  constructor(
    public frames: Frame | null | undefined,
    public depth: number,
  ) {}
}

let heapStack = new HeapStack(null);

/** How many frames are on the heap. */
let depth = 0;

export type Request = (fuel: number) => Value | undefined;

/** What the driver does once the stack has unwound. */
let request: Request;

let faultHandler: Procedure | undefined;
let hasHandlers: Procedure | undefined;

/** `probe` says whether a handler is active. It calls nothing, so it never unwinds. */
export function setFaultHandler(handler: Procedure, probe: Procedure): void {
  faultHandler = handler;
  hasHandlers = probe;
}

export function isFaultHandled(): boolean {
  return hasHandlers?.(0) === true;
}

export function savedFrames(): Frame | null {
  return heapStack.top;
}

export function save(twin: Twin, point: number, a: unknown, b: unknown, c: unknown): undefined {
  const frame = new Frame(twin, point, a, b, c);
  if (heapStack.lastSaved === null) heapStack.firstSaved = frame;
  else heapStack.lastSaved.next = frame;
  heapStack.lastSaved = frame;
  depth++;
}

/** Makes the call again on an empty stack. */
export function suspend(procedure: Procedure, ...args: Value[]): undefined {
  request = (fuel) => procedure(fuel, ...args);
}

let chancesToUnwind = 0;

/**
 * A JavaScript frame keeps even its dead variables alive, such as the head of a stream that a loop is
 * running down, but a saved frame does not. So forcing promises unwinds the stack now and then.
 */
export function isTimeToUnwind(): boolean {
  return (chancesToUnwind = (chancesToUnwind + 1) & 0x3ff) === 0;
}

/** How many continuations have been made that might be entered again. */
export let captureCount = 0;

/** Calls `receiver` with the current continuation, as a procedure of one argument. */
export function capture(receiver: Procedure): undefined {
  captureCount++;
  heapStack.receiver = receiver;
  request = serveCapture;
}

function serveCapture(fuel: number): Value | undefined {
  const receiver = heapStack.receiver!;
  heapStack.receiver = null;
  return receiver(fuel, leaveBy.bind(new Exit(heapStack.top, depth)));
}

function leaveBy(this: Exit, _fuel: number, value: Value): undefined {
  heapStack.goal = this;
  heapStack.value = value;
  request = serveLeaving;
}

function serveLeaving(): Value {
  const { frames, depth: frameCount } = heapStack.goal!;
  if (frames === undefined) throw factViolated(callSite, 'this continuation only escapes');
  heapStack.top = frames;
  return arrive(frameCount);
}

function arrive(frameCount: number): Value {
  const { value } = heapStack;
  heapStack.goal = heapStack.value = heapStack.firstSaved = heapStack.lastSaved = null;
  depth = frameCount;
  return value;
}

/** In words. */
const exitFrame = 32;

/**
 * Like `capture`, for a continuation that is called only while this call is pending, but leaves the
 * stack as it is. It saves no frame, so the receiver is in tail position.
 */
export function callWithExit(fuel: number, receiver: Procedure): Value | undefined {
  const exit = new Exit(undefined, depth);
  let value: Value | undefined;
  try {
    value = receiver(fuel - exitFrame, leaveBy.bind(exit));
  } catch (thrown) {
    value = intercept(fuel - 2 * exitFrame, thrown);
  }
  if (value !== undefined) return value;
  if (heapStack.goal === exit) return arrive(exit.depth);
  if (heapStack.goal !== null) return undefined;
  // For now it counts the frames above it.
  exit.depth = depth - exit.depth;
  exit.above = heapStack.lastSaved;
  exit.inner = heapStack.passed;
  heapStack.passed = exit;
  return undefined;
}

/** A handler may need the exit, so it runs here. All else is thrown again once the stack is saved. */
function intercept(fuel: number, thrown: unknown): Value | undefined {
  while (thrown instanceof ErrorObject && faultHandler !== undefined) {
    try {
      return faultHandler(fuel, thrown);
    } catch (next) {
      thrown = next;
    }
  }
  request = () => {
    throw thrown;
  };
  return undefined;
}

/** The saved frames have just joined the heap stack. */
function placePassedExits(last: Exit): void {
  for (let exit: Exit | null = last; exit !== null;) {
    const inner: Exit | null = exit.inner;
    exit.frames = exit.above === null ? heapStack.top : exit.above.next;
    exit.depth = depth - exit.depth;
    exit.above = exit.inner = null;
    exit = inner;
  }
}

export interface Limits {
  /** In words. */
  readonly stackBudget: number;
  /** In frames on the heap. */
  readonly maxDepth: number;
}

export function runProgram(main: Procedure, sites: SiteTable, limits: Limits): void {
  useSites(sites);
  let cause: unknown;
  try {
    if (needsDriver()) driveThroughFaults(limits, main);
    else main(limits.stackBudget);
  } catch (thrown) {
    cause = thrown instanceof RangeError ? new Failure(callSite, tooLarge(thrown)) : thrown;
  }
  endProgram(cause);
}

/** A program that can use none of the driver's state never unwinds, and handles no fault. */
function needsDriver(): boolean {
  return isLinked(request) || isLinked(heapStack) || isLinked(faultHandler) || isLinked(depthLimit);
}

function tooLarge({ message }: RangeError): string {
  return `too large: ${message}`;
}

/**
 * Drives a call from JavaScript, whose frames must not join those of the code that is beneath it.
 * Without `start`, the call has been made already and has just unwound.
 */
export function driveApart(limits: Limits, start: Request | undefined): Value {
  const outerStack = heapStack.top;
  let outerDepth = depth;
  for (let frame = heapStack.firstSaved; frame !== null; frame = frame.next) outerDepth--;
  heapStack.top = null;
  depth -= outerDepth;
  joinSavedFrames();
  try {
    return driveThroughFaults(limits, start ?? request);
  } finally {
    heapStack.top = outerStack;
    depth = outerDepth;
  }
}

/** A fault abandons every frame. That is sound because the handler is not allowed to return. */
function driveThroughFaults(limits: Limits, start: Request): Value {
  request = start;
  for (;;) {
    try {
      return drive(limits);
    } catch (thrown) {
      const error = thrown instanceof RangeError ? faultOfRangeError(thrown) : thrown;
      const handler = faultHandler;
      heapStack = new HeapStack(null);
      depth = 0;
      if (!(error instanceof ErrorObject) || handler === undefined) throw error;
      request = (fuel) => handler(fuel, error);
    }
  }
}

/** Where JavaScript's own calls have filled the stack, a handler would only overflow it again. */
function faultOfRangeError(error: RangeError): ErrorObject | RangeError {
  try {
    Reflect.apply(() => {}, null, new Array(wordsForAHandler));
  } catch {
    return error;
  }
  return fault(tooLarge(error));
}

const wordsForAHandler = 12_000;
const framesBetweenHeapChecks = 2 ** 18;

let depthLimit = Infinity;

/** For a loop that stands for `pending` calls. Returns that count. */
export function checkDepth(pending: number): number {
  if (depth + pending > depthLimit || isHeapNearlyFull()) throw fault('recursion is too deep');
  return pending;
}

function drive({ stackBudget, maxDepth }: Limits): Value {
  depthLimit = maxDepth;
  let nextCheck = Math.min(maxDepth, framesBetweenHeapChecks);
  for (;;) {
    let value = request(stackBudget);
    while (value !== undefined) {
      const frame = heapStack.top;
      if (frame === null) return value;
      heapStack.top = frame.next;
      depth--;
      value = frame.twin(stackBudget, frame, value);
    }
    joinSavedFrames();

    if (depth > nextCheck) {
      if (depth > maxDepth || isHeapNearlyFull()) throw tooDeep();
      nextCheck = Math.min(maxDepth, depth + framesBetweenHeapChecks);
    }
  }
}

/** Apart from the driver, whose variables would keep these frames alive after they have returned. */
function joinSavedFrames(): void {
  const { top, firstSaved, lastSaved, passed, goal, value, receiver } = heapStack;
  if (lastSaved === null && passed === null) return;
  if (lastSaved !== null) lastSaved.next = top;
  heapStack = new HeapStack(firstSaved ?? top);
  heapStack.goal = goal;
  heapStack.value = value;
  heapStack.receiver = receiver;
  if (isLinked(callWithExit) && passed !== null) placePassedExits(passed);
}

/** Blames the innermost pending call that is in the user's code. */
function tooDeep(): ErrorObject {
  let site = 0;
  for (let frame = heapStack.top; frame !== null && site === 0; frame = frame.next) {
    site = siteOfFrame(frame);
  }
  return faultAt(site, 'recursion is too deep');
}
