/**
 * Variables that may be garbage: which globals and `letrec` variables may be read before their
 * definitions have run. It is one forward problem, solved first on the graph of each lambda that
 * defines such variables, and then on the call graph, for what that lambda calls in the meantime.
 */
import {
  defineAnalysis,
  FlowGraph,
  isRemovable,
  primitiveNamed,
  remember,
  solve,
  type Block,
  type Call,
  type Check,
  type Global,
  type Lambda,
  type Load,
  type Operand,
  type Operation,
  type Program,
  type Statement,
  type Variable,
} from '../../../compiler/pass-api.js';
import { controlFlow, lambdasCalledBy, type ControlFlow } from '../cfa/control-flow.js';
import { effects } from '../effects.js';
import { boxUseOf } from './boxes.js';

type Cell = Global | Variable;

/** A read that lowering could not show to come after the definition. */
export interface GuardedRead {
  readonly cell: Cell;
  readonly lambda: Lambda;
  readonly read: Load | Operation;
  /** The check of what was read, and the block that holds it. */
  readonly block: Block;
  readonly check: Check;
}

export interface ReadVerdict extends GuardedRead {
  readonly isUninitialized: 'never' | 'maybe' | 'always';
  /** It is always too early, unless a continuation brings control back after the definition. */
  readonly isEarlyUnlessResumed: boolean;
  /** It stands in the very lambda that defines the variable. */
  readonly isInDefiner: boolean;
}

/** Bit sets of the cells that may still be empty, and of those that may have been filled. */
interface State {
  readonly empty: bigint;
  readonly full: bigint;
}

const anyState: State = { empty: -1n, full: -1n };
const lattice = {
  direction: 'forward',
  join: (a: State, b: State): State => ({ empty: a.empty | b.empty, full: a.full | b.full }),
  equal: (a: State, b: State): boolean => a.empty === b.empty && a.full === b.full,
} as const;

export const uninitializedReads = defineAnalysis({
  name: 'uninitialized',
  compute(program, context): ReadVerdict[] {
    const reads = findGuardedReads(program);
    if (reads.length === 0) return [];
    const flow = context.analysis(controlFlow);
    const onward = new Initialization(program, flow, reads, () => false).verdicts();
    if (!onward.some(({ isEarlyUnlessResumed }) => isEarlyUnlessResumed)) return onward;
    const mayReturnTwice = (call: Call): boolean => context.analysis(effects).mayReturnTwice(call);
    return new Initialization(program, flow, reads, mayReturnTwice)
      .verdicts()
      .map((verdict, i) => ({ ...verdict, isEarlyUnlessResumed: onward[i].isEarlyUnlessResumed }));
  },
});

function findGuardedReads(program: Program): GuardedRead[] {
  const guard = primitiveNamed('%initialized?');
  const reads: GuardedRead[] = [];
  for (const lambda of program.lambdas) {
    const sources = new Map<Operand, Pick<GuardedRead, 'cell' | 'read'>>();
    for (const read of lambda.terms()) {
      if (read.kind === 'load') sources.set(read.result, { cell: read.global, read });
      const use = boxUseOf(read);
      if (read.kind === 'operation' && use?.kind === 'load')
        sources.set(read.result, { cell: use.box, read });
    }
    for (const block of lambda.blocks.values()) {
      for (const check of block.statements) {
        if (check.kind !== 'check' || check.primitive !== guard || check.proved) continue;
        const source = sources.get(check.args[0]);
        if (source !== undefined) reads.push({ ...source, lambda, block, check });
      }
    }
  }
  return reads;
}

class Initialization {
  private readonly bits = new Map<Cell, bigint>();
  /** The lambda that makes each box. */
  private readonly owners = new Map<Cell, Lambda>();
  /** In a lambda that defines cells, at its calls and reads, as if no global were defined yet. */
  private readonly local = new Map<Statement | Block, State>();
  /** Boxes whose closures may outlive a definition that was abandoned. */
  private abandoned = 0n;
  private globals = 0n;
  /** Boxes that a closure assigns, which it may do before their definitions. */
  private assignedElsewhere = 0n;
  /** Globals that unseen code may define at any time, as `load` does. */
  private definedUnseen = 0n;

  constructor(
    private readonly program: Program,
    private readonly flow: ControlFlow,
    private readonly reads: readonly GuardedRead[],
    private readonly mayReturnTwice: (call: Call) => boolean,
  ) {
    for (const { cell } of reads) {
      const bit = remember(this.bits, cell, () => 1n << BigInt(this.bits.size));
      if (!('kind' in cell)) this.globals |= bit;
    }
    const definers = new Set<Lambda>();
    for (const lambda of program.lambdas) {
      for (const term of lambda.terms()) {
        if (term.kind === 'store' && this.bits.has(term.global)) {
          definers.add(lambda);
          if (lambda !== program.main && flow.escapes(lambda))
            this.definedUnseen |= this.bitOf(term.global);
        }
        const use = boxUseOf(term);
        if (use?.kind === 'build' && this.bits.has(use.box)) this.owners.set(use.box, lambda);
      }
    }
    for (const lambda of program.lambdas) {
      for (const use of lambda.terms().map(boxUseOf)) {
        if (use?.kind === 'store' && this.owners.get(use.box) !== lambda)
          this.assignedElsewhere |= this.bitOf(use.box);
      }
    }
    const mayBeResumed =
      program.lambdas.some((lambda) => lambda !== program.main && flow.escapes(lambda)) ||
      program.calls().some((call) => call.mode === 'capture' || flow.valuesOf(call.callee).unknown);
    const resumed = program.lambdas.filter((lambda) => lambda.calls().some(mayReturnTwice));
    for (const owner of new Set([...definers, ...this.owners.values(), ...resumed]))
      this.solveOwner(owner, mayBeResumed);
  }

