/** Guile's keywords, such as `#:name`. They are interned, and evaluate to themselves. */
import { Opaque } from './values.js';

export class Keyword extends Opaque {
  constructor(readonly keywordName: string) {
    super('keyword');
  }
}

const keywordTable = new Map<string, Keyword>();

export function keywordOf(name: string): Keyword {
  let keyword = keywordTable.get(name);
  if (keyword === undefined) keywordTable.set(name, (keyword = new Keyword(name)));
  return keyword;
}
