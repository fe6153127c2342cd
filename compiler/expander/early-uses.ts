/**
 * Lets `(define old-car car) (define (car x) …)` work as it does at a prompt. If a variable that
 * shadows an import may be used before its definition has run, it starts with the import's value, and
 * the definition becomes an assignment. Other shadowing variables stay constants, unless `eval` can see
 * them.
 */
import { assignment } from './build.js';
import { walk, type CoreVariable, type TopLevelForm } from './core.js';
import type { Expander } from './expander.js';

export function keepImportsUntilShadowed(
  forms: TopLevelForm[],
  shadowed: ReadonlyMap<CoreVariable, string>,
  expander: Expander,
): TopLevelForm[] {
  if (shadowed.size === 0) return forms;
  const { isShared, imports, dialect } = expander.environment.top;
  const used = new Set<CoreVariable>();
  for (const [variable, name] of shadowed) if (isShared && imports.get(name)) used.add(variable);
  /** Procedures that are defined, but that nothing so far can have called. */
  const dormant = new Map<CoreVariable, TopLevelForm>();

  const run = (root: TopLevelForm): void => {
    const pending = [root];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      walk(next, (form) => {
        if ((form.kind !== 'reference' && form.kind !== 'set') || used.has(form.variable)) return;
        used.add(form.variable);
        const procedure = dormant.get(form.variable);
        if (procedure !== undefined) pending.push(procedure);
      });
    }
  };

  const initial: TopLevelForm[] = [];
  const rewritten = forms.map((form) => {
    if (form.kind !== 'define') {
      run(form);
      return form;
    }
    const { variable, value, at } = form;
    const isProcedure = value.kind === 'lambda' || value.kind === 'case-lambda';
    if (isProcedure && !used.has(variable)) dormant.set(variable, value);
    else run(value);

    const name = used.has(variable) ? shadowed.get(variable) : undefined;
    const meaning = name === undefined ? undefined : (imports.get(name) ?? dialect?.get(name));
    const imported = meaning && expander.valueOf(meaning, at);
    if (imported === undefined) return form;
    initial.push({ kind: 'define', variable, value: imported, at });
    return assignment(variable, value, at);
  });
  return initial.concat(rewritten);
}
