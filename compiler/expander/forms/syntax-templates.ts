/** `syntax` and `quasisyntax`. Each `unsyntax` becomes a pattern variable, and the rest is as in a rule. */
import type { Recursion } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import { operandsOf } from '../../syntax/shapes.js';
import {
  binderOf,
  dottedList,
  identifier,
  list,
  unlabelled,
  type Identifier,
  type List,
  type Name,
  type Syntax,
} from '../../syntax/syntax.js';
import { primitiveCall } from '../build.js';
import type { Expression } from '../core.js';
import { deferred } from '../definitions.js';
import { aliasOf } from '../renaming.js';
import type { Expander } from '../expander.js';
import type { Deferred } from '../meanings.js';
import { templateLiteral } from '../transformers/encoding.js';
import { checkRuleDepth, vocabularyOf, type PatternVariable } from '../transformers/pattern.js';
import { TemplateCompiler } from '../transformers/template.js';
import { BoundPatternVariable } from './syntax-case.js';

export function expandSyntax(form: List, expander: Expander): Recursion<Expression> {
  return expandTemplate(form, Infinity, expander);
}

export function expandQuasisyntax(form: List, expander: Expander): Recursion<Expression> {
  return expandTemplate(form, 1, expander);
}

function* expandTemplate(form: List, level: number, expander: Expander): Recursion<Expression> {
  const [operand] = operandsOf(form, 'template', 1, 1);
  const holes = new Holes(expander);
  const source = holes.find(operand, level, 0);
  const usual = vocabularyOf([], undefined, expander.environment.here(), expander);
  const isEllipsis = (syntax?: Syntax): boolean =>
    syntax === holes.ellipsis || usual.isEllipsis(syntax);
  const compiler = new TemplateCompiler({ ...usual, isEllipsis }, holes.variables, expander.budget);
  const template = compiler.compile(source);
  const values: Expression[] = [];
  for (const value of holes.values) values.push(yield* value());
  if (template.kind === 'variable') return values[0];
  const encoded = templateLiteral(template, form.at, expander);
  return primitiveCall('%fill-syntax', [encoded, ...values], form.at);
}

/** The parts of a template that are filled in. */
class Holes {
  readonly variables = new Map<Name, PatternVariable>();
  /** By slot. */
  readonly values: Deferred[] = [];
  /** Follows the variable for an `unsyntax-splicing`. */
  readonly ellipsis = identifier('...', undefined);

  constructor(private readonly expander: Expander) {}

  /** `level` counts the `quasisyntax` forms around that no `unsyntax` has answered. */
  find(labelled: Syntax, level: number, depth: number): Syntax {
    const syntax = unlabelled(labelled);
    checkRuleDepth(depth, syntax);
    this.expander.budget.spend(1);
    if (syntax.kind === 'identifier') this.noteVariable(syntax);
    if (syntax.kind === 'vector')
      return { ...syntax, items: this.inItems(syntax.items, level, depth) };
    if (syntax.kind !== 'list') return syntax;

    const { items, tail, at } = syntax;
    const keyword = this.keywordOf(items[0], level);
    if (keyword === 'quasisyntax') level++;
    else if (keyword !== undefined && --level === 0) {
      if (keyword === 'unsyntax' && items.length === 2 && !tail) return this.hole(items[1], 0);
      throw new CompileError(`this ${keyword} has no list to put its values in`, at);
    }
    // (a . #,b) reads as (a unsyntax b).
    const endsInForm = !tail && items.length > 2 && this.keywordOf(items.at(-2), level);
    const end = endsInForm ? list(items.slice(-2), items.at(-2)!.at) : tail;
    const front = this.inItems(endsInForm ? items.slice(0, -2) : items, level, depth);
    return dottedList(front, end && this.find(end, level, depth + 1), at);
  }

  private inItems(items: readonly Syntax[], level: number, depth: number): Syntax[] {
    return items.flatMap((item) => {
      const keyword = level === 1 && item.kind === 'list' && this.keywordOf(item.items[0], level);
      if (!keyword || keyword === 'quasisyntax') return [this.find(item, level, depth + 1)];
      return operandsOf(item as List, 'expression …', 0).flatMap((operand) =>
        keyword === 'unsyntax' ? [this.hole(operand, 0)] : [this.hole(operand, 1), this.ellipsis],
      );
    });
  }

  private keywordOf(syntax: Syntax | undefined, level: number): string | undefined {
    if (level === Infinity || syntax?.kind !== 'identifier') return undefined;
    const { environment } = this.expander;
    const meaning = environment.lookup(syntax.name);
    if (meaning?.kind === 'special' && meaning.expand === expandQuasisyntax) return 'quasisyntax';
    return ['unsyntax', 'unsyntax-splicing'].find((name) => environment.isAuxiliary(syntax, name));
  }

  private noteVariable({ name, at }: Identifier): void {
    const meaning = this.expander.environment.lookup(name);
    if (!(meaning instanceof BoundPatternVariable) || this.variables.has(binderOf(name))) return;
    this.add(
      name,
      meaning.rank,
      deferred(() => meaning.match(at)),
    );
  }

  private hole(operand: Syntax, rank: 0 | 1): Identifier {
    const { expander } = this;
    const name = aliasOf('unsyntax', expander.environment.here());
    this.add(name, rank, () => (rank === 0 ? expander.expand(operand) : splice(operand, expander)));
    return identifier(name, operand.at);
  }

  private add(name: Name, rank: number, value: Deferred): void {
    this.variables.set(binderOf(name), { slot: this.values.length, rank });
    this.values.push(value);
  }
}

function* splice(operand: Syntax, expander: Expander): Recursion<Expression> {
  return primitiveCall('%spliced-syntax', [yield* expander.expand(operand)], operand.at);
}
