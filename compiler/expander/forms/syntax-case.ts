/** `syntax-case`, and `syntax-rules` where it stands for a procedure. */
import { stringOf } from '../../../runtime/text/string.js';
import type { Recursion } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import { identifierOf, itemsOf, operandsOf } from '../../syntax/shapes.js';
import { textOf, type List, type Syntax } from '../../syntax/syntax.js';
import {
  bind,
  conditional,
  lambda,
  literal,
  primitiveCall,
  reference,
  temporary,
  type At,
} from '../build.js';
import type { CoreVariable, Expression } from '../core.js';
import { deferred } from '../definitions.js';
import type { Expander } from '../expander.js';
import type { Macro } from '../meanings.js';
import { patternLiteral, templateLiteral } from '../transformers/encoding.js';
import { PatternCompiler, vocabularyOf } from '../transformers/pattern.js';
import { compileRules } from '../transformers/syntax-rules.js';

/** It is a keyword that refuses every use, since only a template may have it. */
export class BoundPatternVariable implements Macro {
  readonly kind = 'macro';
  readonly standard = true;

  constructor(
    private readonly text: string,
    private readonly matches: CoreVariable,
    private readonly slot: number,
    readonly rank: number,
  ) {}

  match(at: At): Expression {
    return matchAt(this.matches, this.slot, at);
  }

  transform({ at }: Syntax): never {
    throw new CompileError(`the pattern variable ${this.text} is used outside a template`, at, [
      { message: `#'${this.text} is the syntax that it matched` },
    ]);
  }

  transformName(use: Syntax): never {
    return this.transform(use);
  }
}

interface Clause {
  readonly matches: CoreVariable;
  readonly pattern: Expression;
  readonly fender: Expression | undefined;
  readonly output: Expression;
}

export function* expandSyntaxCase(form: List, expander: Expander): Recursion<Expression> {
  const usage = 'expression (literal …) (pattern [fender] output) …';
  const [operand, literalList, ...forms] = operandsOf(form, usage, 2);
  const { environment } = expander;
  expander.syntaxObjects.areInUse = true;
  const literals = itemsOf(literalList, 'a list of literals').map((item) => identifierOf(item));
  for (const each of literals) {
    if (environment.isAuxiliary(each, '...') || environment.isAuxiliary(each, '_')) {
      throw new CompileError(`${textOf(each.name)} cannot be a literal of syntax-case`, each.at);
    }
  }
  const vocabulary = vocabularyOf(literals, undefined, environment.here(), expander);
  const value = yield* expander.expand(operand);

  const clauses: Clause[] = [];
  for (const clause of forms) {
    const [source, ...parts] = itemsOf(clause, 'a clause: (pattern [fender] output)', 2, 3);
    const compiler = new PatternCompiler(vocabulary, expander.budget);
    const pattern = patternLiteral(compiler.compile(source), form.at, expander);
    const matches = temporary('matches');
    environment.enter();
    for (const [name, { slot, rank }] of compiler.variables) {
      environment.bind(name, new BoundPatternVariable(textOf(name), matches, slot, rank));
    }
    const expressions = yield* expander.expandEach(parts);
    environment.leave();
    clauses.push({ matches, pattern, output: expressions.pop()!, fender: expressions[0] });
  }
  const subject = temporary('syntax');
  return bind('let', [{ variable: subject, value }], choice(subject, clauses, form.at), form.at);
}

export function expandSyntaxRules(form: List, expander: Expander): Recursion<Expression> {
  const { at } = form;
  const rules = compileRules(form, expander.environment.here(), expander);
  const clauses = rules.map(({ source, pattern, variableCount, template }): Clause => {
    if (!template) throw new CompileError('expected a rule: (pattern template)', source.at);
    const matches = temporary('matches');
    const slots = Array.from({ length: variableCount }, (_, slot) => matchAt(matches, slot, at));
    const output = primitiveCall(
      '%fill-syntax',
      [templateLiteral(template, at, expander), ...slots],
      at,
    );
    return { matches, pattern: patternLiteral(pattern, at, expander), fender: undefined, output };
  });
  const subject = temporary('syntax');
  return deferred(() => lambda({ parameters: [subject] }, choice(subject, clauses, at), at))();
}

function matchAt(matches: CoreVariable, slot: number, at: At): Expression {
  return primitiveCall('vector-ref', [reference(matches, at), literal(slot, at)], at);
}

function choice(subject: CoreVariable, clauses: readonly Clause[], at: At): Expression {
  const no = (): Expression => literal(false, at);
  const message = literal(stringOf('this matches no pattern'), at);
  return clauses.reduceRight(
    (otherwise, { matches, pattern, fender, output }) => {
      const value = primitiveCall('%match-syntax', [reference(subject, at), pattern], at);
      const matched = reference(matches, at);
      const test = fender === undefined ? matched : conditional(matched, fender, no(), at);
      return bind(
        'let',
        [{ variable: matches, value }],
        conditional(test, output, otherwise, at),
        at,
      );
    },
    primitiveCall('%syntax-violation', [no(), message, reference(subject, at), no()], at),
  );
}
