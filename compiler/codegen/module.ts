/** What all the functions of the output share: top-level names, constants, sites and the runtime. */
import type * as es from 'estree';
import { stronglyConnectedComponents } from '../ir/components.js';
import { meetsForeignCode } from '../ir/foreign-code.js';
import { findCapturedVariables, type FreeVariables } from '../ir/free-variables.js';
import type { Closure, Closures, Global, Lambda, Operand, Variable } from '../ir/graph.js';
import type { Program } from '../ir/program.js';
import { findSiteReaders } from '../ir/site-readers.js';
import { runtimeExports } from '../link/linker.js';
import type { Primitive } from '../primitives/primitive.js';
import { Type } from '../primitives/types.js';
import { remember } from '../remember.js';
import { formatPosition, type Position } from '../source/position.js';
import { Literals } from './literals.js';
import { Names } from './names.js';
import { RecordClasses } from './record-classes.js';
import * as js from './syntax.js';
import { Template } from './template.js';

/**
 * Makes the closures of a strongly connected group. It is a top-level function of just the group's
 * free variables, so a closure keeps nothing else alive and never sees a later turn of a loop.
 */
export interface Factory {
  readonly name: es.Identifier;
  readonly closures: readonly Closure[];
  readonly free: readonly Variable[];
}

/** See runtime/linking.ts. */
const markedTypes = {
  hasPorts: Type.port,
  hasVectors: Type.vector,
  hasBytevectors: Type.bytevector,
};

/** An anonymous procedure is named after its place. */
export function titleOf({ name, at }: Lambda): string {
  return name === 'lambda' && at !== undefined ? `lambda-at-${at.line}-${at.column}` : name;
}

export class Module {
  readonly names = new Names();
  readonly records: RecordClasses;
  readonly literals: Literals;
  readonly runtimeNames = new Set<string>();
  readonly freeIn: FreeVariables;
  readonly meetsForeignCode: boolean;
  readonly globals = new Map<Global, es.Identifier>();
  readonly statics = new Map<Lambda, es.Identifier>();
  readonly factories = new Map<Closures, Factory[]>();
  /** Site n is entry n - 1, as `PATH`, line and column. */
  readonly sites = new Map<string, { number: number; at: Position }>();
  /** By the name of a twin, the call that each of its points waits for. */
  readonly resumePoints = new Map<string, Position[]>();
  /** In words, for each function that has been written. */
  readonly frameSizes: number[] = [];
  private readonly closureLambdas = new Map<Variable, Lambda>();
  private readonly usedAsValue = new Set<Lambda>();
  private readonly templates = new Map<string, Template>();
  private readonly messages = new Map<string, es.Literal>();
  private readonly checks = new Map<Primitive, Primitive>();
  private readonly siteNumbers = new Map<Position, number>();
  private readonly bounded = new Map<Lambda, boolean>();
  private readonly siteReaders: ReadonlySet<Lambda>;

  constructor(
    readonly program: Program,
    readonly checkFacts: boolean,
    private readonly notesPositions: boolean,
    /** A saved frame is known by the name of its twin, so a unit's must differ from a program's. */
    readonly twinRole = 'resume',
  ) {
    this.records = new RecordClasses(program, this.names);
    this.literals = new Literals(this.names, this.records, (name) => this.runtime(name));
    this.freeIn = findCapturedVariables(program);
    this.meetsForeignCode = meetsForeignCode(program);
    this.siteReaders = findSiteReaders(program.lambdas);
    this.usedAsValue.add(program.main);
    this.nameStatic(program.main);
    const globals = new Set<Global>();
    let types = this.meetsForeignCode ? Type.any : Type.none;
    for (const lambda of program.lambdas) {
      for (const term of lambda.terms()) {
        if (term.kind === 'load' || term.kind === 'store') globals.add(term.global);
        if (term.kind === 'operation') types |= term.primitive.result;
        if (term.kind === 'closures') this.factories.set(term, this.planFactories(term));
        if (term.kind === 'call') this.noteUse(term.callee, !term.direct || term.mode !== 'plain');
        for (const arg of term.args) this.noteUse(arg, term.kind !== 'dispatch');
      }
    }
    for (const global of globals) this.globals.set(global, this.names.fresh(global.name));
    for (const [marker, type] of Object.entries(markedTypes))
      if (types & type) this.runtime(marker);
  }

