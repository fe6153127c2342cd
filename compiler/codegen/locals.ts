/**
 * The local variables of one JavaScript function. Each is declared where it is bound, unless it
 * turns out to be needed outside that scope: then its declaration moves to the top of the function.
 * Those past the number that a frame may hold are elements of an array.
 */
import type * as es from 'estree';
import type { Operand, Variable } from '../ir/graph.js';
import { remember } from '../remember.js';
import { mostRegisters } from './stack.js';
import * as js from './syntax.js';

/** Whether a variable is bound for good, bound for a loop to change, or was declared already. */
export type Binding = 'const' | 'let' | 'assign';

/** Where a variable lives. */
export type Place = es.Identifier | es.MemberExpression;

const spilled = js.identifier('$spilled');

interface Scope {
  isOpen: boolean;
}

interface Declaration {
  readonly scope: Scope;
  /** Takes the declaration back, leaving at most an assignment. */
  readonly retract: () => void;
}

export class Locals {
  private readonly declarations = new Map<Variable, Declaration>();
  private readonly hoisted = new Set<Variable>();
  private readonly registers = new Set<Variable>();
  private readonly elements = new Map<Variable, Place>();
  private scope: Scope = { isOpen: true };

  /** `given` are parameters, or variables of the factory around. */
  constructor(
    private readonly nameOf: (variable: Variable) => es.Identifier,
    private readonly given: ReadonlyMap<Variable, Place>,
  ) {}

  use(variable: Variable): Place {
    const place = this.placeOutside(variable);
    if (place !== undefined) return place;
    if (!this.declarations.get(variable)?.scope.isOpen) this.hoist(variable);
    return this.nameOf(variable);
  }

  define(variable: Variable, value: es.Expression, binding: Binding = 'const'): es.Statement {
    if (binding === 'assign' || this.placeOutside(variable))
      return js.assign(this.use(variable), value);
    const assignment = js.assign(this.nameOf(variable), value);
    const statement = js.define(this.nameOf(variable), value, binding);
    return this.record(variable, () => Object.assign(statement, assignment))
      ? statement
      : assignment;
  }

  /** Whether the two are one JavaScript variable. */
  share(operand: Operand, variable: Variable): boolean {
    if (operand === variable) return true;
    const place = this.given.get(variable);
    return place !== undefined && operand.kind === 'variable' && this.given.get(operand) === place;
  }

  /** Declares variables that jumps will assign. */
  declare(variables: readonly Variable[]): es.Statement[] {
    return variables.flatMap((variable) => {
      if (this.placeOutside(variable)) return [];
      const [statement] = js.declare('let', [this.nameOf(variable)]);
      const retract = (): unknown => Object.assign(statement, { type: 'EmptyStatement' });
      return this.record(variable, retract) ? [statement] : [];
    });
  }

  within<Result>(write: () => Result): Result {
    const outer = this.scope;
    this.scope = { isOpen: true };
    const result = write();
    this.scope.isOpen = false;
    this.scope = outer;
    return result;
  }

  /** The declarations at the top of the function, once all its code is written. */
  opening(others: readonly es.Identifier[]): es.Statement[] {
    const names = js.declare('let', [...[...this.hoisted].map(this.nameOf), ...others]);
    if (this.elements.size === 0) return names;
    const array = js.construct(js.identifier('Array'), [js.number(this.elements.size)]);
    return [...names, js.define(spilled, array)];
  }

  /** Its place, unless it is a variable that this function declares. */
  private placeOutside(variable: Variable): Place | undefined {
    if (this.registers.has(variable)) return undefined;
    const given = this.given.get(variable);
    if (given !== undefined) return given;
    if (this.registers.size < mostRegisters) return void this.registers.add(variable);
    return remember(this.elements, variable, () => js.member(spilled, this.elements.size));
  }

  private record(variable: Variable, retract: () => void): boolean {
    if (this.declarations.has(variable)) this.hoist(variable);
    if (this.hoisted.has(variable)) return false;
    this.declarations.set(variable, { scope: this.scope, retract });
    return true;
  }

  private hoist(variable: Variable): void {
    if (this.hoisted.has(variable)) return;
    this.hoisted.add(variable);
    this.declarations.get(variable)?.retract();
  }
}
