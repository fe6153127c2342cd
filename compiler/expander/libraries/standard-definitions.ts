/**
 * The definitions of the standard libraries. A library's top level is only scanned, and a definition
 * is expanded when something refers to it, so a program pays only for what it reaches.
 */
import { complete } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import { textOf, type Syntax } from '../../syntax/syntax.js';
import { named, temporary } from '../build.js';
import type { CoreVariable, Definition, EvalTable } from '../core.js';
import { scan } from '../definitions.js';
import { newVariable, type TopLevel } from '../environment.js';
import type { Expander } from '../expander.js';
import type { Deferred } from '../meanings.js';

interface Dormant {
  readonly variable: CoreVariable;
  readonly value: Deferred;
  readonly top: TopLevel;
  /** A library is scanned after those that it imports, so this order is safe to run in. */
  readonly order: number;
}

export class StandardDefinitions {
  /** Every variable, by a key that is the same in every expansion. */
  readonly variables = new Map<string, CoreVariable>();
  /** Under `eval`, says whether the running program already has a variable's value. */
  isCompiled: ((key: string, variable: CoreVariable) => boolean) | undefined;
  /** Set once a definition that needs it has been expanded. */
  evalTable: EvalTable | undefined;
  private readonly dormant = new Map<CoreVariable, Dormant>();
  private readonly reached: Dormant[] = [];
  private nextLast = 2 ** 30;

  constructor(private readonly expander: Expander) {}

  scanLibrary(forms: readonly Syntax[], top: TopLevel): void {
    const { expander } = this;
    let count = 0;
    const defineHidden = (variable: CoreVariable, value: Deferred): void => {
      const key = top.title + count++;
      this.variables.set(key, variable);
      if (this.isCompiled?.(key, variable)) return;
      expander.runner.noteDefinition(variable, value, top);
      this.dormant.set(variable, { variable, value, top, order: this.variables.size });
    };
    expander.environment.within(top, () => {
      scan(
        forms,
        {
          isBody: false,
          defineHidden,
          define(name, value) {
            if (top.definitions.has(name.name)) {
              throw new CompileError(`${top.title} defines ${textOf(name.name)} twice`);
            }
            const variable = newVariable(name);
            top.definitions.set(name.name, { kind: 'variable', variable });
            defineHidden(variable, value);
          },
          defineSyntax: (name, macro) => top.definitions.set(name.name, macro),
          addExpression() {
            throw new CompileError(`${top.title} may hold only definitions`);
          },
        },
        expander,
      );
    });
  }

  /** Adds a definition that runs, if it is reached, after those of every library. */
  defineLast(name: string, value: Deferred, top: TopLevel): CoreVariable {
    const variable = temporary(name);
    this.expander.runner.noteDefinition(variable, value, top);
    this.dormant.set(variable, { variable, value, top, order: this.nextLast++ });
    return variable;
  }

  /** Notes that a variable is referred to. It need not be a standard one. */
  reach(variable: CoreVariable): void {
    const definition = this.dormant.get(variable);
    if (definition === undefined) return;
    this.dormant.delete(variable);
    this.reached.push(definition);
  }

  isReached(variable: CoreVariable): boolean {
    return !this.dormant.has(variable);
  }

  /** Expands what has been reached since the last call, and all that it reaches in turn. */
  takeReached(): Definition[] {
    const expanded: { order: number; definition: Definition }[] = [];
    for (let next = this.reached.pop(); next !== undefined; next = this.reached.pop()) {
      const { variable, top, order } = next;
      const expansion = next.value();
      const value = this.expander.environment.within(top, () => complete(expansion));
      expanded.push({
        order,
        definition: { kind: 'define', variable, value: named(value, variable.name), at: undefined },
      });
    }
    return expanded.sort((a, b) => a.order - b.order).map(({ definition }) => definition);
  }
}
