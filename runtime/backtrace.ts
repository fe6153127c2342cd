/**
 * Which calls were pending when an error was made. Taking a JavaScript stack costs far more than
 * raising an error, so a program takes none unless it asks, and then only for the errors that may
 * go uncaught.
 */
import { isFaultHandled, savedFrames, type Frame } from './control.js';
import { setBacktraceWriter } from './ending.js';
import { setTracer, type Trace } from './errors.js';
import { placeOfSite, siteOfFrame } from './sites.js';

export interface BacktraceTable {
  /** The site of each line of the program's text, with commas between. */
  readonly lines: string;
  /** For each site from 1 on, the procedure that it is written in. */
  readonly names: readonly string[];
  /** For each site from 1 on, "SITE,SITE,…": the calls that it was inlined through. */
  readonly callers: string;
}

/** A handler may raise its error again, so the first few are traced even under one. */
let speculativeTraces = 20;

const linesAtTop = 20;
const linesAtBottom = 10;

/** Not a closure's variable: webpack's minifier makes code that does not parse out of that. */
let mostTracedCalls = 0;

/** `mostCalls` limits the JavaScript frames in a trace. */
export function traceErrors(mostCalls: number): void {
  mostTracedCalls = mostCalls;
  setTracer(takeTrace);
}

function takeTrace(): Trace | undefined {
  if (isFaultHandled() && speculativeTraces-- <= 0) return undefined;
  const limit = Error.stackTraceLimit;
  Reflect.set(Error, 'stackTraceLimit', mostTracedCalls);
  const origin = new Error();
  Reflect.set(Error, 'stackTraceLimit', limit);
  return { origin, frames: savedFrames() };
}

/** Makes the report of an uncaught error end with the calls that led to it. */
export function enableBacktraces(table: BacktraceTable): void {
  traceErrors(Infinity);
  setBacktraceWriter((trace, site) => {
    const runs = runsOf(withInlinedCalls(pendingSites(trace, site, table), table));
    if (runs.length === 0 || (runs.length === 1 && !table.names[runs[0].site - 1])) return '';
    const lines = runs.map(({ site, count }) => {
      const times = count > 1 ? ` (${count} times)` : '';
      return `  in ${table.names[site - 1] || 'the top level'} at ${placeOfSite(site)}${times}\n`;
    });
    const omitted = runs.slice(linesAtTop, -linesAtBottom);
    const calls = omitted.reduce((total, { count }) => total + count, 0);
    if (omitted.length > 1) lines.splice(linesAtTop, omitted.length, `  ... ${calls} more calls\n`);
    return lines.join('');
  });
}

/** Innermost first: the fault, the calls on the JavaScript stack, then those on the heap. */
function* pendingSites(trace: Trace, fault: number, table: BacktraceTable): Iterable<number> {
  const siteOfLine = table.lines.split(',').map(Number);
  const calls = [...(trace.origin.stack ?? '').matchAll(/([^ (]*):(\d+):\d+\)?$/gm)];
  // The first call is the tracer's, so it is in the program's own file.
  const sites = calls
    .filter(([, file]) => file === calls[0][1])
    .map(([, , line]) => siteOfLine[Number(line)])
    .filter(Boolean);
  // A wrong count of arguments is thrown by the callee, but is the fault of the call.
  if (sites[0] !== fault && sites[1] === fault) sites.shift();
  if (sites[0] !== fault && sites.length > 0) yield fault;
  yield* sites;
  for (let frame = trace.frames as Frame | null; frame !== null; frame = frame.next) {
    yield siteOfFrame(frame);
  }
}

function* withInlinedCalls(sites: Iterable<number>, table: BacktraceTable): Iterable<number> {
  const callers = table.callers.split(' ').map((list) => list.match(/\d+/g)?.map(Number));
  for (const site of sites) {
    yield site;
    if (callers[site - 1]) yield* callers[site - 1]!;
  }
}

/** Equal neighbours are counted, up to a number of runs that is plenty to choose lines from. */
function runsOf(sites: Iterable<number>): { site: number; count: number }[] {
  const runs: { site: number; count: number }[] = [];
  for (const site of sites) {
    if (site === 0) continue;
    if (runs.at(-1)?.site === site) runs[runs.length - 1].count++;
    else runs.push({ site, count: 1 });
    if (runs.length < 1000) continue;
    const merged = runs.splice(linesAtTop + 2, 900);
    runs[linesAtTop + 1].count += merged.reduce((total, { count }) => total + count, 0);
  }
  return runs;
}
