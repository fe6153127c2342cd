/**
 * Contification (Fluet and Weeks, "Contification Using Dominators"). A lambda that always returns to
 * one place becomes blocks of the lambda that calls it, so loops and a matcher's failure thunks
 * become edges. Two rules are repeated: a self tail call becomes a loop, and a lambda whose calls
 * all have one continuation moves in with them. These are the two rules that define a reducible
 * graph, so the result is always reducible; a group with several entries is left alone.
 */
import {
  definePass,
  findSiteReaders,
  jump,
  remember,
  returnTo,
  type Label,
  type Lambda,
  type PassContext,
  type Program,
} from '../../compiler/pass-api.js';
import { findKnownUses, removeClosures, type CallSite } from '../analyses/known-uses.js';
import { openLoop } from './loop-header.js';
import { adoptPositions, isFromLibrary } from './positions.js';

/** In terms. V8 does not optimize a function that is much longer. */
const largestHost = 1500;

export const contify = definePass({
  name: 'contify',
  summary: 'Turn self tail calls into loops, and procedures that return to one place into blocks',
  run(program, context) {
    new Contifier(program, context).run();
  },
});

/** For reports and warnings, which show each top-level procedure by itself, however long it is. */
export const contifyLocally = definePass({
  name: 'contify',
  summary: 'Turn loops and local procedures that return to one place into blocks',
  run(program, context) {
    new Contifier(program, context, true).run();
  },
});

class Contifier {
  private readonly uses;
  /** Where each lambda that has moved went. */
  private readonly hosts = new Map<Lambda, Lambda>();
  private readonly headers = new Map<Lambda, Label>();
  private readonly sizes = new Map<Lambda, number>();
  private siteReaders: ReadonlySet<Lambda> | undefined;

  constructor(
    private readonly program: Program,
    private readonly context: PassContext,
    private readonly isLocal = false,
  ) {
    this.uses = findKnownUses(program.lambdas);
  }

  run(): void {
    for (let changed = true; changed;) {
      changed = false;
      for (const [lambda, uses] of this.uses) {
        if (lambda.rest || this.hosts.has(lambda)) continue;
        const sites = uses.calls.filter(({ block, call }) => block.exit === call);
        const others = sites.filter((site) => !this.closeLoop(lambda, site));
        if (!uses.isValue && others.length > 0 && this.move(lambda, others)) changed = true;
      }
    }
    if (this.hosts.size > 0) removeClosures(this.program, (lambda) => this.hosts.has(lambda));
  }

  private hostOf(lambda: Lambda): Lambda {
    let host = lambda;
    for (let next = this.hosts.get(host); next !== undefined; next = this.hosts.get(host))
      host = next;
    if (host !== lambda) this.hosts.set(lambda, host);
    return host;
  }

  private sizeOf(lambda: Lambda): number {
    return remember(this.sizes, lambda, () => lambda.size);
  }

  private readsSite(lambda: Lambda): boolean {
    return (this.siteReaders ??= findSiteReaders(this.program.lambdas)).has(lambda);
  }

  private closeLoop(lambda: Lambda, { call, block, caller }: CallSite): boolean {
    if (call.next !== undefined || this.hostOf(caller) !== lambda) return false;
    // A jump would not tell it that its faults are now to be reported at this call.
    if (call.at !== undefined && isFromLibrary(lambda) && this.readsSite(lambda)) return false;
    if (!this.context.apply(call, `${lambda.name} becomes a loop`)) return false;
    const header = remember(this.headers, lambda, () => openLoop(this.program, lambda).label);
    block.exit = jump(header, call.args, call.at);
    return true;
  }

  private move(lambda: Lambda, sites: readonly CallSite[]): boolean {
    const { next, at, callee } = sites[0].call;
    const host = this.hostOf(sites[0].caller);
    const agrees = ({ call, caller }: CallSite): boolean =>
      call.next === next &&
      this.hostOf(caller) === host &&
      (call.at === at || !isFromLibrary(lambda));
    if (host === lambda || !sites.every(agrees)) return false;
    const size = this.sizeOf(host) + this.sizeOf(lambda);
    // A top-level procedure moves only to make a loop. V8 optimizes it sooner and better by itself.
    const staysTopLevel =
      callee.kind === 'procedure' && (next !== undefined || host.at === undefined);
    // A helper's tests are its own, but those of a named `let` or a macro's thunk are its host's.
    const isOwnProcedure =
      callee.kind === 'procedure' ||
      (!lambda.at?.macro && !this.headers.has(lambda) && at?.start !== lambda.at?.start);
    if (this.isLocal ? isOwnProcedure : staysTopLevel || size > largestHost) return false;
    if (!this.context.apply(sites[0].call, `${lambda.name} becomes part of ${host.name}`))
      return false;

    adoptPositions(lambda.blocks.values(), at);
    returnTo(next, lambda.blocks.values());
    for (const block of lambda.blocks.values()) host.blocks.set(block.label, block);
    for (const { block, call } of sites) block.exit = jump(lambda.entry, call.args, call.at);
    lambda.blocks.clear();
    this.hosts.set(lambda, host);
    this.sizes.set(host, size);
    return true;
  }
}
