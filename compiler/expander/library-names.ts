/** A library's name, kept as its parts with a space between them, as in "scheme base". */
import { CompileError } from '../source/diagnostic.js';
import { itemsOf } from '../syntax/shapes.js';
import { spelling, type Syntax } from '../syntax/syntax.js';

export function libraryNameOf(syntax: Syntax): string {
  const parts = itemsOf(syntax, "a library's name, such as (scheme base)", 1).map((part) => {
    const value = part.kind === 'constant' ? part.value : undefined;
    const text = typeof value === 'number' && value >= 0 ? String(value) : spelling(part);
    if (text !== undefined) return text;
    throw new CompileError("a library's name holds only identifiers and whole numbers", part.at);
  });
  return parts.join(' ');
}
