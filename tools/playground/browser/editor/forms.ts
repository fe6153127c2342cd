/** The brackets of a text that is being typed, and so may not be well formed. */
import type { Span } from '../../../report/page/data.js';

export interface Form extends Span {
  /** Where each of its parts starts, if it is a list. */
  readonly parts: readonly number[];
}

const lexeme =
  /;.*|#\|[^]*?(?:\|#|$)|"[^"\\]*(?:\\[^][^"\\]*)*"?|(?:['`,@]|#['`,;])*(?:(?:#\w*)?[([]|#\\[^][^\s()[\]";]*|(?:\|[^|]*\||[^\s()[\]";])+)|[)\]]/g;

/** The lists around an offset, innermost first. One that is never closed ends with the text. */
export function listsAround(text: string, offset: number): Form[] {
  const open: { start: number; parts: number[] }[] = [];
  const around: Form[] = [];
  for (const { 0: word, index } of text.matchAll(lexeme)) {
    if (index > offset && open.length === 0) break;
    if (/^(;|#\|)/.test(word)) continue;
    if (word === ')' || word === ']') {
      const list = open.pop();
      if (list && list.start <= offset && offset <= index) around.push({ ...list, end: index + 1 });
      continue;
    }
    open.at(-1)?.parts.push(index);
    if (/^[^"\\|]*[([]$/.test(word)) open.push({ start: index + word.length - 1, parts: [] });
  }
  const unclosed = open.filter(({ start }) => start <= offset).reverse();
  return [...around, ...unclosed.map((list) => ({ ...list, end: text.length }))];
}

/** Forms whose later lines are a body, and not operands to line up. */
const hasBody =
  /^(define|let|with-|call-with-|match|syntax-|(named-|case-)?lambda$|(fluid-let|when|unless|do|case|begin|guard|parameterize|receive|and-let\*|library)$)/;

/** The column for a line that starts at this offset. */
export function indentationAt(text: string, offset: number): number {
  // The space stands for the line, so that what it opens with does not count.
  const [list] = listsAround(`${text.slice(0, offset)} `, offset);
  if (list === undefined) return 0;
  const columnOf = (place: number): number => place - text.lastIndexOf('\n', place) - 1;
  const [first, second] = list.parts;
  const head = /^[^\s()[\]"'`#\d][^\s()[\]]*/.exec(text.slice(first ?? offset, offset))?.[0];
  if (head === undefined || text[list.start - 1] === "'") return columnOf(list.start) + 1;
  if (hasBody.test(head)) return columnOf(list.start) + 2;
  const isBeside = second !== undefined && !text.slice(first, second).includes('\n');
  return isBeside ? columnOf(second) : columnOf(list.start) + 1;
}
