/**
 * Fusion of tail calls. Procedures that call one another in a cycle of tail calls become one loop,
 * which uses no stack and so never unwinds. `contify` does this for a cycle with one way in. Here
 * there may be several: they share one header, which chooses among them by a number.
 */
import {
  constant,
  definePass,
  findSiteReaders,
  jump,
  staticProcedure,
  stronglyConnectedComponents,
  unreachable,
  type Call,
  type Exit,
  type Lambda,
  type Operand,
  type Program,
  type Settings,
} from '../../compiler/pass-api.js';
import { findKnownUses, type Uses } from '../analyses/known-uses.js';
import { select } from './terms.js';

export const fuse = definePass({
  name: 'fuse',
  summary: 'Turn a cycle of tail calls among several procedures into one loop',
  /** In terms. V8 does not optimize a function that is much longer. */
  options: { size: 1200 },
  run(program, context, limits) {
    const uses = findKnownUses(program.lambdas);
    // A jump would not tell such a procedure where it was called from.
    const readers = findSiteReaders(program.lambdas);
    const tailCallees = (lambda: Lambda): Lambda[] =>
      lambda.calls().flatMap((call) => tailCallee(call) ?? []);
    const candidates = (lambda: Lambda): Lambda[] =>
      tailCallees(lambda).filter((callee) => !readers.has(callee));

    for (const group of stronglyConnectedComponents(program.lambdas, candidates)) {
      if (group.length === 1) continue;
      const subject = group.find(({ at }) => at !== undefined) ?? group[0];
      const cycle = `the tail calls among ${subject.name} and ${group.length - 1} more`;
      if (group.reduce((size, lambda) => size + lambda.size, 0) > limits.size) {
        context.missed(subject, `${cycle} stay calls: one procedure would be too large`);
      } else if (isRecursive(group)) {
        context.missed(subject, `${cycle} stay calls: they recur too, and frames would grow`);
      } else if (context.apply(subject, `${cycle} become jumps`)) {
        const entries = group.filter((lambda) => isEntered(uses.get(lambda), group));
        const heads = breakCycles(group, entries, tailCallees);
        new Loop(program, subject, heads, context.settings).make(group, entries, uses);
      }
    }
  },
});

function tailCallee({ callee, args, mode, next }: Call): Lambda | undefined {
  if (callee.kind !== 'procedure' || mode !== 'plain' || next !== undefined) return undefined;
  const { lambda } = callee;
  return lambda.rest || lambda.dispatch || !lambda.accepts(args.length) ? undefined : lambda;
}

/** Whether more than a few of its calls to itself wait for a result. */
function isRecursive(group: readonly Lambda[]): boolean {
  const members = new Set(group);
  const inner = group
    .flatMap((lambda) => lambda.calls())
    .filter(({ callee }) => callee.kind === 'procedure' && members.has(callee.lambda));
  return 4 * inner.filter(({ next }) => next !== undefined).length > inner.length;
}

function isEntered(uses: Uses | undefined, group: readonly Lambda[]): boolean {
  if (uses === undefined || uses.isValue) return true;
  return uses.calls.some(({ call, caller }) => call.next !== undefined || !group.includes(caller));
}

/** Adds to the entries until every cycle passes through one, so that the loop has one header. */
function breakCycles(
  group: readonly Lambda[],
  entries: readonly Lambda[],
  callees: (lambda: Lambda) => Lambda[],
): Lambda[] {
  const others = new Set(group.filter((lambda) => !entries.includes(lambda)));
  const within = (lambda: Lambda): Lambda[] => callees(lambda).filter((each) => others.has(each));
  for (;;) {
    const cycle = stronglyConnectedComponents(others, within).find(
      ([first, second]) => second !== undefined || within(first).includes(first),
    );
    if (cycle === undefined) return group.filter((lambda) => !others.has(lambda));
    const called = cycle.flatMap(within);
    const callsOf = (lambda: Lambda): number => called.filter((each) => each === lambda).length;
    others.delete(cycle.reduce((best, each) => (callsOf(each) > callsOf(best) ? each : best)));
  }
}

class Loop {
  private readonly fused: Lambda;
  private readonly width: number;

  /** `heads` are the procedures that are reached through the header. */
  constructor(
    private readonly program: Program,
    subject: Lambda,
    private readonly heads: readonly Lambda[],
    private readonly settings: Settings,
  ) {
    this.fused = program.newLambda(`${subject.name}-loop`, subject.at);
    this.fused.checksArity = false;
    this.width = heads.reduce((most, { parameters }) => Math.max(most, parameters.length), 0);
  }

  make(
    group: readonly Lambda[],
    entries: readonly Lambda[],
    uses: ReadonlyMap<Lambda, Uses>,
  ): void {
    const { program, fused } = this;
    const names = ['next', ...Array<string>(this.width).fill('argument')];
    const [given, current] = [names, names].map((all) =>
      all.map((name) => program.newVariable(name)),
    );
    const header = program.newBlock(fused, current);
    fused.entry = program.newBlock(
      fused,
      given,
      [],
      jump(header.label, [...given], undefined),
    ).label;
    const cases = this.heads.map(({ entry, parameters }, i): [number, Exit] => [
      i,
      jump(entry, current.slice(1, 1 + parameters.length), undefined),
    ]);
    if (this.settings.checkFacts) cases.push([-1, unreachable(fused.at)]);
    select(program, [fused, header], current[0], cases, undefined);

    for (const member of group) {
      for (const { call, block, caller } of uses.get(member)?.calls ?? []) {
        if (call.next !== undefined || !group.includes(caller)) {
          Object.assign(call, {
            callee: staticProcedure(fused),
            args: this.pass(member, call.args),
            direct: true,
          });
        } else {
          block.exit = this.heads.includes(member)
            ? jump(header.label, this.pass(member, call.args), call.at)
            : jump(member.entry, call.args, call.at);
        }
      }
    }
    for (const member of group)
      for (const [label, block] of member.blocks) fused.blocks.set(label, block);
    for (const entry of entries) this.forward(entry);
  }

  /** A slot that is not needed is emptied, lest it keep something alive. */
  private pass(head: Lambda, args: readonly Operand[]): Operand[] {
    const slots = Array.from({ length: this.width }, (_, i) => args[i] ?? constant(0));
    return [constant(this.heads.indexOf(head)), ...slots];
  }

  /** What is left of a member, for where it is used as a value. */
  private forward(member: Lambda): void {
    const parameters = member.parameters.map(({ name }) => this.program.newVariable(name));
    member.blocks.clear();
    member.entry = this.program.newBlock(member, parameters, [], {
      kind: 'call',
      callee: staticProcedure(this.fused),
      args: this.pass(member, parameters),
      mode: 'plain',
      direct: true,
      next: undefined,
      at: undefined,
    }).label;
  }
}
