/**
 * Where each source variable lives: in an IR variable, in a global, or, if it is assigned or may be
 * read before its definition, in a box. Closures and saved frames copy variables, so only a box
 * gives them all one location.
 */
import type { Assignment, CoreVariable, Reference } from '../expander/core.js';
import type { Global, Operand, Variable } from '../ir/graph.js';
import type { Program } from '../ir/program.js';
import { constant, copy } from '../ir/terms.js';
import { remember } from '../remember.js';
import type { Builder } from './builder.js';
import type { TopLevel } from './top-level.js';

export class Scope {
  private readonly variables = new Map<CoreVariable, Variable>();
  private readonly globals = new Map<CoreVariable, Global>();
  private readonly declaredEmpty = new Set<CoreVariable>();

  constructor(
    private readonly program: Program,
    private readonly topLevel: TopLevel,
  ) {}

  /** The IR variable that holds it, or holds its box. */
  variable(source: CoreVariable): Variable {
    return remember(this.variables, source, () => this.program.newVariable(source.name, source.at));
  }

  global(source: CoreVariable): Global {
    return remember(this.globals, source, () => this.program.newGlobal(source.name, source.at));
  }

  /** A variable to take the first value, which `bind` must then be given. */
  receiver(source: CoreVariable): Variable {
    return source.assigned ? this.program.newVariable(source.name) : this.variable(source);
  }

  bind(builder: Builder, source: CoreVariable, value: Operand): void {
    const variable = this.variable(source);
    if (source.assigned) builder.operate('%box', [value], source.at, variable);
    else if (variable !== value) builder.add(copy(variable, value, source.at));
  }

  /** Binds it to an empty box, for `fill` to define later. */
  declare(builder: Builder, source: CoreVariable): void {
    this.declaredEmpty.add(source);
    builder.operate('%box', [constant(undefined)], source.at, this.variable(source));
  }

  fill(builder: Builder, source: CoreVariable, value: Operand, at = source.at): void {
    builder.operate('%set-box!', [this.variable(source), value], at);
  }

  read(builder: Builder, mention: Reference | Assignment): Operand {
    const { variable: source, at } = mention;
    if (this.topLevel.defines(source)) {
      const result = this.program.newVariable();
      const early = this.topLevel.isEarly(mention);
      builder.add({ kind: 'load', result, global: this.global(source), early, args: [], at });
      return early ? builder.requireDefined(source.name, result, at) : result;
    }
    const mayBeEmpty = this.declaredEmpty.has(source);
    if (!source.assigned && !mayBeEmpty) return this.variable(source);
    const content = builder.operate('%unbox', [this.variable(source)], at);
    return mayBeEmpty ? builder.requireDefined(source.name, content, at) : content;
  }

  write(builder: Builder, assignment: Assignment, value: Operand): void {
    const { variable: source, at } = assignment;
    if (!this.topLevel.defines(source)) return this.fill(builder, source, value, at);
    if (this.topLevel.isEarly(assignment) && !assignment.initializes)
      this.read(builder, assignment);
    builder.add({ kind: 'store', global: this.global(source), args: [value], at });
  }
}