  runtime(name: string): es.Identifier {
    this.runtimeNames.add(name);
    return js.identifier(name);
  }

  template(text: string): Template {
    return remember(this.templates, text, () => {
      const template = new Template(text);
      for (const name of template.names) if (runtimeExports.has(name)) this.runtime(name);
      return template;
    });
  }

  /** The same few messages stand in thousands of checks. */
  message(text: string): es.Literal {
    return remember(this.messages, text, () => js.text(text));
  }

  /** The predicate, with its JavaScript for where it is expected to answer true. */
  asCheck(predicate: Primitive): Primitive {
    const { asCheck } = predicate;
    if (asCheck === undefined) return predicate;
    return remember(this.checks, predicate, () => ({ ...predicate, js: asCheck }));
  }

  /** The node with its position, if the output is to have a map. */
  located<Node extends es.Node>(node: Node, at: Position | undefined, original?: string): Node {
    return this.notesPositions ? js.located(node, at, original) : node;
  }

  /** Whether the program, or code that it meets, may call a method of the runtime's with this name. */
  mayCall(method: string): boolean {
    return (
      this.meetsForeignCode || [...this.templates.keys()].some((text) => text.includes(method))
    );
  }

  site(at: Position): es.Expression {
    return js.number(this.siteNumber(at));
  }

  siteNumber(at: Position): number {
    return remember(this.siteNumbers, at, () => {
      const key = [at, ...(at.callers ?? [])].map((each) => formatPosition(each)).join();
      return remember(this.sites, key, () => ({ number: this.sites.size + 1, at })).number;
    });
  }

  noteResumePoint(twin: es.Identifier, point: number, at: Position | undefined): void {
    if (at !== undefined) remember(this.resumePoints, twin.name, () => [])[point] = at;
  }

  /** The lambda that this operand is sure to be a closure of, going by its binding alone. */
  lambdaOf(operand: Operand): Lambda | undefined {
    if (operand.kind === 'variable') return this.closureLambdas.get(operand);
    return operand.kind === 'procedure' ? operand.lambda : undefined;
  }

  checksArity(lambda: Lambda): boolean {
    return lambda.checksArity && this.isUsedAsValue(lambda);
  }

  /** Whether it may run out of stack, because not all that it calls is known to be bounded. */
  spendsFuel(lambda: Lambda): boolean {
    const isBounded = remember(this.bounded, lambda, () =>
      [...lambda.blocks.values()].every(({ exit }) => exit.kind !== 'call' || exit.bounded),
    );
    return !isBounded;
  }

  takesFuel(lambda: Lambda): boolean {
    return this.spendsFuel(lambda) || this.isUsedAsValue(lambda) || lambda.dispatch !== undefined;
  }

  /** Whether a fault in it, or in what it calls, may be reported at the site of its call. */
  readsSite(lambda: Lambda): boolean {
    return this.siteReaders.has(lambda);
  }

  private isUsedAsValue(lambda: Lambda): boolean {
    return this.usedAsValue.has(lambda);
  }

  private noteUse(operand: Operand, asValue: boolean): void {
    if (operand.kind === 'procedure') this.nameStatic(operand.lambda);
    const lambda = this.lambdaOf(operand);
    if (lambda !== undefined && asValue) this.usedAsValue.add(lambda);
  }

  private nameStatic(lambda: Lambda): void {
    remember(this.statics, lambda, () => this.names.fresh(titleOf(lambda)));
  }

  private planFactories({ closures }: Closures): Factory[] {
    const byVariable = new Map(closures.map((closure) => [closure.variable, closure]));
    for (const { variable, lambda } of closures) this.closureLambdas.set(variable, lambda);
    const siblings = ({ lambda }: Closure): Closure[] =>
      [...this.freeIn(lambda)].flatMap((variable) => byVariable.get(variable) ?? []);
    return stronglyConnectedComponents(closures, siblings).map((group) => {
      const free = new Set(group.flatMap(({ lambda }) => [...this.freeIn(lambda)]));
      for (const { variable } of group) free.delete(variable);
      return {
        name: this.names.fresh(titleOf(group[0].lambda), 'new'),
        closures: group,
        free: [...free],
      };
    });
  }
}
