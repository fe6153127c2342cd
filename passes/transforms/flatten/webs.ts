/**
 * Webs: the variables and results among which a value can pass by jumps, copies, and the calls and
 * returns of known procedures. An object that stays within its web, and is only looked into there,
 * never escapes.
 */
import {
  canFail,
  resultsOf,
  type Block,
  type Call,
  type Lambda,
  type Operand,
  type Operation,
  type PrimitiveUse,
  type Program,
  type Statement,
  type Term,
  type Value,
  type Variable,
} from '../../../compiler/pass-api.js';
import { findKnownUses } from '../../analyses/known-uses.js';
import { Partition } from '../../analyses/partition.js';

/** A lambda stands for its result. */
export type Place = Variable | Lambda;

export interface Web {
  readonly places: readonly Place[];
  readonly builds: Operation[];
  /** What else arrives, such as the `#f` of a search that finds nothing. */
  readonly constants: Set<Value | undefined>;
  /** Its loads, stores and tests of type. The object is their first operand. */
  readonly uses: (Term & PrimitiveUse)[];
  /** Something else arrives, or something else is done with it. */
  isOpen: boolean;
}

export interface Webs {
  /** Those in which some object is built. */
  readonly all: readonly Web[];
  /** The callee of each call whose callee has no unknown callers. */
  readonly callees: ReadonlyMap<Call, Lambda>;
}

export function findWebs(program: Program): Webs {
  return new Spinner(program).spin();
}

class Spinner {
  private readonly partition = new Partition<Place>();
  private readonly callees = new Map<Call, Lambda>();
  private readonly opened = new Set<Place>();
  private readonly builds: Operation[] = [];
  private readonly constants: [Place, Value | undefined][] = [];
  private readonly uses: Web['uses'] = [];

  constructor(private readonly program: Program) {}

  spin(): Webs {
    const known = findKnownUses(this.program.lambdas);
    for (const lambda of this.program.lambdas) {
      const uses = known.get(lambda);
      if (uses?.isValue === false && !lambda.rest)
        for (const { call } of uses.calls) this.callees.set(call, lambda);
      else for (const place of [lambda, ...lambda.parameters]) this.opened.add(place);
    }
    for (const lambda of this.program.lambdas) {
      for (const block of lambda.blocks.values()) {
        for (const statement of block.statements) this.followStatement(statement);
        this.followExit(lambda, block);
      }
    }
    return { all: this.gather(), callees: this.callees };
  }

  private gather(): Web[] {
    const { partition } = this;
    const roots = new Set(this.builds.map(({ result }) => partition.find(result)));
    const classes = partition.classes();
    const webs = new Map<Place, Web>();
    for (const root of roots) {
      const places = classes.get(root) as Place[];
      const isOpen = places.some((place) => this.opened.has(place));
      webs.set(root, { places, builds: [], constants: new Set(), uses: [], isOpen });
    }
    const webOf = (place: Place): Web | undefined => webs.get(partition.find(place));
    for (const build of this.builds) webOf(build.result)?.builds.push(build);
    for (const [place, value] of this.constants) webOf(place)?.constants.add(value);
    for (const use of this.uses) webOf(use.args[0] as Variable)?.uses.push(use);
    return [...webs.values()];
  }

  private open(operands: readonly Operand[]): void {
    for (const operand of operands) if (operand.kind === 'variable') this.opened.add(operand);
  }

  private pass(operand: Operand, to: Place): void {
    if (operand.kind === 'variable') this.partition.join(to, operand);
    else if (operand.kind === 'constant') this.constants.push([to, operand.value]);
    else this.opened.add(to);
  }

  private followUse(use: Term & PrimitiveUse): void {
    const { primitive, args } = use;
    const { access, test } = primitive;
    const reachesField =
      use.kind === 'operation' && access !== undefined && access.kind !== 'build';
    const looks =
      (reachesField || test?.kind === 'type' || test?.kind === 'shape') && !canFail(use);
    if (looks && args[0].kind === 'variable') this.uses.push(use);
    this.open(args.slice(looks ? 1 : 0));
  }

  private followStatement(statement: Statement): void {
    if (statement.kind === 'copy') return this.pass(statement.args[0], statement.result);
    if ('primitive' in statement) this.followUse(statement);
    else this.open(statement.args);
    const isBuild = statement.kind === 'operation' && statement.primitive.access?.kind === 'build';
    if (isBuild && !canFail(statement)) this.builds.push(statement);
    else this.open(resultsOf(statement));
  }

  private followExit(lambda: Lambda, { exit }: Block): void {
    const passAll = (parameters: readonly Variable[]): void =>
      exit.args.forEach((arg, i) => this.pass(arg, parameters[i]));
    switch (exit.kind) {
      case 'jump':
        return passAll(lambda.block(exit.target).parameters);
      case 'return':
        return this.pass(exit.args[0], lambda);
      case 'branch':
        return this.followUse(exit);
      case 'call': {
        const callee = this.callees.get(exit);
        const receiver = exit.next === undefined ? lambda : lambda.block(exit.next).parameters[0];
        this.open([exit.callee]);
        if (callee === undefined) {
          this.opened.add(receiver);
          return this.open(exit.args);
        }
        this.partition.join(callee, receiver);
        return passAll(callee.parameters);
      }
      case 'dispatch':
      case 'unreachable':
        return this.open(exit.args);
    }
  }
}
