/** General categories and title case, from the JavaScript engine's own tables. */
import { upcaseCode } from './case.js';
import { textOfCode } from './string.js';

const generalCategories =
  'Ll Lu Lt Lm Lo Nd Nl No Zs Zl Zp Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Mn Mc Me Cc Cf Co Cn';
let categoryPattern: RegExp | undefined;

export function generalCategory(code: number): string {
  categoryPattern ??= new RegExp(
    generalCategories.replace(/\w+/g, '(\\p{$&})').replaceAll(' ', '|'),
    'u',
  );
  const text = textOfCode(code);
  const start = 3 * (categoryPattern.exec(text)!.indexOf(text, 1) - 1);
  return generalCategories.slice(start, start + 2);
}

/** It is the upper case, but for the digraphs such as ǅ, and for Georgian, which has no titles. */
export function titlecaseCode(code: number): number {
  if (code >= 0x1c4 && code <= 0x1cc) return code - ((code - 0x1c4) % 3) + 1;
  if (code >= 0x1f1 && code <= 0x1f3) return 0x1f2;
  return code >= 0x10d0 && code <= 0x10ff ? code : upcaseCode(code);
}

/** A ligature, or ß, becomes several letters, of which the first is a capital. */
function titlecaseLetter(letter: string): string {
  const simple = textOfCode(titlecaseCode(letter.codePointAt(0)!));
  const [first, ...others] = letter.toUpperCase();
  const isSimple = simple !== letter || others.length === 0 || /\p{Lt}/u.test(letter);
  return isSimple ? simple : first + others.join('').toLowerCase();
}

export function titlecaseText(text: string): string {
  return text.replace(
    /(\p{Cased})(?:[\p{L}\p{N}\p{M}\p{Pc}]|\p{Case_Ignorable}(?=\p{L}))*/gu,
    // The word is lowered whole, since a sigma's form depends on what comes before it.
    (word, first: string) =>
      titlecaseLetter(first) + word.toLowerCase().slice(first.toLowerCase().length),
  );
}
