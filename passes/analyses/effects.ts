/**
 * Which fields and globals each term may write, so that facts about the others survive it. Objects
 * are told apart by where they were allocated. A call that may capture its continuation may return
 * again after anything at all has been written.
 */
import {
  defineAnalysis,
  observeFlow,
  remember,
  stronglyConnectedComponents,
  Type,
  type AnalysisContext,
  type Call,
  type Exit,
  type Field,
  type Global,
  type HeapUse,
  type Lambda,
  type Operand,
  type Primitive,
  type Program,
  type Statement,
} from '../../compiler/pass-api.js';
import { controlFlow, lambdasCalledBy, type ControlFlow } from './cfa/control-flow.js';

/** A set of what can be written, one bit for each global and each field of a set of sites. */
export type Locations = bigint;

const capturing: Locations = 1n;
/** Written only by code that the analysis cannot see, and then anything may be. */
const foreign: Locations = 2n;
const everything: Locations = -1n;
/** Further stores to one field share a bit, which keeps the sets short. */
const mostBitsPerField = 16;

/** The allocation sites of the objects in an operand. `undefined` means any. */
type Sites = readonly number[] | undefined;

/** What the statements of the program write, whatever calls what. */
export class Writes {
  private readonly bits = new Map<Field | Global, Map<Sites, Locations>>();
  private readonly aliases = new Map<Field | Global, Map<Sites, Locations>>();
  private readonly heapUses = new Map<Primitive, HeapUse>();
  private nextBit = 2n * foreign;
  private hasForeignCode = false;

  constructor(
    program: Program,
    private readonly sitesOf: (object: Operand) => Sites = () => undefined,
  ) {
    for (const lambda of program.lambdas) {
      for (const { statements } of lambda.blocks.values()) {
        for (const statement of statements) this.register(statement);
      }
    }
  }

  /**
   * The stores that may change a global, or a field of this object or of any. The set is empty if
   * nothing in the program does.
   */
  location(place: Field | Global, object?: Operand): Locations {
    const always = this.hasForeignCode ? foreign : 0n;
    const stores = this.bits.get(place);
    if (stores === undefined) return always;
    const sites = object && this.sitesOf(object);
    const known = remember(this.aliases, place, () => new Map());
    return remember(known, sites, () => {
      const own = sites && new Set(sites);
      let set = always;
      for (const [written, bit] of stores)
        if (!own || !written || written.some((site) => own.has(site))) set |= bit;
      return set;
    });
  }

  /** The same for two programs if they write the same fields. */
  get summary(): string {
    const fields = [...this.bits.keys()].filter((place) => typeof place === 'string');
    return JSON.stringify([this.hasForeignCode, fields.sort()]);
  }

  /** `original` gives the operand that a newer one stands for. */
  of(statement: Statement, original = (operand: Operand) => operand): Locations {
    if (statement.kind === 'store') return this.location(statement.global) & ~foreign;
    if (statement.kind !== 'operation' || statement.primitive.effect !== 'acts') return 0n;
    const { escapes, stores } = this.heapUse(statement.primitive);
    let set = escapes ? everything : 0n;
    for (const { field, operand } of stores) {
      const sites =
        operand === undefined ? undefined : this.sitesOf(original(statement.args[operand]));
      set |= this.bits.get(field)?.get(sites) ?? this.location(field) & ~foreign;
    }
    return set;
  }

  private heapUse(primitive: Primitive): HeapUse {
    return remember(this.heapUses, primitive, () => observeFlow(primitive));
  }

  private register(statement: Statement): void {
    if (statement.kind === 'store') this.addBit(statement.global, undefined);
    if (statement.kind !== 'operation' || statement.primitive.effect !== 'acts') return;
    const { escapes, stores } = this.heapUse(statement.primitive);
    this.hasForeignCode ||= escapes;
    for (const { field, operand } of stores)
      this.addBit(field, operand === undefined ? undefined : this.sitesOf(statement.args[operand]));
  }

  private addBit(place: Field | Global, sites: Sites): void {
    const stores = remember(this.bits, place, () => new Map<Sites, Locations>());
    const key = stores.size < mostBitsPerField || stores.has(sites) ? sites : undefined;
    remember(stores, key, () => (this.nextBit <<= 1n));
  }
}

export class Effects extends Writes {
  private readonly ofLambdas = new Map<Lambda, Locations>();
  private readonly returning = new Map<readonly Lambda[], readonly Lambda[]>();
  private readonly capturesAnywhere: boolean;

  constructor(
    program: Program,
    private readonly flow: ControlFlow,
  ) {
    super(program, (object) => flow.valuesOf(object).sites);
    this.capturesAnywhere = keepsContinuations(program);
    const callees = (lambda: Lambda): Set<Lambda> => {
      const found = new Set<Lambda>();
      for (const { exit } of lambda.blocks.values())
        for (const target of this.targets(exit)) found.add(target);
      return found;
    };
    for (const group of stronglyConnectedComponents(program.lambdas, callees)) {
      let written = 0n;
      for (const lambda of group) this.ofLambdas.set(lambda, 0n);
      const add = (more: Locations): void => {
        if (more !== 0n) written |= more;
      };
      for (const { blocks } of group) {
        for (const { statements, exit } of blocks.values()) {
          for (const statement of statements) add(this.of(statement));
          add(this.ofCall(exit));
        }
      }
      for (const lambda of group) this.ofLambdas.set(lambda, written);
    }
  }

  /** What may have been written by the time that it returns. */
  ofCall(exit: Exit): Locations {
    if (
      exit.kind === 'call' &&
      (exit.mode === 'capture' || this.flow.valuesOf(exit.callee).unknown)
    ) {
      return everything;
    }
    let set = 0n;
    for (const lambda of this.targets(exit)) {
      const written = this.ofLambdas.get(lambda) ?? everything;
      if (written !== 0n && written !== set) set = set === 0n ? written : set | written;
    }
    return set;
  }

  mayReturnTwice(call: Call): boolean {
    return this.capturesAnywhere && (this.ofCall(call) & capturing) !== 0n;
  }

  /** What a lambda that never returns has written can be seen only through a continuation. */
  private targets(exit: Exit): readonly Lambda[] {
    const returns = (lambda: Lambda): boolean => this.flow.resultTypeOf(lambda) !== Type.none;
    if (exit.kind === 'dispatch') return lambdasCalledBy(this.flow, exit).filter(returns);
    if (exit.kind !== 'call') return [];
    const { lambdas } = this.flow.valuesOf(exit.callee);
    return remember(this.returning, lambdas, () => lambdas.filter(returns));
  }
}

export const effects = defineAnalysis({
  name: 'effects',
  compute: (program, context) => new Effects(program, context.analysis(controlFlow)),
});

/** Asks for the effects, and so for the flows, only if the program may keep a continuation. */
export function returnsTwice(program: Program, context: AnalysisContext): (call: Call) => boolean {
  let captures: boolean | undefined;
  return (call) =>
    (captures ??= keepsContinuations(program)) && context.analysis(effects).mayReturnTwice(call);
}

function keepsContinuations(program: Program): boolean {
  return program.calls().some(({ mode, exits }) => mode === 'capture' && !exits);
}