  verdicts(): ReadVerdict[] {
    const onEntry = this.solveCalls();
    return this.reads.map((guarded) => {
      const { cell, lambda, read } = guarded;
      const bit = this.bitOf(cell);
      const owner = this.owners.get(cell);
      let state = this.advance(onEntry(lambda) ?? anyState, this.local.get(read));
      if (owner === lambda) state = this.local.get(read) ?? anyState;
      // A closure may also be called after the lambda that made its box has returned.
      else if (owner !== undefined) state = { empty: state.empty | this.abandoned, full: bit };
      else if ('kind' in cell) state = anyState;
      const { empty } = state;
      const full = state.full | this.definedUnseen;
      const isUninitialized = !(empty & bit) ? 'never' : full & bit ? 'maybe' : 'always';
      return {
        ...guarded,
        isUninitialized,
        isEarlyUnlessResumed: isUninitialized === 'always',
        isInDefiner: lambda === (owner ?? this.program.main),
      };
    });
  }

  private bitOf(cell: Cell): bigint {
    return this.bits.get(cell) ?? 0n;
  }

  /** The state at a point of a lambda, from that on its entry and what the lambda has done since. */
  private advance(entry: State, local: State | undefined): State {
    if (local === undefined) return entry;
    const { globals } = this;
    return {
      empty: (entry.empty & local.empty & globals) | ((entry.empty | local.empty) & ~globals),
      full: entry.full | local.full,
    };
  }

  private step(owner: Lambda, state: State, statement: Statement): State {
    const use = boxUseOf(statement);
    const cell = statement.kind === 'store' ? statement.global : use?.box;
    if (cell === undefined || use?.kind === 'load') return state;
    if (use !== undefined && this.owners.get(cell) !== owner) return state;
    const bit = this.bitOf(cell);
    return use?.kind === 'build'
      ? { empty: state.empty | bit, full: state.full & ~bit }
      : { empty: state.empty & ~bit, full: state.full | bit };
  }

  private solveOwner(owner: Lambda, mayBeResumed: boolean): void {
    const graph = FlowGraph.of(owner);
    const { into } = solve<State, Block>(graph, {
      ...lattice,
      boundary: { empty: this.globals, full: 0n },
      through: ({ node }, before) =>
        node.statements.reduce((state, statement) => this.step(owner, state, statement), before),
      along: ({ from }, state) => {
        const { exit } = from.node;
        if (exit.kind !== 'call') return state;
        // Any definition may have run by the time that a call returns again.
        return {
          ...state,
          full: this.mayReturnTwice(exit) ? -1n : state.full | this.assignedElsewhere,
        };
      },
    });
    const abandon = ({ empty }: State): unknown => (this.abandoned |= empty & ~this.globals);
    for (const vertex of graph.vertices) {
      const { statements, exit } = vertex.node;
      let state = into(vertex) ?? anyState;
      for (const statement of statements) {
        if (statement.kind === 'load' || boxUseOf(statement)?.kind === 'load')
          this.local.set(statement, state);
        if (mayBeResumed && !isRemovable(statement) && !boxUseOf(statement)) abandon(state);
        state = this.step(owner, state, statement);
      }
      this.local.set(vertex.node, state);
      const leaves = vertex.successors.length === 0 && exit.kind !== 'unreachable';
      if (leaves || (mayBeResumed && exit.kind !== 'jump')) abandon(state);
    }
  }

  /** The root of the graph is the world, which may call whatever escapes at any time. */
  private solveCalls(): (lambda: Lambda) => State | undefined {
    const { program, flow } = this;
    const nothing: State = { empty: this.globals, full: 0n };
    const calls = new Map<Lambda | undefined, Map<Lambda, State>>();
    const addCall = (caller: Lambda | undefined, callee: Lambda, state: State): void => {
      const callees = remember(calls, caller, () => new Map());
      callees.set(callee, lattice.join(callees.get(callee) ?? state, state));
    };
    addCall(undefined, program.main, nothing);
    for (const lambda of program.lambdas) {
      if (lambda !== program.main && flow.escapes(lambda)) addCall(undefined, lambda, anyState);
      for (const block of lambda.blocks.values()) {
        for (const callee of lambdasCalledBy(flow, block.exit))
          addCall(lambda, callee, this.local.get(block) ?? nothing);
      }
    }
    const graph = new FlowGraph<Lambda | undefined>(undefined, (caller) => [
      ...(calls.get(caller)?.keys() ?? []),
    ]);
    const { into } = solve<State, Lambda | undefined>(graph, {
      ...lattice,
      boundary: nothing,
      through: (_, state) => state,
      along: ({ from, to }, state) =>
        this.advance(state, calls.get(from.node)?.get(to.node as Lambda)),
    });
    return (lambda) => {
      const vertex = graph.find(lambda);
      return vertex && into(vertex);
    };
  }
}
