/**
 * Sequences in which definitions may stand: bodies and top levels. They are expanded in two rounds.
 * The first finds what is defined, and puts off every expression; the second expands those, with all
 * the names in sight.
 */
import type { Recursion } from '../recursion.js';
import type { Syntax } from '../syntax/syntax.js';
import type { Expression } from './core.js';
import type { Keywords } from './environment.js';
import type { Expander } from './expander.js';
import type { Deferred, Definitions } from './meanings.js';

/** For a value that needs no expansion, though it must be built only if it is needed. */
export function deferred(build: () => Expression): Deferred {
  return () => atOnce(build);
}

// eslint-disable-next-line require-yield
function* atOnce(build: () => Expression): Recursion<Expression> {
  return build();
}

interface EndOfSplice {
  readonly kind: 'end';
  readonly keywords: Keywords | undefined;
}

/** The first round. */
export function scan(forms: readonly Syntax[], definitions: Definitions, expander: Expander): void {
  const { environment } = expander;
  const pending: (Syntax | EndOfSplice)[] = forms.toReversed();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (next.kind === 'end') {
      environment.keywords = next.keywords;
      continue;
    }
    let form = next;
    try {
      expander.budget.spend(1, next.at);
      form = expander.expandMacros(next);
      const meaning = environment.keywordOf(form);
      if (form.kind === 'list' && meaning?.kind === 'splicer') {
        pending.push({ kind: 'end', keywords: environment.keywords });
        const contents = meaning.contents(form, expander);
        for (let i = contents.length - 1; i >= 0; i--) pending.push(contents[i]);
      } else if (form.kind === 'list' && meaning?.kind === 'definer') {
        meaning.declare(form, definitions, expander);
      } else {
        definitions.addExpression(form);
      }
    } catch (error) {
      expander.reporter.recover(error, form.at);
      // Stands in for the form, lest a body seem to lack its expression.
      if (definitions.isBody)
        definitions.addExpression({ kind: 'constant', value: 0, at: next.at });
    }
  }
}
