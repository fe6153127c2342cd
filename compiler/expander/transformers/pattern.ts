/** The patterns of macros: how they are compiled, and how those of `syntax-rules` match. */
import { isEqual } from '../../../runtime/equivalence.js';
import type { Value } from '../../../runtime/values.js';
import { CompileError } from '../../source/diagnostic.js';
import {
  binderOf,
  dottedList,
  textOf,
  unlabelled,
  type Identifier,
  type List,
  type Name,
  type Syntax,
  type Vector,
} from '../../syntax/syntax.js';
import type { Budget } from '../budget.js';
import type { Scope } from '../environment.js';
import type { Expander } from '../expander.js';

/** Patterns and templates are walked by plain recursion, which is several times faster. */
const deepestRule = 500;

export function checkRuleDepth(depth: number, syntax: Syntax): void {
  if (depth <= deepestRule) return;
  throw new CompileError(`a macro's rule nests deeper than the limit of ${deepestRule}`, syntax.at);
}

export type Pattern =
  | { readonly kind: 'wildcard' }
  | { readonly kind: 'variable'; readonly slot: number }
  | { readonly kind: 'literal'; readonly name: Name }
  | { readonly kind: 'constant'; readonly value: Value }
  | SequencePattern;

interface SequencePattern {
  readonly kind: 'list' | 'vector';
  readonly before: readonly Pattern[];
  readonly repeated: Repetition | undefined;
  readonly after: readonly Pattern[];
  readonly tail: Pattern | undefined;
}

interface Repetition {
  readonly pattern: Pattern;
  /** The slots of the variables within. */
  readonly slots: readonly number[];
}

export interface PatternVariable {
  readonly slot: number;
  /** How many ellipses it is under. */
  readonly rank: number;
}

/** What a variable matched, within one array for each ellipsis that it is under. */
export type Match = Syntax | readonly Match[];

/** Tells the identifiers that have a role in the rules of one macro. */
export interface Vocabulary {
  isLiteral(name: Name): boolean;
  isEllipsis(syntax: Syntax | undefined): boolean;
  isWildcard(identifier: Identifier): boolean;
}

export function vocabularyOf(
  literals: readonly Identifier[],
  ellipsis: Identifier | undefined,
  home: Scope,
  { environment }: Expander,
): Vocabulary {
  const names = new Set(literals.map(({ name }) => binderOf(name)));
  return {
    isLiteral: (name) => names.has(binderOf(name)),
    isWildcard: (syntax) =>
      textOf(syntax.name) === '_' || environment.isAuxiliary(syntax, '_', home),
    isEllipsis: (syntax) =>
      syntax?.kind === 'identifier' &&
      !names.has(binderOf(syntax.name)) &&
      (ellipsis
        ? binderOf(syntax.name) === binderOf(ellipsis.name)
        : environment.isAuxiliary(syntax, '...', home)),
  };
}

