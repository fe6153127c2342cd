/** The two places where R6RS lets a word go on past a delimiter. Both readers ask here. */
import { parseNumber } from '../numbers/parse.js';

/** Whether a semicolon after this much of a word ends an escape, as in `a\x41;`, and opens no comment. */
export function endsInOpenEscape(word: string): boolean {
  return word[0] !== '#' && /\\x[\da-f]+$/i.test(word);
}

/** Whether a bar and a digit after this much of a word are a mantissa's width, as in `1.1|53`. */
export function takesWidth(word: string): boolean {
  return (parseNumber(`${word}|1`, 10) ?? parseNumber(`${word}|1i`, 10)) !== undefined;
}
