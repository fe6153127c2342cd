/**
 * Contexts. A frame is one lambda's body as run by one closure under one call string, the last k
 * calls. A closure remembers the frame that made it, and finds its free variables there. With k = 0
 * each lambda has one closure and one frame, and all frames share one table of variables and one of blocks.
 */
import {
  remember,
  type Call,
  type Label,
  type Program,
  type Variable,
} from '../../../compiler/pass-api.js';
import type { Flag, Solver, TokenSet } from './solver.js';
import type { ClosureToken } from './tokens.js';

/** The latest call comes first. */
export type CallString = readonly Call[];

export interface Binding {
  readonly variable: Variable;
  readonly set: TokenSet;
  /** Present if the set is that of the variable's one source: it counts only once this is raised. */
  readonly boundIf: Flag | undefined;
}

type Table<Key, Item> = Pick<Map<Key, Item>, 'get'> & {
  set(key: Key, item: Item): void;
  values(): Iterable<Item>;
};

type Bindings = Table<Variable, Binding>;

/** For all the variables or labels of a program, an array is much quicker than a map. */
class DenseTable<Key extends Variable | Label, Item> implements Table<Key, Item> {
  private readonly items: (Item | undefined)[];

  constructor(count: number) {
    this.items = new Array<Item | undefined>(count).fill(undefined);
  }

  get(key: Key): Item | undefined {
    return this.items[typeof key === 'number' ? key : key.id];
  }

  set(key: Key, item: Item): void {
    this.items[typeof key === 'number' ? key : key.id] = item;
  }

  values(): Item[] {
    return this.items.filter((item) => item !== undefined);
  }
}

export function setIfBound(binding: Binding | undefined): TokenSet | undefined {
  return binding?.boundIf?.isRaised === false ? undefined : binding?.set;
}

export class Frame {
  readonly entry: Label;
  restItems: TokenSet | undefined = undefined;
  restLists: TokenSet | undefined = undefined;

  constructor(
    readonly closure: ClosureToken,
    readonly callString: CallString,
    readonly result: TokenSet,
    readonly bindings: Bindings,
    /** Raised for the blocks that may run. */
    readonly flags: Table<Label, Flag>,
  ) {
    this.entry = closure.lambda.entry;
  }

  runs(label: Label): boolean {
    return this.flags.get(label)?.isRaised ?? false;
  }

  find(variable: Variable): Binding | undefined {
    let binding = this.bindings.get(variable);
    for (let outer = this.closure.home; !binding && outer; outer = outer.closure.home) {
      binding = outer.bindings.get(variable);
    }
    return binding;
  }
}

/** What a frame costs, in steps for each of its lambda's terms. */
const stepsPerTerm = 4;

export class Frames {
  readonly all: Frame[] = [];
  readonly sharedBindings: Bindings;
  private readonly sharedFlags: Table<Label, Flag>;
  private readonly byCallString = new Map<string, Map<ClosureToken, Frame>>();
  private readonly callNumbers = new Map<Call, number>();

  constructor(
    readonly k: number,
    private readonly solver: Solver,
    { variableCount, labelCount }: Program,
  ) {
    this.sharedBindings = new DenseTable(k === 0 ? variableCount : 0);
    this.sharedFlags = new DenseTable(k === 0 ? labelCount : 0);
  }

  extend(callString: CallString, call: Call): CallString {
    return this.k === 0 ? callString : [call, ...callString].slice(0, this.k);
  }

  existing(closure: ClosureToken, callString: CallString): Frame | undefined {
    return this.byCallString.get(this.keyOf(callString))?.get(closure);
  }

  of(closure: ClosureToken, callString: CallString): Frame {
    return this.existing(closure, callString) ?? this.add(closure, callString);
  }

  private add(closure: ClosureToken, callString: CallString): Frame {
    if (this.k > 0) this.solver.spend(stepsPerTerm * closure.lambda.size);
    const bindings = this.k === 0 ? this.sharedBindings : new Map<Variable, Binding>();
    const flags = this.k === 0 ? this.sharedFlags : new Map<Label, Flag>();
    const frame = new Frame(closure, callString, this.solver.newSet(), bindings, flags);
    remember(this.byCallString, this.keyOf(callString), () => new Map()).set(closure, frame);
    this.all.push(frame);
    return frame;
  }

  private keyOf(callString: CallString): string {
    if (callString.length === 0) return '';
    const { callNumbers } = this;
    return callString.map((call) => remember(callNumbers, call, () => callNumbers.size)).join();
  }
}
