/**
 * Source text as a tree of lexemes, which is what the generator builds and the reducer cuts up.
 * Unlike a datum, it keeps each atom as it was spelt.
 */
import { Scanner } from '../../compiler/reader/scanner.js';

/** `'x` is `["'", 'x']`, `#(a b)` is `['#(', 'a', 'b']`, and the dot of a pair is an atom. */
export type Form = string | readonly Form[];

type Headed = readonly [string, ...Form[]];

/** A form nested deeper stays one atom, so that code on forms can recurse. */
const deepest = 300;

export function isList(form: Form | undefined): form is readonly Form[] {
  return typeof form === 'object';
}

export function isHeadedBy(form: Form | undefined, ...heads: string[]): form is Headed {
  return isList(form) && heads.includes(form[0] as string);
}

export function isPrefix(form: Form | undefined): boolean {
  return typeof form === 'string' && /^(['`,]|,@|#\d+=)$/.test(form);
}

export function isVectorOpening(form: Form | undefined): boolean {
  return typeof form === 'string' && /^#(u8)?\($/i.test(form);
}

export function quoted(form: Form): Form {
  return ["'", form];
}

/** The top-level forms of a text whose brackets match. Comments are dropped. */
export function parseForms(text: string): Form[] {
  const scanner = new Scanner({ path: '', text }, false, () => {});
  const program: Form[] = /^#!fold-case/m.test(text) ? ['#!fold-case'] : [];
  const open = [{ items: program, start: 0 }];
  for (let token = scanner.next(); token !== undefined; token = scanner.next()) {
    const { start, end } = token.at;
    const lexeme = text.slice(start, end);
    if (token.kind === 'open' || token.kind === 'prefix') {
      open.push({ items: lexeme === '(' || lexeme === '[' ? [] : [lexeme], start });
      continue;
    }
    const close = (): Form => {
      const inner = open.pop()!;
      return open.length === deepest ? text.slice(inner.start, end) : inner.items;
    };
    if (token.kind === 'close' && open.length === 1) continue;
    let form = token.kind === 'close' ? close() : lexeme;
    while (open.length > 1 && isPrefix(open.at(-1)!.items[0])) {
      open.at(-1)!.items.push(form);
      form = close();
    }
    if (open.at(-1)!.items[0] === '#;') open.pop();
    else open.at(-1)!.items.push(form);
  }
  return program;
}
