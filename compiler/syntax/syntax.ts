/**
 * Syntax: data as the reader gives them and macros rearrange them, each part with its place. It is
 * immutable, so macros share what they pass along.
 */
import { SchemeString } from '../../runtime/text/string.js';
import type { Value } from '../../runtime/values.js';
import type { Position } from '../source/position.js';

export type Syntax = Identifier | Constant | List | Vector | Labelled;

/**
 * Hygiene is by renaming (Clinger and Rees, "Macros That Work"). Each use of a macro turns each name
 * in its template into a fresh alias. A binding of the alias captures nothing else, and an alias
 * that is left free means what the original did where the macro was defined.
 */
export type Name = string | Alias;

export interface Alias {
  readonly original: Name;
  /** Where the macro was defined. Only the expander looks into it. */
  readonly scope: object;
  /** The name as it was written. */
  readonly text: string;
  /** How many aliases lie between this one and the text. */
  readonly generation: number;
  /** The use of a macro that made it. Only the expander looks into it. */
  readonly renaming: object;
  /** An earlier alias that this use made of the same name, for a template in another scope. */
  readonly twin: Alias | undefined;
  hasTwins: boolean;
}

/** What a binding of the name is filed under. Twins bind each other, and differ only when free. */
export function binderOf(name: Name): Name {
  return typeof name === 'string' ? name : (name.twin ?? name);
}

export interface Identifier {
  readonly kind: 'identifier';
  readonly name: Name;
  readonly at: Position | undefined;
}

/** A datum with no syntax inside it, such as a number or a string. */
export interface Constant {
  readonly kind: 'constant';
  readonly value: Value;
  readonly at: Position | undefined;
}

export interface List {
  readonly kind: 'list';
  readonly items: readonly Syntax[];
  /** What follows the dot. It is no list, and there is an item before it. */
  readonly tail: Syntax | undefined;
  /** What `eval` was given, which `quote` must give back and not a copy. */
  readonly datum?: Value;
  readonly at: Position | undefined;
}

export interface Vector {
  readonly kind: 'vector';
  readonly items: readonly Syntax[];
  readonly datum?: Value;
  readonly at: Position | undefined;
}

/** Both `#1=datum` and `#1#`. Cycles pass through these nodes only. */
export interface Labelled {
  readonly kind: 'labelled';
  readonly label: Label;
  readonly at: Position | undefined;
}

export interface Label {
  /** Absent only while the datum is being read. */
  datum: Syntax | undefined;
  /** The datum refers to itself. */
  cyclic: boolean;
}

export function identifier(name: Name, at: Position | undefined): Identifier {
  return { kind: 'identifier', name, at };
}

export function constant(value: Value, at: Position | undefined): Constant {
  return { kind: 'constant', value, at };
}

export function list(items: readonly Syntax[], at: Position | undefined): List {
  return { kind: 'list', items, tail: undefined, at };
}

export function dottedList(
  items: readonly Syntax[],
  tail: Syntax | undefined,
  at: Position | undefined,
): Syntax {
  if (tail === undefined) return list(items, at);
  if (items.length === 0) return tail;
  if (tail.kind !== 'list') return { kind: 'list', items, tail, at };
  return { kind: 'list', items: items.concat(tail.items), tail: tail.tail, at };
}

export function textOf(name: Name): string {
  return typeof name === 'string' ? name : name.text;
}

/** The name as written, if the syntax is an identifier. */
export function spelling(syntax: Syntax | undefined): string | undefined {
  return syntax?.kind === 'identifier' ? textOf(syntax.name) : undefined;
}

/** The name as written that opens the syntax, if it is such a list. */
export function headSpelling(syntax: Syntax | undefined): string | undefined {
  return syntax?.kind === 'list' ? spelling(syntax.items[0]) : undefined;
}

/** The text, if the syntax is a string. */
export function stringIn(syntax: Syntax): string | undefined {
  const isString = syntax.kind === 'constant' && syntax.value instanceof SchemeString;
  return isString ? String(syntax.value) : undefined;
}

/** Looks through datum labels, except those of cyclic data, which only `quote` can take. */
export function unlabelled(syntax: Syntax): Syntax {
  while (syntax.kind === 'labelled' && !syntax.label.cyclic) syntax = syntax.label.datum!;
  return syntax;
}
