/** The forms that bind macros. */
import { identifierOf, operandsOf, requireDistinct } from '../../syntax/shapes.js';
import { constant, textOf, type List } from '../../syntax/syntax.js';
import { expandBody } from '../body.js';
import { foreignKeywordError } from '../dialects.js';
import type { Expander } from '../expander.js';
import type { Definitions, SpecialForm } from '../meanings.js';
import { macroOf } from '../transformers/index.js';
import { clausesOf } from './binding.js';

export function declareSyntax(form: List, definitions: Definitions, expander: Expander): void {
  const [target, specification] = operandsOf(form, 'name (syntax-rules …)', 2);
  if (target.kind === 'list') throw foreignKeywordError('syntax-case', form.at)!;
  const name = identifierOf(target);
  operandsOf(form, 'name (syntax-rules …)', 2, 2);
  try {
    definitions.defineSyntax(name, macroOf(textOf(name.name), specification, expander));
  } catch (error) {
    // Its uses would only give more errors if they were taken for calls.
    definitions.defineSyntax(name, {
      kind: 'macro',
      standard: false,
      transform: (use) => constant(0, use.at),
    });
    throw error;
  }
}

/** `home` says whether the macros' templates see the macros themselves. */
export function letSyntax(home: 'inside' | 'outside'): SpecialForm['expand'] {
  return function* (form, expander) {
    const [clauses, ...forms] = operandsOf(form, '((name (syntax-rules …)) …) body …', 2);
    const { names, operands } = clausesOf(clauses);
    requireDistinct(names);
    const { environment } = expander;
    if (home === 'inside') environment.enter();
    const macros = names.map((name, i) => macroOf(textOf(name.name), operands[i], expander));
    if (home === 'outside') environment.enter();
    names.forEach(({ name }, i) => environment.bind(name, macros[i]));
    const body = yield* expandBody(forms, form.at, expander);
    environment.leave();
    return body;
  };
}
