/** Takes forms apart, and says what was expected of one that has the wrong shape. */
import { CompileError } from '../source/diagnostic.js';
import {
  binderOf,
  spelling,
  textOf,
  unlabelled,
  type Identifier,
  type List,
  type Name,
  type Syntax,
} from './syntax.js';

/** `usage` shows what follows the keyword, as in "test consequent [alternative]". */
export function malformed(form: List, usage: string): CompileError {
  const keyword = spelling(form.items[0]);
  return new CompileError(`malformed ${keyword}: expected (${keyword} ${usage})`, form.at);
}

/** What follows the keyword of a form, which must be from `least` to `most` items. */
export function operandsOf(form: List, usage: string, least: number, most = Infinity): Syntax[] {
  const count = form.items.length - 1;
  if (form.tail !== undefined || count < least || count > most) throw malformed(form, usage);
  return form.items.slice(1);
}

/** The items of a proper list, which is described as `expected`. */
export function itemsOf(
  syntax: Syntax,
  expected: string,
  least = 0,
  most = Infinity,
): readonly Syntax[] {
  const bare = unlabelled(syntax);
  if (bare.kind === 'list' && bare.tail === undefined) {
    if (bare.items.length >= least && bare.items.length <= most) return bare.items;
  }
  throw new CompileError(`expected ${expected}`, syntax.at);
}

export function identifierOf(syntax: Syntax, expected = 'a name'): Identifier {
  const bare = unlabelled(syntax);
  if (bare.kind === 'identifier') return bare;
  throw new CompileError(`expected ${expected}`, syntax.at);
}

export function requireDistinct(identifiers: readonly Identifier[]): void {
  if (identifiers.length < 2) return;
  const seen = new Set<Name>();
  for (const { name, at } of identifiers) {
    if (seen.has(binderOf(name))) throw new CompileError(`${textOf(name)} is bound twice`, at);
    seen.add(binderOf(name));
  }
}

/** A list of parameters. If it is variadic, the last name takes the rest. */
export interface FormalNames {
  readonly names: readonly Identifier[];
  readonly variadic: boolean;
}

export function formalsOf(syntax: Syntax): FormalNames {
  const bare = unlabelled(syntax);
  const { items, tail } = bare.kind === 'list' ? bare : { items: [], tail: bare };
  const parts = tail === undefined ? items : [...items, tail];
  const names = parts.map((part) => identifierOf(part, 'the name of a parameter'));
  requireDistinct(names);
  return { names, variadic: tail !== undefined };
}
