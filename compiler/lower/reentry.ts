/**
 * Which expressions may return twice. A variable of a `letrec*` is one location, so if its value does,
 * it needs a box. Most programs either have no `call/cc` or use it only to leave, and then none does.
 */
import {
  isLambda,
  subexpressions,
  walk,
  type Application,
  type CoreProgram,
  type CoreVariable,
  type Expression,
  type Lambda,
  type TopLevelForm,
} from '../expander/core.js';
import { remember } from '../remember.js';

/** Past this many steps in following continuations, they are taken to be kept. */
const mostSteps = 1_000_000;

function namesOfCallCC(forms: readonly TopLevelForm[]): Set<CoreVariable> {
  const names = new Set<CoreVariable>();
  for (const form of forms) {
    if (form.kind !== 'define') continue;
    const { variable, value, at } = form;
    const isAlias = value.kind === 'reference' && names.has(value.variable);
    const isStandard = at === undefined && variable.name === 'call-with-current-continuation';
    if (isAlias || isStandard) names.add(variable);
  }
  return names;
}

export class Reentry {
  private readonly parents = new Map<TopLevelForm, TopLevelForm>();
  private readonly references = new Map<CoreVariable, Expression[]>();
  /** The form that binds each local variable. */
  private readonly binders = new Map<CoreVariable, TopLevelForm>();
  /** The values of the variables that are never assigned, and the other way round. */
  private readonly values = new Map<CoreVariable, Expression>();
  private readonly owners = new Map<TopLevelForm, CoreVariable>();
  private readonly calls: Application[] = [];
  /** Those that may capture a continuation. A lambda is here if a call of it may. */
  private readonly capturing = new Set<TopLevelForm>();

  constructor({ forms, prepared }: CoreProgram) {
    const names = namesOfCallCC(forms);
    if (names.size === 0 && prepared === undefined) return;
    for (const root of forms) walk(root, (form) => this.note(form));
    const captures = [...names]
      .flatMap((name) => this.references.get(name) ?? [])
      .filter((reference) => this.parents.get(reference)!.kind !== 'define');
    if (prepared !== undefined || !this.areOnlyExits(captures)) this.findCapturing();
  }

  mayReturnTwice(expression: Expression): boolean {
    return !isLambda(expression) && this.capturing.has(expression);
  }

  private note(form: TopLevelForm): void {
    for (const part of subexpressions(form)) this.parents.set(part, form);
    if (form.kind === 'call') this.calls.push(form);
    if (form.kind === 'reference') remember(this.references, form.variable, () => []).push(form);
    if (form.kind === 'lambda') for (const each of form.parameters) this.binders.set(each, form);
    const bindings = form.kind === 'define' ? [form] : 'bindings' in form ? form.bindings : [];
    for (const { variable, value } of bindings) {
      if (form.kind !== 'define') this.binders.set(variable, form);
      if (variable.assigned) continue;
      this.values.set(variable, value);
      this.owners.set(value, variable);
    }
  }

  /** What an operator plainly stands for. The bound stops at names that only name each other. */
  private resolve(expression: Expression): Expression {
    for (let links = 0; expression.kind === 'reference' && links < 8; links++) {
      expression = this.values.get(expression.variable) ?? expression;
    }
    return expression;
  }

  private calleeOf(operator: Expression, count: number): Lambda | undefined {
    const callee = this.resolve(operator);
    if (!isLambda(callee)) return undefined;
    return (callee.kind === 'lambda' ? [callee] : callee.clauses).find(
      ({ parameters, rest }) => parameters.length === count || (rest && parameters.length < count),
    );
  }

  /**
   * Whether each continuation is out of reach once its `call/cc` has returned: it, and every closure
   * that holds it, is only called, named or passed down to a known procedure.
   */
  private areOnlyExits(captures: readonly Expression[]): boolean {
    const holders = new Set<CoreVariable>();
    for (const capture of captures) {
      const call = this.parents.get(capture);
      if (call?.kind !== 'call' || call.operator !== capture || !call.operands[0]) return false;
      const continuation = this.calleeOf(call.operands[0], 1)?.parameters[0];
      if (continuation === undefined) return false;
      holders.add(continuation);
    }
    let steps = 0;
    for (const holder of holders) {
      const binder = this.binders.get(holder);
      if (binder === undefined) return false;
      for (const reference of this.references.get(holder) ?? []) {
        for (let form: TopLevelForm = reference; form !== binder; form = this.parents.get(form)!) {
          if (++steps > mostSteps) return false;
          if ((form === reference || isLambda(form)) && !this.staysBelow(form, holders))
            return false;
        }
      }
    }
    return true;
  }

  /** Whether a procedure is not kept where it stands. Any variable that gets it joins the holders. */
  private staysBelow(form: TopLevelForm, holders: Set<CoreVariable>): boolean {
    const parent = this.parents.get(form)!;
    let holder = this.owners.get(form);
    if (parent.kind === 'case-lambda') return true;
    if (parent.kind === 'call') {
      const { operands } = parent;
      const index = operands.indexOf(form as Expression);
      if (index < 0) return true;
      const operator = this.resolve(parent.operator);
      if (operator.kind === 'primitive') {
        // The libraries complain of a procedure only where they expect something else.
        if (['procedure?', '%wrong-type'].includes(operator.name)) return true;
        return index < (calledOperands.get(operator.name) ?? 0);
      }
      holder = this.calleeOf(operator, operands.length)?.parameters[index];
    }
    if (holder !== undefined) holders.add(holder);
    return holder !== undefined;
  }

  /** A call of an unknown procedure may capture, and so may all that waits for it. */
  private findCapturing(): void {
    const callers = new Map<TopLevelForm, Application[]>();
    for (const call of this.calls) {
      for (const callee of this.calleesOf(call)) {
        if (isLambda(callee)) remember(callers, callee, () => []).push(call);
        else if (callsOthers(callee)) this.capturing.add(call);
      }
    }
    for (const form of this.capturing) {
      const parent = this.parents.get(form);
      if (parent && (!isLambda(form) || parent.kind === 'case-lambda')) this.capturing.add(parent);
      for (const call of callers.get(form) ?? []) this.capturing.add(call);
    }
  }

  private calleesOf({ operator, operands }: Application): Expression[] {
    const callee = this.resolve(operator);
    const count = callee.kind === 'primitive' && calledOperands.get(callee.name);
    if (!count || callee.name.startsWith('%capture')) return [callee];
    return operands.slice(0, count).map((operand) => this.resolve(operand));
  }
}

/** The primitives that call procedures, which are their first so many operands. */
const calledOperands = new Map([
  ['apply', 1],
  ['call-with-values', 2],
  ['%capture', 1],
  ['%capture-exit', 1],
]);

function callsOthers(callee: Expression): boolean {
  return callee.kind === 'primitive' ? calledOperands.has(callee.name) : callee.kind !== 'record';
}
