/** Under `eval`, the code of a macro runs in the program itself, with all that the program may do. */
import { driveApart } from '../../runtime/control.js';
import { type Pair, type Procedure, type Value } from '../../runtime/values.js';
import { defaultLimits } from '../default-limits.js';
import { named } from '../expander/build.js';
import {
  isLambda,
  walk,
  type CoreVariable,
  type Expression,
  type Reference,
  type TopLevelForm,
} from '../expander/core.js';
import type { TopLevel } from '../expander/environment.js';
import type { Expansion } from '../expander/expansion.js';
import type { Deferred } from '../expander/meanings.js';
import type { MacroRunner } from '../expander/transformers/runner.js';
import { complete } from '../recursion.js';
import type { Translation } from './translation.js';

/** Carries what a macro has raised out through the expander, for `eval` to raise again. */
export class Raised {
  constructor(readonly object: Value) {}
}

/** The program may have used most of the stack already. */
const limits = { ...defaultLimits, stackBudget: 2000 };

export class EvalRunner implements MacroRunner {
  readonly isExpandingApart = false;
  /** The definitions of the top levels that are being expanded. */
  private readonly pending = new Map<CoreVariable, { value: Deferred; top: TopLevel }>();

  constructor(
    private readonly expansion: Expansion,
    private readonly translation: Translation,
    /** Gives the forms that must run before any that have been expanded since it was last called. */
    private readonly takePrelude: () => TopLevelForm[],
  ) {}

  evaluate(code: Deferred): Value {
    const forms: TopLevelForm[] = [this.expand(code)];
    for (let i = 0; i < forms.length; i++) {
      walk(forms[i], (part) => {
        const form = part.kind === 'reference' ? this.takeDefinition(part.variable) : undefined;
        if (form !== undefined) forms.push(form);
      });
    }
    // Procedures come first, as the other definitions may call them.
    const isProcedure = (form: TopLevelForm): boolean =>
      form.kind === 'define' && isLambda(form.value);
    const inOrder = forms.reverse().sort((a, b) => Number(isProcedure(b)) - Number(isProcedure(a)));
    const run = this.standard('run-all');
    return this.call(run, this.translation.translate([...this.takePrelude(), ...inOrder]));
  }

  call(procedure: Value, argument: Value): Value {
    const callApart = this.standard('call-apart') as Procedure;
    const outcome = driveApart(limits, (fuel) => callApart(fuel, procedure, argument)) as Pair;
    if (outcome.car === false) throw new Raised(outcome.cdr);
    return outcome.cdr;
  }

  spend(): void {}

  noteDefinition(variable: CoreVariable, value: Deferred, top: TopLevel): void {
    if (top.kind !== 'standard') this.pending.set(variable, { value, top });
  }

  noteExpanded(expanded: TopLevel): void {
    for (const [variable, { top }] of this.pending)
      if (top === expanded) this.pending.delete(variable);
  }

  forRunTime(forms: TopLevelForm[]): TopLevelForm[] {
    return forms;
  }

  private takeDefinition(variable: CoreVariable): TopLevelForm | undefined {
    const definition = this.pending.get(variable);
    if (definition === undefined) return undefined;
    this.pending.delete(variable);
    const value = this.expansion.environment.within(definition.top, () =>
      this.expand(definition.value),
    );
    return { kind: 'define', variable, value: named(value, variable.name), at: undefined };
  }

  private expand(code: Deferred): Expression {
    return this.expansion.reporter.requireSuccess(() => complete(code()));
  }

  private standard(name: string): Value {
    const { variable } = this.expansion.libraries.exported(
      'schemec evaluator',
      name,
      undefined,
    ) as Reference;
    return (this.translation.compiled.get(variable) as { value: Value }).value;
  }
}
