/** Takes apart the Scheme data that IR text is made of, and says where they have the wrong shape. */
import { SchemeString } from '../../runtime/text/string.js';
import { headSpelling, spelling, type Syntax } from '../syntax/syntax.js';
import { CompileError } from '../source/diagnostic.js';

/** A list, split into its head, its `:flags` and its other items. */
export class Form {
  readonly head: string;
  readonly items: Syntax[] = [];
  readonly flags: string[] = [];

  constructor(readonly syntax: Syntax) {
    if (syntax.kind !== 'list' || syntax.tail !== undefined) throw expected('a list', syntax);
    this.head = headSpelling(syntax) ?? '';
    for (const item of syntax.items.slice(1)) {
      const name = spelling(item);
      if (name?.startsWith(':')) this.flags.push(name.slice(1));
      else this.items.push(item);
    }
  }

  item(index: number): Syntax {
    const item = this.items[index];
    if (item === undefined)
      throw new CompileError(`this ${this.head} is too short`, this.syntax.at);
    return item;
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }
}

export function expected(what: string, syntax: Syntax): CompileError {
  return new CompileError(`expected ${what}`, syntax.at);
}

export function itemsOf(syntax: Syntax): readonly Syntax[] {
  if (syntax.kind !== 'list') throw expected('a list', syntax);
  return syntax.items;
}

export function nameOf(syntax: Syntax): string {
  const name = spelling(syntax);
  if (name === undefined) throw expected('a name', syntax);
  return name;
}

export function textOf(syntax: Syntax): string {
  if (syntax.kind !== 'constant' || !(syntax.value instanceof SchemeString))
    throw expected('a string', syntax);
  return syntax.value.toString();
}

export function countOf(syntax: Syntax): number {
  const value = syntax.kind === 'constant' ? syntax.value : undefined;
  if (typeof value !== 'number' || value < 0 || value > 100_000) throw expected('a count', syntax);
  return value;
}
