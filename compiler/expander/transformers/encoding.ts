/** Patterns and templates as constants of the core language, for runtime/syntax/patterns.ts to act on. */
import {
  SyntaxTag,
  type EncodedIdentifier,
  type EncodedItem,
  type EncodedPattern,
  type EncodedTemplate,
} from '../../../runtime/syntax/patterns.js';
import type { SchemeSymbol, Value } from '../../../runtime/values.js';
import { datumOf } from '../../syntax/datum.js';
import { binderOf, identifier, type Name } from '../../syntax/syntax.js';
import type { At } from '../build.js';
import type { Expression } from '../core.js';
import type { Expander } from '../expander.js';
import { nameBeside } from '../renaming.js';
import type { Pattern } from './pattern.js';
import { Origin, SourceAtom, type Leaf } from './syntax-objects.js';
import type { Repetition, Template } from './template.js';

export function patternLiteral(pattern: Pattern, at: At, expander: Expander): Expression {
  return literalOf((encoder) => encoder.pattern(pattern), at, expander);
}

export function templateLiteral(template: Template, at: At, expander: Expander): Expression {
  return literalOf((encoder) => encoder.template(template), at, expander);
}

function literalOf(encode: (encoder: Encoder) => Value, at: At, expander: Expander): Expression {
  const [value, live] = [false, true].map((isLive) => encode(new Encoder(isLive, expander)));
  return { kind: 'literal', value, live, at };
}

class Encoder {
  constructor(
    private readonly isLive: boolean,
    private readonly expander: Expander,
  ) {}

  pattern(pattern: Pattern): EncodedPattern {
    switch (pattern.kind) {
      case 'wildcard':
        return [SyntaxTag.wildcard];
      case 'variable':
        return [SyntaxTag.variable, pattern.slot];
      case 'literal':
        return this.identifier(pattern.name, undefined);
      case 'constant':
        return [SyntaxTag.constant, pattern.value];
    }
    const { kind, before, repeated, after, tail } = pattern;
    return [
      SyntaxTag[kind],
      before.map((part) => this.pattern(part)),
      repeated !== undefined && [this.pattern(repeated.pattern), [...repeated.slots]],
      after.map((part) => this.pattern(part)),
      tail !== undefined && this.pattern(tail),
    ];
  }

  template(template: Template): EncodedTemplate {
    switch (template.kind) {
      case 'variable':
        return [SyntaxTag.variable, template.slot];
      case 'name':
        return this.identifier(template.name, template.at);
      case 'constant': {
        const leaf = template.syntax as Leaf;
        const scope = this.expander.environment.here();
        return [
          SyntaxTag.constant,
          this.isLive ? new SourceAtom(leaf, scope, true) : datumOf(leaf),
        ];
      }
    }
    const { kind, items, tail, at } = template;
    return [
      SyntaxTag[kind],
      items.map((item) => this.item(item)),
      tail !== undefined && this.template(tail),
      this.isLive && new Origin(undefined, at),
    ];
  }

  private item(item: Template | Repetition): EncodedItem {
    if (item.kind !== 'repetition') return this.template(item);
    const { body, drivers } = item;
    const [from, to] = [drivers.map(({ from }) => from), drivers.map(({ to }) => to)];
    return [SyntaxTag.repetition, this.item(body), from, to];
  }

  private identifier(name: Name, at: At): EncodedIdentifier {
    const { syntaxObjects, environment } = this.expander;
    const sibling = binderOf(nameBeside(name, ''));
    const marks = typeof sibling === 'string' ? 0 : syntaxObjects.numberOf(sibling);
    const meaning = environment.lookup(name);
    const binding = meaning === undefined ? 0 : syntaxObjects.numberOf(meaning);
    const atom = new SourceAtom(identifier(name, at), environment.here(), true, marks, binding);
    if (this.isLive) return [SyntaxTag.identifier, atom];
    return [SyntaxTag.identifier, atom.datum as SchemeSymbol, marks, binding];
  }
}