export class PatternCompiler {
  readonly variables = new Map<Name, PatternVariable>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly budget: Budget,
  ) {}

  /** The keyword's own place in a rule matches anything. */
  rule(syntax: List): Pattern {
    const rest = this.sequence({ ...syntax, items: syntax.items.slice(1) }, 0, 0);
    return { ...rest, before: [{ kind: 'wildcard' }, ...rest.before] };
  }

  compile(labelled: Syntax, rank = 0, depth = 0): Pattern {
    const syntax = unlabelled(labelled);
    checkRuleDepth(depth, syntax);
    this.budget.spend(1);
    switch (syntax.kind) {
      case 'identifier':
        return this.identifier(syntax, rank);
      case 'constant':
        return { kind: 'constant', value: syntax.value };
      case 'labelled':
        throw new CompileError('a pattern cannot be cyclic', syntax.at);
      default:
        return this.sequence(syntax, rank, depth);
    }
  }

  private identifier(syntax: Identifier, rank: number): Pattern {
    const { name, at } = syntax;
    if (this.vocabulary.isLiteral(name)) return { kind: 'literal', name };
    if (this.vocabulary.isEllipsis(syntax)) {
      throw new CompileError('an ellipsis must follow a pattern, and only one in a list', at);
    }
    if (this.vocabulary.isWildcard(syntax)) return { kind: 'wildcard' };
    if (this.variables.has(binderOf(name))) {
      throw new CompileError(`the pattern variable ${textOf(name)} appears twice`, at);
    }
    const slot = this.variables.size;
    this.variables.set(binderOf(name), { slot, rank });
    return { kind: 'variable', slot };
  }

  private sequence(syntax: List | Vector, rank: number, depth: number): SequencePattern {
    const { kind, items } = syntax;
    const compile = (item: Syntax): Pattern => this.compile(item, rank, depth + 1);
    const index = items.findIndex((_, i) => this.vocabulary.isEllipsis(items[i + 1]));
    const before = (index < 0 ? items : items.slice(0, index)).map(compile);
    let repeated: Repetition | undefined;
    if (index >= 0) {
      const first = this.variables.size;
      const pattern = this.compile(items[index], rank + 1, depth + 1);
      const slots = Array.from({ length: this.variables.size - first }, (_, i) => first + i);
      repeated = { pattern, slots };
    }
    const after = index < 0 ? [] : items.slice(index + 2).map(compile);
    const tail = syntax.kind === 'list' ? syntax.tail && compile(syntax.tail) : undefined;
    return { kind, before, repeated, after, tail };
  }
}

/** Copying an item of an array is this much cheaper than a step of any other kind. */
export const stepsPerCopy = 1 / 32;

export class Matcher {
  /** By slot. They mean something only after a match has succeeded. */
  readonly matches: Match[] = [];

  constructor(
    private readonly home: Scope,
    private readonly expander: Expander,
  ) {}

  match(pattern: Pattern, syntax: Syntax): boolean {
    if (pattern.kind === 'variable') this.matches[pattern.slot] = syntax;
    else syntax = unlabelled(syntax);
    switch (pattern.kind) {
      case 'wildcard':
      case 'variable':
        return true;
      case 'literal':
        return (
          syntax.kind === 'identifier' &&
          this.expander.environment.isSameBinding(pattern.name, syntax.name, this.home)
        );
      case 'constant':
        return syntax.kind === 'constant' && isEqual(pattern.value, syntax.value);
      case 'vector':
        return syntax.kind === 'vector' && this.sequence(pattern, syntax.items, undefined, syntax);
      case 'list':
        // To (a ... . b), what is no list is a tail with no items before it.
        if (syntax.kind !== 'list') return this.sequence(pattern, [], syntax, syntax);
        return this.sequence(pattern, syntax.items, syntax.tail, syntax);
    }
  }

  private sequence(
    pattern: SequencePattern,
    items: readonly Syntax[],
    tail: Syntax | undefined,
    { at }: Syntax,
  ): boolean {
    const { before, repeated, after } = pattern;
    const spare = items.length - before.length - after.length;
    if (spare < 0) return false;
    if (pattern.tail === undefined && (tail !== undefined || (spare > 0 && !repeated)))
      return false;

    const { budget } = this.expander;
    budget.spend((before.length + after.length) / 8);
    for (let i = 0; i < before.length; i++) if (!this.match(before[i], items[i])) return false;
    const end = items.length - after.length;
    for (let i = 0; i < after.length; i++) if (!this.match(after[i], items[end + i])) return false;
    budget.spend(spare * stepsPerCopy);
    if (repeated && !this.repetition(repeated, items.slice(before.length, end))) return false;
    if (pattern.tail === undefined) return true;
    return this.match(
      pattern.tail,
      dottedList(repeated ? [] : items.slice(before.length), tail, at),
    );
  }

  private repetition({ pattern, slots }: Repetition, items: readonly Syntax[]): boolean {
    if (pattern.kind === 'variable') {
      this.matches[pattern.slot] = items;
      return true;
    }
    const columns = slots.map((): Match[] => []);
    for (const item of items) {
      if (!this.match(pattern, item)) return false;
      for (let i = 0; i < slots.length; i++) columns[i].push(this.matches[slots[i]]);
    }
    slots.forEach((slot, i) => (this.matches[slot] = columns[i]));
    return true;
  }
}
