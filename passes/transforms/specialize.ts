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
  sizeWithin,
  type Call,
  type Lambda,
  type Operand,
  type PassContext,
  type Program,
} from '../../compiler/pass-api.js';
import { closureBindings, controlFlow, type ControlFlow } from '../analyses/cfa/control-flow.js';

export const specialize = definePass({
  name: 'specialize',
  summary: 'Copy a combinator for each use that gives it other procedures',
  /** In terms: the largest combinator, and all the copies of one run in a program of no size. */
  options: { largest: 150, growth: 500 },
  run(program, context, { largest, growth }) {
    const room = (growth + program.size / 16) * (context.settings.level === 3 ? 3 : 1);
    new Specializer(program, context, largest, room).run();
  },
});

/** The lambdas that an argument may be. It is empty if they are none, or not all known. */
type Procedures = readonly Lambda[];

class Specializer {
  private readonly flow: ControlFlow;
  /** What is known of the variables of the copies, which are newer than the analysis. */
  private readonly given = new Map<Operand, Procedures>();
  private readonly copies = new Map<string, Lambda>();
  private readonly originals = new Map<Lambda, Lambda>();
  private readonly callCounts = new Map<Lambda, number>();
  /** Each call, with the originals of the copies that it lies in or was reached through. */
  private readonly pending: [Call, readonly Lambda[]][] = [];

  constructor(
    private readonly program: Program,
    private readonly context: PassContext,
    private readonly largest: number,
    private room: number,
  ) {
    this.flow = context.analysis(controlFlow);
  }

  run(): void {
    const inner = new Set(closureBindings(this.program.lambdas).values());
    for (const outermost of this.program.lambdas.filter((lambda) => !inner.has(lambda))) {
      for (const call of callsWithin(outermost)) {
        if (call.callee.kind !== 'procedure' || call.callee.lambda === outermost) continue;
        this.pending.push([call, [outermost]]);
        this.callCounts.set(call.callee.lambda, (this.callCounts.get(call.callee.lambda) ?? 0) + 1);
      }
    }
    for (const [call, path] of this.pending) this.consider(call, path);
  }

  private proceduresIn(operand: Operand): Procedures {
    const known = this.given.get(operand);
    if (known !== undefined) return known;
    const { lambdas, unknown } = this.flow.valuesOf(operand);
    return unknown ? [] : lambdas;
  }

  private consider(call: Call, path: readonly Lambda[]): void {
    if (call.callee.kind !== 'procedure' || call.mode !== 'plain') return;
    const combinator = call.callee.lambda;
    const { name, rest, dispatch, parameters } = combinator;
    if (rest || dispatch || this.originals.has(combinator) || !combinator.accepts(call.args.length))
      return;
    // The one use of a procedure is all that the analysis has merged.
    if (path.length === 1 && this.callCounts.get(combinator) === 1) return;

    const brought = call.args.map((arg) => this.proceduresIn(arg));
    const isNarrower = (procedures: Procedures, i: number): boolean => {
      if (procedures.length === 0) return false;
      const { lambdas, unknown } = this.flow.valuesOf(parameters[i]);
      return unknown || lambdas.length > procedures.length;
    };
    if (
      !brought.some(isNarrower) ||
      !usesProcedure(
        combinator,
        parameters.filter((_, i) => isNarrower(brought[i], i)),
      )
    )
      return;

    // Each copy would only add another kind of continuation to the calls that resume one.
    if (callsWithin(combinator).some(({ mode }) => mode === 'capture')) return;

    const key = [[combinator], ...brought].map((all) => all.map(({ id }) => id).sort()).join(' ');
    const size = sizeWithin(combinator);
    if (!this.copies.has(key) && path.includes(combinator)) return;
    if (!this.copies.has(key) && size > Math.min(this.largest, this.room)) {
      const reason = size > this.largest ? 'it is too large' : 'the program has grown enough';
      return this.context.missed(call, `${name} is not copied: ${reason}`);
    }
    const names = new Set(
      brought.filter(isNarrower).flatMap((all) => all.map((each) => each.name)),
    );
    if (!this.context.apply(call, `specializes ${name} to ${[...names].slice(0, 3).join(', ')}`))
      return;
    const copy = remember(this.copies, key, () => this.copy(combinator, brought, path));
    // Only calls go to the copy, so the procedure's identity as a value is kept.
    call.callee = staticProcedure(copy);
  }

  private copy(original: Lambda, brought: readonly Procedures[], path: readonly Lambda[]): Lambda {
    const cloner = new Cloner(this.program);
    const copy = cloner.procedure(original);
    this.room -= sizeWithin(copy);
    this.originals.set(copy, original);
    for (const [old, fresh] of cloner.renamed) this.given.set(fresh, this.proceduresIn(old));
    for (const [fresh, lambda] of closureBindings(lambdasWithin(copy)))
      this.given.set(fresh as Operand, [lambda]);
    copy.parameters.forEach((parameter, i) => this.given.set(parameter, brought[i]));
    for (const call of callsWithin(copy)) this.pending.push([call, [...path, original]]);
    return copy;
  }
}

function callsWithin(outermost: Lambda): Call[] {
  return lambdasWithin(outermost).flatMap((lambda) => lambda.calls());
}

/** Whether it calls anything that is not known by name, or hands one of these on to a call. */
function usesProcedure(combinator: Lambda, parameters: readonly Operand[]): boolean {
  return callsWithin(combinator).some(
    ({ callee, args }) =>
      callee.kind === 'variable' || args.some((arg) => parameters.includes(arg)),
  );
}
