/** Where extended grapheme clusters part, by the JavaScript engine's rules from Unicode's annex 29. */
import { textOfCode, type SchemeString } from '../text/string.js';

let graphemeSegmenter: Intl.Segmenter | undefined;

export function isGraphemeBoundary(
  text: SchemeString,
  start: number,
  end: number,
  position: number,
): boolean {
  if (position === start || position === end) return true;
  const [before, after] = [text.codeAt(position - 1), text.codeAt(position)];
  if (before < 0x300 && after < 0x300) return before !== 13 || after !== 10;
  // Only a run of marks or of flags lets a character further back matter, and never before a mark.
  const isAt = (index: number, pattern: RegExp): boolean =>
    pattern.test(textOfCode(text.codeAt(index)));
  let from = position - 1;
  if (!isAt(position, /\p{Grapheme_Extend}|\u200d/u)) {
    while (from > start && isAt(from, /\p{Grapheme_Extend}|\u200d|\p{RI}|\p{Emoji_Modifier}/u)) {
      from--;
    }
  }
  const context = text.slice(from, position);
  const segments = (graphemeSegmenter ??= new Intl.Segmenter()).segment(
    context + textOfCode(after),
  );
  return segments.containing(context.length)!.index === context.length;
}
