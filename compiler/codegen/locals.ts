/**
 * The local variables of one JavaScript function. Each is declared where it is bound, unless it
 * turns out to be needed outside that scope: then its declaration moves to the top of the function.
 */
import type * as es from 'estree';
import type { Variable } from '../ir/graph.js';
import * as js from './syntax.js';

/** Whether a variable is bound for good, bound for a loop to change, or was declared already. */
export type Binding = 'const' | 'let' | 'assign';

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
  private scope: Scope = { isOpen: true };

  /** `given` are parameters, or variables of the factory around. */
  constructor(
    readonly nameOf: (variable: Variable) => es.Identifier,
    private readonly given: ReadonlySet<Variable>,
  ) {}

  /** V8's interpreter gives each its own register, whatever its scope. */
  get registers(): number {
    return new Set([...this.declarations.keys(), ...this.hoisted]).size;
  }

  use(variable: Variable): es.Identifier {
    if (!this.declarations.get(variable)?.scope.isOpen) this.hoist(variable);
    return this.nameOf(variable);
  }

  define(variable: Variable, value: es.Expression, binding: Binding = 'const'): es.Statement {
    if (binding === 'assign') return js.assign(this.use(variable), value);
    const assignment = js.assign(this.nameOf(variable), value);
    const statement = js.define(this.nameOf(variable), value, binding);
    return this.record(variable, () => Object.assign(statement, assignment))
      ? statement
      : assignment;
  }

  /** Declares variables that jumps will assign. */
  declare(variables: readonly Variable[]): es.Statement[] {
    return variables.flatMap((variable) => {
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

  hoistedNames(): es.Identifier[] {
    return [...this.hoisted].map(this.nameOf);
  }

  private record(variable: Variable, retract: () => void): boolean {
    if (this.declarations.has(variable)) this.hoist(variable);
    if (this.hoisted.has(variable) || this.given.has(variable)) return false;
    this.declarations.set(variable, { scope: this.scope, retract });
    return true;
  }

  private hoist(variable: Variable): void {
    if (this.given.has(variable) || this.hoisted.has(variable)) return;
    this.hoisted.add(variable);
    this.declarations.get(variable)?.retract();
  }
}
