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
  type Check,
  type Global,
  type Lambda,
  type Program,
  type Statement,
  type Variable,
} from '../../../compiler/pass-api.js';
import { controlFlow, lambdasCalledBy, type ControlFlow } from '../cfa/control-flow.js';
import { boxUseOf } from './boxes.js';

type Cell = Global | Variable;

/** A read that lowering could not show to come after the definition. */
export interface GuardedRead {
  readonly cell: Cell;
  readonly lambda: Lambda;
  readonly block: Block;
  readonly check: Check;
}

export interface ReadVerdict extends GuardedRead {
  readonly isUninitialized: 'never' | 'maybe' | 'always';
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
    return new Initialization(program, context.analysis(controlFlow), reads).verdicts();
  },
});

function findGuardedReads(program: Program): GuardedRead[] {
  const guard = primitiveNamed('%initialized?');
  const reads: GuardedRead[] = [];
  for (const lambda of program.lambdas) {
    for (const block of lambda.blocks.values()) {
      block.statements.forEach((check, i) => {
        if (check.kind !== 'check' || check.primitive !== guard || check.proved || i === 0) return;
        const read = block.statements[i - 1];
        if (!('result' in read) || read.result !== check.args[0]) return;
        const cell = read.kind === 'load' ? read.global : boxUseOf(read)?.box;
        if (cell !== undefined) reads.push({ cell, lambda, block, check });
      });
    }
  }
  return reads;
}

class Initialization {
  private readonly bits = new Map<Cell, bigint>();
  /** The lambda that makes each box. */
  private readonly owners = new Map<Cell, Lambda>();
  /** In a lambda that defines cells, at its calls and checks, as if no global were defined yet. */
  private readonly local = new Map<Statement | Block, State>();
  /** Boxes whose closures may outlive a definition that was abandoned. */
  private abandoned = 0n;
  private globals = 0n;

  constructor(
    private readonly program: Program,
    private readonly flow: ControlFlow,
    private readonly reads: readonly GuardedRead[],
  ) {
    for (const { cell } of reads) {
      const bit = remember(this.bits, cell, () => 1n << BigInt(this.bits.size));
      if (!('kind' in cell)) this.globals |= bit;
    }
    const definers = new Set<Lambda>();
    for (const lambda of program.lambdas) {
      for (const term of lambda.terms()) {
        if (term.kind === 'store' && this.bits.has(term.global)) definers.add(lambda);
        const use = boxUseOf(term);
        if (use?.kind === 'build' && this.bits.has(use.box)) this.owners.set(use.box, lambda);
      }
    }
    const mayBeResumed =
      program.lambdas.some((lambda) => lambda !== program.main && flow.escapes(lambda)) ||
      program.calls().some((call) => call.mode === 'capture' || flow.valuesOf(call.callee).unknown);
    for (const owner of new Set([...definers, ...this.owners.values()]))
      this.solveOwner(owner, mayBeResumed);
  }

  verdicts(): ReadVerdict[] {
    const onEntry = this.solveCalls();
    return this.reads.map((read) => {
      const { cell, lambda, check } = read;
      const bit = this.bitOf(cell);
      const owner = this.owners.get(cell);
      let state = this.advance(onEntry(lambda) ?? anyState, this.local.get(check));
      if (owner === lambda) state = this.local.get(check) ?? anyState;
      // A closure may also be called after the lambda that made its box has returned.
      else if (owner !== undefined) state = { empty: state.empty | this.abandoned, full: bit };
      else if ('kind' in cell) state = anyState;
      const { empty, full } = state;
      return {
        ...read,
        isUninitialized: !(empty & bit) ? 'never' : full & bit ? 'maybe' : 'always',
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
    });
    const abandon = ({ empty }: State): unknown => (this.abandoned |= empty & ~this.globals);
    for (const vertex of graph.vertices) {
      const { statements, exit } = vertex.node;
      let state = into(vertex) ?? anyState;
      for (const statement of statements) {
        if (statement.kind === 'check') this.local.set(statement, state);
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
