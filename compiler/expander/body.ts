/** The body of a lambda or a let: definitions and expressions, in any order, as one `letrec*`. */
import { descend, type Recursion } from '../recursion.js';
import { CompileError } from '../source/diagnostic.js';
import type { Identifier, Syntax } from '../syntax/syntax.js';
import { assignment, bind, named, sequence, temporary, type At } from './build.js';
import type { Binding, CoreVariable, Expression } from './core.js';
import { scan } from './definitions.js';
import type { Expander } from './expander.js';
import type { Deferred, Definitions, Macro } from './meanings.js';

interface Entry {
  /** Absent for an expression. */
  readonly variable: CoreVariable | undefined;
  readonly value: Deferred;
}

class Body implements Definitions {
  readonly isBody = true;
  readonly entries: Entry[] = [];

  constructor(private readonly expander: Expander) {}

  define(name: Identifier, value: Deferred, at: At): void {
    const earlier = this.expander.environment.boundHere(name.name);
    if (earlier?.kind !== 'variable') {
      return this.defineHidden(this.expander.environment.bindVariable(name), value);
    }
    const { variable } = earlier;
    this.defineHidden(undefined, () => redefinition(variable, value, at));
  }

  defineHidden(variable: CoreVariable | undefined, value: Deferred): void {
    this.entries.push({ variable, value: this.expander.environment.keeping(value) });
  }

  defineSyntax(name: Identifier, macro: Macro): void {
    this.expander.environment.bind(name.name, macro);
  }

  addExpression(form: Syntax): void {
    this.defineHidden(undefined, () => this.expander.expand(form));
  }
}

function* redefinition(variable: CoreVariable, value: Deferred, at: At): Recursion<Expression> {
  return assignment(variable, named(yield* value(), variable.name), at);
}

export function* expandBody(
  forms: readonly Syntax[],
  at: At,
  expander: Expander,
): Recursion<Expression> {
  expander.environment.enter();
  const body = new Body(expander);
  scan(forms, body, expander);

  const bindings: Binding[] = [];
  const expressions: Expression[] = [];
  for (const { variable, value } of body.entries) {
    const expression = yield* descend(value());
    if (variable === undefined) {
      expressions.push(expression);
      continue;
    }
    if (expressions.length > 0) {
      bindings.push({ variable: temporary('effect'), value: sequence(expressions.splice(0), at) });
    }
    bindings.push({ variable, value: named(expression, variable.name) });
  }
  expander.environment.leave();
  if (expressions.length === 0) {
    // MIT Scheme allows it.
    const isAllowed = bindings.length > 0 && expander.environment.top.dialect !== undefined;
    if (!isAllowed) throw new CompileError('a body must end with an expression', at);
    const message = 'this body ends with a definition, so its value is unspecified';
    expander.reporter.add({ severity: 'warning', message, at });
  }
  return bind('letrec*', bindings, sequence(expressions, at), at);
}

/** R7RS wants only expressions in an arm of `cond` and the like, but most Schemes take definitions there too. */
export function expandArm(
  forms: readonly Syntax[],
  at: At,
  expander: Expander,
): Recursion<Expression> {
  return forms.length > 1 ? expandBody(forms, at, expander) : expander.expandSequence(forms, at);
}
