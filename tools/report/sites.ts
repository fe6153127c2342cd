/** Gathers, for each form of the source, what it may call and what the passes said about it. */
import { controlFlow } from '../../index.js';
import type { Remark } from '../../compiler/options.js';
import { remember } from '../../compiler/remember.js';
import { formatPosition, type Position } from '../../compiler/source/position.js';
import type { Reference, Site } from './page/data.js';
import type { Procedure } from './procedures.js';
import type { Snapshot } from './stages.js';

/** The snapshot is of the program as written. */
export function findSites({ program, context }: Snapshot, remarks: readonly Remark[]): Site[] {
  const isHere = (at: Position | undefined): at is Position => at?.file.path === context.filename;
  const sites = new Map<number, Site>();
  const siteAt = ({ start, end }: Position): Site =>
    remember(sites, start, () => ({ start, end, remarks: [] }));
  const refer = ({ name, at }: Procedure): Reference =>
    isHere(at)
      ? { text: name, offset: at.start }
      : { text: at ? `${name} at ${formatPosition(at)}` : name };

  /** A macro may put several calls in one place. */
  const addCall = (at: Position, more: readonly Reference[], unknown: boolean): void => {
    const site = siteAt(at);
    const all = [...(site.call?.targets ?? []), ...more];
    const targets = [...new Map(all.map((each) => [`${each.offset} ${each.text}`, each])).values()];
    targets.sort((a, b) => (a.offset ?? Number.MAX_VALUE) - (b.offset ?? Number.MAX_VALUE));
    site.call = { targets, unknown: unknown || site.call?.unknown === true };
  };
  const flow = context.analysis(controlFlow);
  for (const { at, callee } of program.calls()) {
    if (!isHere(at)) continue;
    const { lambdas, continuations, unknown } = flow.valuesOf(callee);
    // A macro's calls to its own lambdas are none of the user's.
    if (at.macro && lambdas.length === 1 && lambdas[0].at?.start === at.start) continue;
    addCall(
      at,
      [...lambdas.map(refer), ...(continuations ? [{ text: 'a continuation' }] : [])],
      unknown,
    );
  }
  for (const { name, at } of program.openCodedCalls) {
    if (isHere(at) && !at.macro) addCall(at, [{ text: name }], false);
  }

  for (const { at, pass, kind, message } of remarks) {
    if (!isHere(at)) continue;
    // A variable that is called is clicked on as part of its call.
    const call = sites.has(at.start) ? undefined : sites.get(at.start - 1);
    const own = (call?.call ? call : siteAt(at)).remarks;
    if (!own.some((other) => other.message === message)) own.push({ pass, kind, message });
  }
  for (const site of sites.values()) explainUnknownCallee(site);
  return [...sites.values()].sort((a, b) => a.start - b.start);
}

/** The inliner says nothing of a call that has no one callee to consider. */
function explainUnknownCallee({ call, remarks }: Site): void {
  if (call === undefined || remarks.some(({ pass }) => pass === 'inline')) return;
  if (!call.unknown && call.targets.length < 2) return;
  const reason = call.unknown ? 'the callee is not known' : `it has ${call.targets.length} targets`;
  remarks.unshift({ pass: 'inline', kind: 'missed', message: `not inlined: ${reason}` });
}
