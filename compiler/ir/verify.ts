/** Checks the rules that every pass must keep: scope, dominance, arities, reducibility and order. */
import { Type } from '../primitives/types.js';
import type { Position } from '../source/position.js';
import { dominates, FlowGraph, type Vertex } from './flow-graph.js';
import { findFreeVariables } from './free-variables.js';
import type {
  Block,
  Exit,
  Label,
  Lambda,
  Operand,
  Operation,
  PrimitiveUse,
  Term,
  Variable,
} from './graph.js';
import type { Program } from './program.js';
import { knownOperands, operandsOf, resultsOf } from './terms.js';
import { findMisusedUndefined } from './verify-undefined.js';

export class Violation {
  constructor(
    readonly message: string,
    readonly at: Position | undefined,
  ) {}
}

/** The first broken rule, if any. The program must have been swept. */
export function verify(program: Program): Violation | undefined {
  try {
    new Verifier(program).run();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Violation) return thrown;
    throw thrown;
  }
}

class Verifier {
  private readonly definitions = new Map<Variable, { lambda: Lambda; vertex: Vertex }>();
  private readonly closures = new Map<Operand, Lambda>();
  private readonly closedOver = new Set<Lambda>();
  private readonly statics: Set<Lambda>;
  private readonly freeIn;
  private lambda: Lambda;
  private term: Term | undefined;

  constructor(private readonly program: Program) {
    this.lambda = program.main;
    this.statics = new Set([program.main]);
    this.freeIn = findFreeVariables(program.lambdas);
  }

  run(): void {
    for (const lambda of this.program.lambdas) this.checkLambda(lambda);
    this.term = undefined;
    for (this.lambda of this.statics) {
      const [free] = this.freeIn(this.lambda);
      this.require(free === undefined, () => `${nameOf(free)} is used where it is not bound`);
      this.require(
        !this.closedOver.has(this.lambda),
        'it is used both as a closure and as a constant',
      );
    }
  }

  private require(holds: boolean, message: string | (() => string)): void {
    if (holds) return;
    const text = typeof message === 'string' ? message : message();
    throw new Violation(`in ${this.lambda.name}, ${text}`, this.term?.at ?? this.lambda.at);
  }

  private checkLambda(lambda: Lambda): void {
    this.lambda = lambda;
    this.term = undefined;
    const graph = FlowGraph.of(lambda);
    this.require(graph.vertices[0].predecessors.length === 0, 'an edge leads to the entry');
    this.require(graph.irreducibleEntries().length === 0, 'a loop has more than one entry');
    this.require(!lambda.rest || lambda.parameters.length > 0, 'there is no rest parameter');

    const free = this.freeIn(lambda);
    for (const vertex of graph.vertices) {
      const define = (variable: Variable): void => {
        this.require(!this.definitions.has(variable), () => `${nameOf(variable)} is bound twice`);
        this.require(!free.has(variable), () => `${nameOf(variable)} is used before it is bound`);
        this.definitions.set(variable, { lambda, vertex });
      };
      const use = (operand: Operand): void => {
        if (operand.kind === 'procedure') this.statics.add(operand.lambda);
        if (operand.kind !== 'variable') return;
        const definition = this.definitions.get(operand);
        if (definition?.lambda !== lambda) return;
        this.require(
          dominates(definition.vertex, vertex),
          () => `${nameOf(operand)} is not bound on every path to its use`,
        );
      };
      const { parameters, statements, exit } = vertex.node;
      parameters.forEach(define);
      for (const statement of statements) {
        this.term = statement;
        statement.args.forEach(use);
        resultsOf(statement).forEach(define);
        if (statement.kind === 'operation') this.checkOperands(statement, statement.spread);
        if (statement.kind === 'check') this.checkTest(statement);
        if (statement.kind === 'copy' || statement.kind === 'store') this.checkCount(statement, 1);
        if (statement.kind !== 'closures') continue;
        for (const closure of statement.closures) {
          this.require(
            !this.closedOver.has(closure.lambda),
            'two terms make closures of one lambda',
          );
          this.closedOver.add(closure.lambda);
          this.closures.set(closure.variable, closure.lambda);
          this.freeIn(closure.lambda).forEach(use);
        }
      }
      this.term = exit;
      operandsOf(exit).forEach(use);
      this.checkExit(exit);
      this.checkDoubles(vertex.node);
    }
    const misuse = findMisusedUndefined(lambda, graph);
    this.term = misuse?.term;
    if (misuse !== undefined) this.require(false, misuse.message);
  }

