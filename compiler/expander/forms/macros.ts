/** The forms that bind macros. */
import { formalsOf, identifierOf, operandsOf, requireDistinct } from '../../syntax/shapes.js';
import { binderOf, constant, list, textOf, type List, type Syntax } from '../../syntax/syntax.js';
import { expandBody } from '../body.js';
import type { Expander } from '../expander.js';
import type { Definitions, SpecialForm, Splicer } from '../meanings.js';
import { macroOf } from '../transformers/index.js';
import { procedureMacro } from '../transformers/procedure.js';
import { clausesOf } from './binding.js';
import { expandProcedure } from './procedures.js';

export function declareSyntax(form: List, definitions: Definitions, expander: Expander): void {
  const [target, ...rest] = operandsOf(form, 'name transformer', 2);
  const isHeader = target.kind === 'list' && target.items.length === 2 && !target.tail;
  const name = identifierOf(isHeader ? target.items[0] : target);
  if (!isHeader) operandsOf(form, 'name transformer', 2, 2);
  const text = textOf(name.name);
  try {
    // (define-syntax (name form) body …) is Chez's and Racket's short way.
    const formals = isHeader && formalsOf(list(target.items.slice(1), target.at));
    const macro = formals
      ? procedureMacro(
          text,
          form,
          () => expandProcedure(formals, rest, form.at, expander),
          expander,
        )
      : macroOf(text, rest[0], expander);
    definitions.defineSyntax(name, macro);
  } catch (error) {
    const nothing = (use: Syntax): Syntax => constant(0, use.at);
    // Its uses would only give more errors if they were taken for calls.
    definitions.defineSyntax(name, {
      kind: 'macro',
      standard: false,
      transform: nothing,
      transformName: nothing,
      transformAssignment: nothing,
    });
    throw error;
  }
}

/** `home` says whether the macros' templates see the macros themselves. */
export function letSyntax(home: 'inside' | 'outside'): SpecialForm['expand'] {
  return function* (form, expander) {
    const [clauses, ...forms] = operandsOf(form, '((name transformer) …) body …', 2);
    const { names, operands } = clausesOf(clauses);
    requireDistinct(names);
    const { environment } = expander;
    if (home === 'inside') environment.enter();
    const macros = names.map(({ name }, i) => {
      const macro = macroOf(textOf(name), operands[i], expander);
      if (home === 'inside') environment.bind(name, macro);
      return macro;
    });
    if (home === 'outside') {
      environment.enter();
      names.forEach(({ name }, i) => environment.bind(name, macros[i]));
    }
    const body = yield* expandBody(forms, form.at, expander);
    environment.leave();
    return body;
  };
}

/** As in R6RS, where the forms join the body or top level around them. */
export function splicingLetSyntax(home: 'inside' | 'outside'): Splicer['contents'] {
  return (form, expander) => {
    const [clauses, ...forms] = operandsOf(form, '((name transformer) …) form …', 1);
    const { names, operands } = clausesOf(clauses);
    requireDistinct(names);
    const { environment, budget } = expander;
    const { serial } = environment.here();
    const keywords = new Map(environment.keywords);
    budget.spend(keywords.size / 4);
    if (home === 'inside') environment.keywords = keywords;
    names.forEach(({ name }, i) => {
      keywords.set(binderOf(name), {
        serial,
        meaning: macroOf(textOf(name), operands[i], expander),
      });
    });
    environment.keywords = keywords;
    return forms;
  };
}
