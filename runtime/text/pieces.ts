/**
 * Long text, a piece at a time. V8 aborts on a global `replace` with tens of millions of matches,
 * and runs out of memory on as many joins.
 */

export const pieceLength = 2 ** 16;

/** No piece ends within a character. */
export function forEachPiece(text: string, visit: (piece: string) => void): void {
  for (let start = 0, end; start < text.length; start = end) {
    end = start + pieceLength;
    if (text.codePointAt(end - 1)! > 0xffff) end++;
    visit(text.slice(start, end));
  }
}

/** For a global `pattern` that matches single characters. */
export function replaceCharacters(
  text: string,
  pattern: RegExp,
  replacement: (character: string) => string,
): string {
  if (text.length <= pieceLength) return text.replace(pattern, replacement);
  let result = '';
  forEachPiece(text, (piece) => (result += piece.replace(pattern, replacement)));
  return result;
}

export class TextBuilder {
  private earlier = '';
  private recent = '';
  private pieces = 0;

  putText(text: string): void {
    this.recent += text;
    if (++this.pieces < 1024) return;
    // V8 keeps joined strings as a tree, with 32 bytes a node, until a character is asked for.
    this.recent.charCodeAt(0);
    this.earlier += this.recent;
    this.recent = '';
    this.pieces = 0;
  }

  contents(): string {
    return this.earlier + this.recent;
  }
}
