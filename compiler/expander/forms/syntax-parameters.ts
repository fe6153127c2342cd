/** SRFI 139: keywords whose meaning a form can change for all that is expanded within it. */
import type { Recursion } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import { identifierOf, operandsOf, requireDistinct } from '../../syntax/shapes.js';
import { textOf, type Identifier, type List, type Syntax } from '../../syntax/syntax.js';
import { expandBody } from '../body.js';
import type { Expression } from '../core.js';
import type { Expander } from '../expander.js';
import type { Definitions, Macro } from '../meanings.js';
import { macroOf } from '../transformers/index.js';
import { clausesOf } from './binding.js';

class SyntaxParameter implements Macro {
  readonly kind = 'macro';
  readonly standard = false;

  constructor(public current: Macro) {}

  transform(use: List): Syntax {
    return this.current.transform(use);
  }

  transformName(use: Identifier): Syntax | undefined {
    return this.current.transformName?.(use);
  }

  transformAssignment(use: List): Syntax | undefined {
    return this.current.transformAssignment?.(use);
  }
}

export function declareSyntaxParameter(
  form: List,
  definitions: Definitions,
  expander: Expander,
): void {
  const [target, specification] = operandsOf(form, 'name transformer', 2, 2);
  const name = identifierOf(target);
  definitions.defineSyntax(name, new SyntaxParameter(valueFor(name, specification, expander)));
}

export function* expandSyntaxParameterize(form: List, expander: Expander): Recursion<Expression> {
  const [clauses, ...forms] = operandsOf(form, '((name transformer) …) body …', 2);
  const { names, operands } = clausesOf(clauses);
  requireDistinct(names);
  const parameters = names.map(({ name, at }) => {
    const meaning = expander.environment.lookup(name);
    if (meaning instanceof SyntaxParameter) return meaning;
    throw new CompileError(`${textOf(name)} is not a syntax parameter`, at, [
      { message: 'define-syntax-parameter makes one' },
    ]);
  });
  const outer = parameters.map(({ current }) => current);
  const inner = names.map((name, i) => valueFor(name, operands[i], expander));
  parameters.forEach((parameter, i) => (parameter.current = inner[i]));
  try {
    return yield* expandBody(forms, form.at, expander);
  } finally {
    parameters.forEach((parameter, i) => (parameter.current = outer[i]));
  }
}

/** Never a parameter, which might come to stand for itself. */
function valueFor({ name }: Identifier, specification: Syntax, expander: Expander): Macro {
  const macro = macroOf(textOf(name), specification, expander);
  return macro instanceof SyntaxParameter ? macro.current : macro;
}
