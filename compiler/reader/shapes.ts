/** The few shapes that the many lexemes of a program come in, and what the grammar is asked of them. */

/** Rules of the grammar. A word is of the first kind that it matches. */
export const lexemeKinds = [
  'identifier',
  'number',
  'boolean',
  'character',
  'keyword',
  'directive',
  'escape',
] as const;

export type LexemeKind = (typeof lexemeKinds)[number];

export function question(shape: string, kind: LexemeKind): string {
  return `${kind} ${shape}`;
}

export const commonShapes: readonly string[] = [
  'a + - ... 0 9 -9 0. 9. .9 0.0 0.9 9.0 9.9 -0.9 -9.0 -9.9 9/9 9e9 9e-9 #t #f #true #false #x0',
  '#!r6rs #:a',
  '#\\a #\\( #\\) #\\; #\\" #\\space #\\newline #\\tab \\n \\t \\r \\" \\\\ \\x0;',
].flatMap((line) => line.split(' '));

/** A shorter lexeme that the grammar cannot tell from this one. */
export function shapeOf(lexeme: string): string {
  if (lexeme.startsWith('#')) {
    if (/^#\\([^\s\u0085()[\]";|]|x[\da-f]+)$/iu.test(lexeme)) return '#\\a';
    if (lexeme.startsWith('#!')) return lexeme;
    if (lexeme.startsWith('#:')) return `#:${lexeme.slice(2).replace(/[!-z~]+/g, 'a')}`;
    if (/^#x[\da-f]+$/i.test(lexeme)) return '#x0';
    return lexeme
      .replace(/[01]+/g, '0')
      .replace(/\d{2,}/g, (run) => (/[89]/.test(run) ? '9' : '7'));
  }
  // What opens as no number does is an identifier, unless it holds a reserved character.
  if (/^([^-+.\d]|[-+][^.\din])/i.test(lexeme)) {
    return lexeme.replace(/[!-z~\u00a1-\u1fff\u3001-\ufefe]+/g, 'a');
  }
  return lexeme.replace(/\d{2,}|[1-9]/g, '9');
}
