/** Decides whether two runs of one program agree, and if not, in what way. */
import { describeEnding, errorStatus, hitLimit } from '../execution/outcome.js';
import { firstDifference, type LineDifference } from '../execution/output-difference.js';
import type { Run } from './worker.js';

export type DisagreementKind =
  'output' | 'status' | 'error' | 'fact' | 'crash' | 'compiler-crash' | 'rejected' | 'endless';

export interface Disagreement {
  readonly kind: DisagreementKind;
  readonly summary: string;
  readonly difference?: LineDifference;
}

/** Neither agreement nor a fault of the compiler. */
export interface NoVerdict {
  readonly kind: 'timeout' | 'limit' | 'invalid' | 'unstable';
  readonly summary: string;
}

export type Verdict = Disagreement | NoVerdict | { readonly kind: 'agree' };

export function isDisagreement(verdict: Verdict): verdict is Disagreement {
  return !['agree', 'timeout', 'limit', 'invalid', 'unstable'].includes(verdict.kind);
}

/** A run this many times slower than the reference is taken to be endless, not merely slow. */
const endlessFactor = 20;

function firstLines(text: string, count = 2): string {
  return text.trim().split('\n').slice(0, count).join('\n').slice(0, 400);
}

/** What is wrong with one of our runs, whatever it is compared with. */
function faultIn(run: Run): Disagreement | undefined {
  const { ending, status, stderr } = run;
  if (ending === 'crash' || ending === 'compiler-crash') {
    return { kind: ending, summary: `${describeEnding(run)}: ${firstLines(stderr)}` };
  }
  if (status !== errorStatus) return undefined;
  const [report, cause] = /^(?:\S.*: )?error: (fact violated|internal error).*/m.exec(stderr) ?? [];
  if (report === undefined) return undefined;
  return { kind: cause === 'fact violated' ? 'fact' : 'crash', summary: `stops at ${report}` };
}

function cutShort(run: Run): NoVerdict {
  return { kind: run.ending === 'timeout' ? 'timeout' : 'limit', summary: describeEnding(run) };
}

/** Says why a run cannot serve as the reference, if it cannot. */
export function judgeAlone(reference: Run): Disagreement | NoVerdict | undefined {
  if (hitLimit(reference)) return cutShort(reference);
  if (reference.ending !== 'rejected') return faultIn(reference);
  return { kind: 'invalid', summary: `does not compile: ${firstLines(reference.stderr, 12)}` };
}

/** Another Scheme words its errors in its own way, and has its own status for an uncaught one. */
export function judge(
  reference: Run,
  run: Run,
  seconds: number,
  fromOtherScheme: boolean,
): Verdict {
  if (hitLimit(run)) {
    const wasQuick = reference.milliseconds * endlessFactor < seconds * 1000;
    if (fromOtherScheme || !wasQuick) return cutShort(run);
    return {
      kind: 'endless',
      summary: `${describeEnding(run)}, though the reference ends at once`,
    };
  }
  if (run.ending === 'rejected') {
    return { kind: 'rejected', summary: `does not compile: ${firstLines(run.stderr)}` };
  }
  const fault = faultIn(run);
  if (fault !== undefined) return fault;

  const bothFail = fromOtherScheme && reference.status === errorStatus && run.status !== 0;
  const difference = firstDifference(reference.stdout, run.stdout, { fromOtherScheme });
  if (run.status !== reference.status && !bothFail) {
    const lastWords = (run.stderr || reference.stderr).trim().split('\n').at(-1)!.slice(0, 200);
    const summary = `exits with status ${run.status}, not ${reference.status}`;
    return { kind: 'status', summary: summary + (lastWords && ` (${lastWords})`), difference };
  }
  if (difference !== undefined) {
    return { kind: 'output', summary: `prints another line ${difference.line}`, difference };
  }
  const errors = fromOtherScheme ? undefined : firstDifference(reference.stderr, run.stderr);
  if (errors === undefined) return { kind: 'agree' };
  const summary = `writes another line ${errors.line} to standard error`;
  return { kind: 'error', summary, difference: errors };
}
