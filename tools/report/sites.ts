/** Gathers, for each form of the source, what it may call and what the passes said about it. */
import type { Program } from '../../compiler/ir/program.js';
import type { Remark } from '../../compiler/options.js';
import { remember } from '../../compiler/remember.js';
import { formatPosition, type Position } from '../../compiler/source/position.js';
import type { ControlFlow } from '../../index.js';
import { targetsOf } from '../../passes/reports/cfa-flows.js';
import type { Reference, Site } from './page/data.js';
import type { Procedure } from './procedures.js';

export function referTo({ name, at }: Procedure, filename: string): Reference {
  if (at?.file.path === filename) return { text: name, offset: at.start };
  if (at !== undefined) return { text: `${name} at ${formatPosition(at)}` };
  return { text: name === 'lambda' ? 'a lambda of a library' : name };
}

/** Each just once, in the order of the source. */
export function distinct(references: readonly Reference[]): Reference[] {
  const byKey = new Map(references.map((each) => [`${each.offset} ${each.text}`, each]));
  const placeOf = ({ offset = Number.MAX_VALUE }: Reference): number => offset;
  return [...byKey.values()].sort((a, b) => placeOf(a) - placeOf(b));
}

export class Sites {
  private readonly sites = new Map<number, Site>();

  /** The program is as written. */
  constructor(
    program: Program,
    flow: ControlFlow,
    private readonly filename: string,
  ) {
    for (const call of program.calls()) {
      const { at, callee } = call;
      if (!this.isHere(at)) continue;
      const { lambdas, continuations, unknown } = flow.valuesOf(callee);
      // A macro's calls to its own lambdas are none of the user's.
      if (at.macro && lambdas.length === 1 && lambdas[0].at?.start === at.start) continue;
      const targets = targetsOf(call, flow).map((lambda) => referTo(lambda, filename));
      if (continuations) targets.push({ text: 'a continuation' });
      this.addCall(at, targets, unknown);
    }
    for (const { name, at } of program.openCodedCalls) {
      if (this.isHere(at) && !at.macro) this.addCall(at, [{ text: name }], false);
    }
  }

  /** All of them, in the order of the source. */
  withRemarks(remarks: readonly Remark[]): Site[] {
    const { sites } = this;
    for (const { at, pass, kind, message } of remarks) {
      if (!this.isHere(at)) continue;
      // A variable that is called is clicked on as part of its call.
      const call = sites.has(at.start) ? undefined : sites.get(at.start - 1);
      const own = (call?.call ? call : this.siteAt(at)).remarks;
      if (!own.some((other) => other.message === message)) own.push({ pass, kind, message });
    }
    for (const site of sites.values()) explainUnknownCallee(site);
    return [...sites.values()].sort((a, b) => a.start - b.start);
  }

  private isHere(at: Position | undefined): at is Position {
    return at?.file.path === this.filename;
  }

  private siteAt({ start, end }: Position): Site {
    return remember(this.sites, start, () => ({ start, end, remarks: [] }));
  }

  /** A macro may put several calls in one place. */
  private addCall(at: Position, more: readonly Reference[], unknown: boolean): void {
    const site = this.siteAt(at);
    const targets = distinct([...(site.call?.targets ?? []), ...more]);
    site.call = { targets, unknown: unknown || site.call?.unknown === true };
  }
}

/** The inliner says nothing of a call that has no one callee to consider. */
function explainUnknownCallee({ call, remarks }: Site): void {
  if (call === undefined || remarks.some(({ pass }) => pass === 'inline')) return;
  if (!call.unknown && call.targets.length < 2) return;
  const reason = call.unknown ? 'the callee is not known' : `it has ${call.targets.length} targets`;
  remarks.unshift({ pass: 'inline', kind: 'missed', message: `not inlined: ${reason}` });
}