  /** There is one `spareDouble`, so each double must be taken before the next is left there. */
  private checkDoubles({ statements }: Block): void {
    let last: Operation | undefined;
    for (const statement of statements) {
      if (statement.kind !== 'operation') continue;
      const { primitive, args } = statement;
      if (primitive.leavesDouble) last = statement;
      const other = primitive.takesDoubleOf?.(
        knownOperands(statement).map(({ type }) => type & Type.any),
      );
      if (other === undefined) continue;
      this.term = statement;
      // Constants that were read from text are equal without being the same.
      const isSame = (arg: Operand, i: number): boolean =>
        arg.kind === 'variable' ? arg === args[i] : arg.kind === args[i].kind;
      this.require(
        last?.primitive === other && last.args.every(isSame),
        () => `${primitive.name} does not follow ${other.name} of the same operands`,
      );
    }
  }

  private checkExit(exit: Exit): void {
    switch (exit.kind) {
      case 'jump':
        return this.checkEdge(exit.target, exit.args.length);
      case 'branch':
        this.checkTest(exit);
        this.checkEdge(exit.consequent, 0);
        return this.checkEdge(exit.alternative, 0);
      case 'call': {
        const { callee, mode, args } = exit;
        if (exit.next !== undefined) this.checkEdge(exit.next, 1);
        if (mode === 'capture') this.checkCount(exit, 0);
        else this.require(!exit.exits, 'only a capturing call can have an exit');
        this.require(mode !== 'spread' || args.length > 0, 'a spreading call has no list');
        const known = callee.kind === 'procedure' ? callee.lambda : this.closures.get(callee);
        const fits = !exit.direct || mode !== 'plain' || (known?.accepts(args.length) ?? true);
        return this.require(fits, 'a direct call passes the wrong number of arguments');
      }
      case 'return':
        return this.checkCount(exit, 1);
      case 'dispatch':
        this.checkCount(exit, exit.arities.length);
        return this.require(this.lambda.size === 1, 'a dispatch is not the whole of its lambda');
      case 'unreachable':
        return;
    }
  }

  private checkEdge(target: Label, count: number): void {
    const { length } = this.lambda.block(target).parameters;
    this.require(length === count, () => `an edge passes ${count} values to ${length} parameters`);
  }

  private checkCount({ kind, args }: Term, count: number): void {
    this.require(
      args.length === count,
      () => `a ${kind} has ${args.length} operands, not ${count}`,
    );
  }

  private checkTest(use: PrimitiveUse): void {
    this.checkOperands(use, false);
    this.require(
      use.primitive.result === Type.boolean,
      () => `${use.primitive.name} is no predicate`,
    );
  }

  private checkOperands({ primitive, args, known }: PrimitiveUse, spread = false): void {
    const { parameters, optional = 0, rest } = primitive;
    const most = rest === undefined ? parameters.length : Infinity;
    const fits = spread
      ? rest !== undefined && args.length === parameters.length + 1
      : args.length >= parameters.length - optional && args.length <= most;
    this.require(fits, () => `${primitive.name} has ${args.length} operands`);
    this.require((known ?? args).length === args.length, 'the facts do not match the operands');
  }
}

function nameOf({ name, id }: Variable): string {
  return name === '' ? `temporary ${id}` : `the variable ${name}`;
}
