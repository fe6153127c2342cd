/** The forms that bind macros. */
import { CompileError } from '../../source/diagnostic.js';
import { expandBody } from '../body.js';
import type { Definitions } from '../definitions.js';
import { foreignKeywordError } from '../dialects.js';
import type { Macro, SpecialForm } from '../environment.js';
import type { Expander } from '../expander.js';
import { identifierOf, operandsOf, requireDistinct } from '../../syntax/shapes.js';
import { syntaxRules } from '../transformers/syntax-rules.js';
import {
  constant,
  headSpelling,
  textOf,
  type Identifier,
  type List,
  type Syntax,
} from '../../syntax/syntax.js';
import { clausesOf } from './binding.js';

function macroOf(name: Identifier, specification: Syntax, expander: Expander): Macro {
  const form = expander.expandMacros(specification);
  if (form.kind === 'list' && expander.isAuxiliary(form.items[0], 'syntax-rules')) {
    return syntaxRules(textOf(name.name), form, expander);
  }
  const keyword = headSpelling(form);
  throw (
    foreignKeywordError(keyword === 'lambda' ? 'syntax-case' : keyword, form.at) ??
    new CompileError('expected (syntax-rules (literal …) (pattern template) …)', form.at)
  );
}

export function declareSyntax(form: List, definitions: Definitions, expander: Expander): void {
  const [target, specification] = operandsOf(form, 'name (syntax-rules …)', 2);
  if (target.kind === 'list') throw foreignKeywordError('syntax-case', form.at)!;
  const name = identifierOf(target);
  operandsOf(form, 'name (syntax-rules …)', 2, 2);
  try {
    definitions.defineSyntax(name, macroOf(name, specification, expander));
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
    const macros = names.map((name, i) => macroOf(name, operands[i], expander));
    if (home === 'outside') environment.enter();
    names.forEach(({ name }, i) => environment.bind(name, macros[i]));
    const body = yield* expandBody(forms, form.at, expander);
    environment.leave();
    return body;
  };
}
