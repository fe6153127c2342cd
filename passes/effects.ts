/**
 * Which fields and globals each term may write, so that facts about the others survive it. A call
 * that may capture its continuation may return again after anything at all has been written.
 */
import {
  defineAnalysis,
  remember,
  stronglyConnectedComponents,
  Type,
  type Call,
  type Dispatch,
  type Field,
  type Flow,
  type Global,
  type Lambda,
  type Primitive,
  type Program,
  type Statement,
} from '../compiler/pass-api.js';
import { controlFlow, type ControlFlow } from './cfa/control-flow.js';

/** A set of fields and globals, one bit each. */
export type Locations = bigint;

const capturing: Locations = 1n;
const everything: Locations = -1n;

/** Runs a primitive's flow rule just to see what it stores to. `undefined` means anything. */
function fieldsWrittenBy(primitive: Primitive): Field[] | undefined {
  if (primitive.effect !== 'acts') return [];
  const fields: Field[] = [];
  let escapes = false;
  const some = (): null => null;
  const observer: Flow<null> = {
    ...{ atoms: some, data: some, allocate: some, load: some, union: some, restrict: some },
    ...{ list: some, tails: some, items: some, faultValues: some, unknown: some, callBack: some },
    store: (_, field) => fields.push(field),
    escape: () => (escapes = true),
  };
  primitive.flow?.(observer, ...primitive.parameters.map(some), null, null);
  return escapes ? undefined : fields;
}

/** What the statements of the program write, whatever calls what. */
export class Writes {
  private readonly bits = new Map<Field | Global, Locations>();
  private readonly ofPrimitives = new Map<Primitive, Locations>();
  private anywhere = 0n;

  constructor(program: Program) {
    for (const lambda of program.lambdas) {
      for (const { statements } of lambda.blocks.values()) {
        for (const statement of statements) this.anywhere |= this.of(statement);
      }
    }
  }

  /** The empty set for a field that nothing in the program writes. */
  location(place: Field | Global): Locations {
    return this.bits.get(place) ?? (this.anywhere === everything ? this.bit(place) : 0n);
  }

  of(statement: Statement): Locations {
    if (statement.kind === 'store') return this.bit(statement.global);
    if (statement.kind !== 'operation' || statement.primitive.effect !== 'acts') return 0n;
    return remember(this.ofPrimitives, statement.primitive, () => {
      const fields = fieldsWrittenBy(statement.primitive);
      return fields?.reduce((set, field) => set | this.bit(field), 0n) ?? everything;
    });
  }

  private bit(place: Field | Global): Locations {
    return remember(this.bits, place, () => 2n << BigInt(this.bits.size));
  }
}

export class Effects extends Writes {
  private readonly ofLambdas = new Map<Lambda, Locations>();
  private readonly capturesAnywhere: boolean;

  constructor(
    program: Program,
    private readonly flow: ControlFlow,
  ) {
    super(program);
    this.capturesAnywhere = program.calls().some(({ mode }) => mode === 'capture');
    const callees = (lambda: Lambda): Lambda[] =>
      [...lambda.blocks.values()].flatMap(({ exit }) =>
        exit.kind === 'call' || exit.kind === 'dispatch' ? this.targets(exit) : [],
      );
    for (const group of stronglyConnectedComponents(program.lambdas, callees)) {
      let written = 0n;
      for (const lambda of group) this.ofLambdas.set(lambda, 0n);
      for (const { statements, exit } of group.flatMap((lambda) => [...lambda.blocks.values()])) {
        for (const statement of statements) written |= this.of(statement);
        if (exit.kind === 'call' || exit.kind === 'dispatch') written |= this.ofCall(exit);
      }
      for (const lambda of group) this.ofLambdas.set(lambda, written);
    }
  }

  /** What may have been written by the time that it returns. */
  ofCall(exit: Call | Dispatch): Locations {
    if (
      exit.kind === 'call' &&
      (exit.mode === 'capture' || this.flow.valuesOf(exit.callee).unknown)
    ) {
      return everything;
    }
    return this.targets(exit).reduce(
      (set, lambda) => set | (this.ofLambdas.get(lambda) ?? everything),
      0n,
    );
  }

  mayReturnTwice(call: Call): boolean {
    return this.capturesAnywhere && (this.ofCall(call) & capturing) !== 0n;
  }

  /** What a lambda that never returns has written can be seen only through a continuation. */
  private targets(exit: Call | Dispatch): Lambda[] {
    return (exit.kind === 'call' ? [exit.callee] : exit.args)
      .flatMap((callee) => this.flow.valuesOf(callee).lambdas)
      .filter((lambda) => this.flow.resultTypeOf(lambda) !== Type.none);
  }
}

export const effects = defineAnalysis({
  name: 'effects',
  compute: (program, context) => new Effects(program, context.analysis(controlFlow)),
});
