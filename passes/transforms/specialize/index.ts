/**
 * Polyvariance. 0CFA merges all the uses of a combinator such as `sort`, `bind` or `seq`, so a call
 * in it has every target that any use gives it. A use that brings fewer procedures gets a copy of the
 * combinator, and of those that it hands them on to. The next analysis then tells the copies apart.
 */
import {
  Cloner,
  definePass,
  lambdasWithin,
  remember,
  staticProcedure,
  type Call,
  type Lambda,
  type Operand,
  type PassContext,
  type Program,
} from '../../../compiler/pass-api.js';
import { closureBindings, controlFlow, type ControlFlow } from '../../analyses/cfa/control-flow.js';
import { isFromLibrary } from '../positions.js';
import { calleeByName, callsWithin, findCombinators, type Combinator } from './combinators.js';

export const specialize = definePass({
  name: 'specialize',
  summary: 'Copy a combinator for each use that gives it other procedures',
  /** In terms: the largest combinator, and all the copies of one run in a program of no size. */
  options: { largest: 150, growth: 300 },
  run(program, context, { largest, growth }) {
    const room = (growth + program.size / 16) * (context.settings.level === 3 ? 2 : 1);
    new Specializer(program, context, largest, room).run();
  },
});

/** The lambdas that an argument may be. It is empty if they are none, or not all known. */
type Procedures = readonly Lambda[];

class Specializer {
  private readonly flow: ControlFlow;
  private readonly combinators: ReadonlyMap<Lambda, Combinator>;
  /** What is known of the variables of the copies, which are newer than the analysis. */
  private readonly given = new Map<Operand, Procedures>();
  private readonly copies = new Map<string, Lambda>();
  private readonly pending = new Set<Call>();

  constructor(
    private readonly program: Program,
    private readonly context: PassContext,
    private readonly largest: number,
    private room: number,
  ) {
    this.flow = context.analysis(controlFlow);
    this.combinators = findCombinators(program);
  }

  run(): void {
    const uses = new Map<Combinator | undefined, Call[]>();
    for (const call of [...new Set(this.combinators.values())].flatMap(({ calls }) => calls)) {
      remember(uses, this.combinatorOf(call), () => []).push(call);
    }
    // The one use of a combinator is all that the analysis has merged.
    for (const calls of uses.values())
      for (const call of calls.length > 1 ? calls : []) this.pending.add(call);
    for (const call of this.pending) this.consider(call);
  }

  private combinatorOf(call: Call): Combinator | undefined {
    const callee = calleeByName(call);
    return callee && this.combinators.get(callee);
  }

  private proceduresIn(operand: Operand): Procedures {
    const known = this.given.get(operand);
    if (known !== undefined) return known;
    const { lambdas, unknown } = this.flow.valuesOf(operand);
    return unknown ? [] : lambdas;
  }

  private consider(call: Call): void {
    const [callee, combinator] = [calleeByName(call), this.combinatorOf(call)];
    if (callee === undefined || combinator === undefined || !isWorthCopying(callee, combinator))
      return;
    if (
      call.mode !== 'plain' ||
      callee.rest ||
      callee.dispatch ||
      !callee.accepts(call.args.length)
    )
      return;

    const brought = call.args.map((arg) => this.proceduresIn(arg));
    const fewer = brought.filter(({ length }, i) => {
      if (length === 0) return false;
      const { lambdas, unknown } = this.flow.valuesOf(callee.parameters[i]);
      return unknown || lambdas.length > length;
    });
    if (fewer.length === 0) return;

    const key = [[callee], ...brought].map((all) => all.map(({ id }) => id).sort()).join(' ');
    if (!this.copies.has(key) && combinator.size > Math.min(this.largest, this.room)) {
      const reason =
        combinator.size > this.largest ? 'it is too large' : 'the program has grown enough';
      return this.context.missed(call, `${callee.name} is not copied: ${reason}`);
    }
    const names = [...new Set(fewer.flat().map(({ name }) => name))].slice(0, 3);
    if (!this.context.apply(call, `specializes ${callee.name} to ${names.join(', ')}`)) return;
    // Only calls go to the copy, so the procedure's identity as a value is kept.
    call.callee = staticProcedure(
      remember(this.copies, key, () => this.copy(combinator, callee, brought)),
    );
  }

  /** Returns the copy of `entry`. */
  private copy(
    { members, size }: Combinator,
    entry: Lambda,
    brought: readonly Procedures[],
  ): Lambda {
    const cloner = new Cloner(this.program);
    const copies = new Map<Lambda | undefined, Lambda>(
      members.map((member) => [member, cloner.procedure(member)]),
    );
    this.room -= size;
    for (const [old, fresh] of cloner.renamed) this.given.set(fresh, this.proceduresIn(old));
    for (const copy of copies.values()) {
      for (const [fresh, lambda] of closureBindings(lambdasWithin(copy)))
        this.given.set(fresh as Operand, [lambda]);
      for (const call of callsWithin(copy)) {
        const sibling = copies.get(calleeByName(call));
        if (sibling === undefined) this.pending.add(call);
        else call.callee = staticProcedure(sibling);
      }
    }
    const copy = copies.get(entry) as Lambda;
    copy.parameters.forEach((parameter, i) => this.given.set(parameter, brought[i]));
    return copy;
  }
}

/**
 * Copies of `call/cc` would only give the calls that resume a continuation more targets. The other
 * control operators of the libraries call their procedure once, and are left to `inline`.
 */
function isWorthCopying(entry: Lambda, { isHigherOrder, repeats, captures }: Combinator): boolean {
  return isHigherOrder && !captures && (repeats || !isFromLibrary(entry));
}
