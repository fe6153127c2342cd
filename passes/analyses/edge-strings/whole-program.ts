/** What the analysis of one lambda knows from the analyses of the whole program. */
import {
  defineAnalysis,
  remember,
  Type,
  type Call,
  type Field,
  type Global,
  type Lambda,
  type Operand,
  type Shape,
  type Statement,
  type Variable,
} from '../../../compiler/pass-api.js';
import { controlFlow, onlyCallee, type ControlFlow } from '../cfa/control-flow.js';
import { effects, type Effects, type Locations } from '../effects.js';
import { describe, describeConstant, type Description } from './description.js';
import type { Selector } from './places.js';

export interface CallSummary {
  readonly written: Locations;
  readonly result: Description;
}

export class WholeProgram {
  /** For a variable that is newer than `flow`: an older one that takes all the values it takes. */
  private readonly origins = new Map<Operand, Variable>();
  private readonly descriptions = new Map<Operand, Description>();
  private readonly ofTypes = new Map<Type, Description>();
  private readonly selectors = new Map<Field, Map<Locations, Selector>>();
  private readonly selectorsOfObjects = new Map<Field, Map<Operand, Selector>>();
  private readonly calls = new Map<Call, CallSummary>();

  constructor(
    private readonly flow: ControlFlow,
    private readonly effects: Effects,
  ) {
    this.original = this.original.bind(this);
  }

  /** Notes that a new variable takes no value that an old one did not. */
  derive(fresh: Operand, old: Variable): void {
    this.origins.set(fresh, this.origins.get(old) ?? old);
  }

  /** What holds of it everywhere. */
  describe(operand: Operand): Description {
    let description = this.descriptions.get(operand);
    if (description === undefined) {
      description =
        operand.kind === 'constant'
          ? describeConstant(operand.value)
          : this.describeType(this.flow.typeOf(this.original(operand)));
      this.descriptions.set(operand, description);
    }
    return description;
  }

  describeType(type: Type): Description {
    return this.ofTypes.get(type) ?? remember(this.ofTypes, type, () => describe(type));
  }

  /** The one shape that it can have. That is costly to find, so `describe` leaves it out. */
  shapeOf(operand: Operand): Shape | undefined {
    return this.flow.valuesOf(this.original(operand)).shape;
  }

  selector(field: Field, object: Operand): Selector {
    const ofObjects = remember(this.selectorsOfObjects, field, () => new Map());
    return remember(ofObjects, object, () => {
      const locations = this.effects.location(field, this.original(object));
      const known = remember(this.selectors, field, () => new Map());
      return remember(known, locations, () => ({ field, locations }));
    });
  }

  location(global: Global): Locations {
    return this.effects.location(global);
  }

  writtenBy(statement: Statement): Locations {
    return this.effects.of(statement, this.original);
  }

  summarize(call: Call): CallSummary {
    return remember(this.calls, call, () => {
      const { flow, effects } = this;
      const callee = this.original(call.callee);
      const { lambdas, unknown } = flow.valuesOf(callee);
      let type: Type = unknown || call.mode === 'capture' ? Type.any : Type.none;
      for (const lambda of lambdas) type |= flow.resultTypeOf(lambda);
      return { written: effects.ofCall(this.originalCall(call)), result: this.describeType(type) };
    });
  }

  /** The one lambda that a call can return from, if that takes its arguments just as they are. */
  calleeOf(call: Call): Lambda | undefined {
    const callee = onlyCallee(this.flow, this.originalCall(call));
    const isPlain = call.mode === 'plain' && !callee?.rest && !callee?.dispatch;
    return isPlain && callee?.accepts(call.args.length) ? callee : undefined;
  }

  private originalCall(call: Call): Call {
    const callee = this.original(call.callee);
    return callee === call.callee ? call : { ...call, callee };
  }

  private original(operand: Operand): Operand {
    return this.origins.get(operand) ?? operand;
  }
}

export const wholeProgram = defineAnalysis({
  name: 'whole-program',
  compute: (_, context) =>
    new WholeProgram(context.analysis(controlFlow), context.analysis(effects)),
});
