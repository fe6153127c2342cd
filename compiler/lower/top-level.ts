/**
 * What is known of the top-level variables before any pass runs: which mentions may come before the
 * definition, and which variables are just names for a lambda, a literal or a primitive.
 */
import {
  isLambda,
  walk,
  type Assignment,
  type CoreProgram,
  type CoreVariable,
  type Definition,
  type Expression,
  type Reference,
  type TopLevelForm,
} from '../expander/core.js';

export class TopLevel {
  private readonly definitions = new Map<CoreVariable, Definition>();
  private readonly early = new Set<Reference | Assignment>();
  private readonly mentionedEarly = new Set<CoreVariable>();
  private readonly constants = new Map<CoreVariable, Expression>();

  constructor({ forms }: CoreProgram) {
    for (const form of forms) if (form.kind === 'define') this.definitions.set(form.variable, form);
    this.findEarlyMentions(forms);
    for (const { variable, value } of this.definitions.values()) {
      const meaning = this.resolve(value);
      if (!variable.assigned && isTimeless(meaning)) this.constants.set(variable, meaning);
    }
  }

  defines(variable: CoreVariable): boolean {
    return this.definitions.has(variable);
  }

  isEarly(mention: Reference | Assignment): boolean {
    return this.early.has(mention);
  }

  /** Whether every reference to it resolves to its value, so that it needs no location. */
  isOnlyAName(variable: CoreVariable): boolean {
    return this.constants.has(variable) && !this.mentionedEarly.has(variable);
  }

  /** What a reference to a constant stands for. Any other expression stands for itself. */
  resolve(expression: Expression): Expression {
    if (expression.kind !== 'reference' || this.early.has(expression)) return expression;
    return this.constants.get(expression.variable) ?? expression;
  }

  /** Runs through the forms, taking a procedure to be called as soon as it is defined and named. */
  private findEarlyMentions(forms: readonly TopLevelForm[]): void {
    const defined = new Set<CoreVariable>();
    const named = new Set<CoreVariable>();
    const running: TopLevelForm[] = [];
    const mayCall = (variable: CoreVariable): void => {
      const value = this.definitions.get(variable)?.value;
      if (value !== undefined && isLambda(value)) running.push(value);
    };
    const visit = (form: TopLevelForm): void => {
      if ((form.kind !== 'reference' && form.kind !== 'set') || !this.defines(form.variable))
        return;
      if (!defined.has(form.variable)) {
        this.early.add(form);
        this.mentionedEarly.add(form.variable);
      } else if (!named.has(form.variable)) {
        mayCall(form.variable);
      }
      named.add(form.variable);
    };
    const run = (): void => {
      for (let form = running.pop(); form !== undefined; form = running.pop()) walk(form, visit);
    };

    for (const form of forms) {
      if (form.kind !== 'define' || !isLambda(form.value)) running.push(form);
      run();
      if (form.kind !== 'define') continue;
      defined.add(form.variable);
      if (named.has(form.variable)) mayCall(form.variable);
      run();
    }
  }
}

/** Its value is the same whenever it is evaluated, even by a re-entered continuation. */
function isTimeless(expression: Expression): boolean {
  const { kind } = expression;
  return isLambda(expression) || kind === 'literal' || kind === 'primitive' || kind === 'record';
}
