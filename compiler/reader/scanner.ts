/**
 * Cuts source text into the pieces that the grammar is given one at a time, and knows where each
 * lies. Blanks and comments end here, except `#;`, which needs the datum after it.
 */
import { endsInOpenEscape, takesWidth } from '../../runtime/read/words.js';
import { stringOf } from '../../runtime/text/string.js';
import { constant, identifier, type Syntax } from '../syntax/syntax.js';
import { CompileError } from '../source/diagnostic.js';
import type { Position, SourceFile } from '../source/position.js';
import { guileHeader } from '../source/guile-header.js';
import { encodingError } from './lexeme-errors.js';
import { isDirective, readAtom, readEscape } from './lexemes.js';

export type Token =
  | { readonly kind: 'atom'; readonly syntax: Syntax; readonly at: Position }
  | { readonly kind: Punctuation; readonly text: string; readonly at: Position };

/** A prefix needs a datum after it: a quotation mark, `#;` or `#1=`. */
type Punctuation = 'open' | 'close' | 'dot' | 'prefix' | 'reference';

const blanks = /[\s\u0085]+|;[^\n]*/y;
const language = /#lang +(?:planet neil\/)?sicp(?![^\s\u0085()[\]";|])/y;
const guileComment = /#![\n ][^]*?!#/y;
const hashPunctuation = /#(?:v?u8)?\(|#[;'`]|#,@?|#\d+[=#]/iy;
const word = /#\\[\s\u0085()[\]";|]|[^\s\u0085()[\]";|]+/y;
const wordRest = /[^\s\u0085()[\]";|]*/y;
const escape = /\\(?:[xX][\da-fA-F]*;?|[ \t]*\n[ \t]*|[^])?/uy;

export class Scanner {
  private readonly text: string;
  private offset = 0;
  /** `line` and `column` are those of the offset `located`, which only moves forward. */
  private located = 0;
  private line = 1;
  private column = 1;
  /** The first string that runs over a line end, which may be where a quote is missing. */
  private longString: Position | undefined;

  constructor(
    private readonly file: SourceFile,
    private foldCase: boolean,
    /** Takes the errors after which reading can go on. Others are thrown. */
    private readonly report: (error: CompileError) => void,
  ) {
    this.text = file.text;
    this.offset = guileHeader(this.text)?.length ?? 0;
    if (this.offset === 0) this.take(/#![/ ][^\n]*/y);
  }

  next(): Token | undefined {
    for (;;) {
      while (this.take(blanks) !== undefined);
      const start = this.offset;
      const first = this.text[start];
      switch (first) {
        case undefined:
          return undefined;
        case '(':
        case '[':
          return this.punctuation('open', first);
        case ')':
        case ']':
          return this.punctuation('close', first);
        case "'":
        case '`':
        case ',':
          return this.punctuation('prefix', this.text.startsWith(',@', start) ? ',@' : first);
        case '"':
        case '|':
          return this.quoted(first);
      }
      if (first === '#' && this.text[start + 1] === '|') {
        this.skipBlockComment();
        continue;
      }
      if (first === '#' && (this.take(language) ?? this.take(guileComment))) continue;
      const mark = first === '#' ? this.take(hashPunctuation) : undefined;
      if (mark !== undefined) {
        const kind = mark.endsWith('(') ? 'open' : mark.endsWith('#') ? 'reference' : 'prefix';
        return { kind, text: mark, at: this.since(start) };
      }
      const lexeme = this.takeWord();
      if (lexeme === '.') return { kind: 'dot', text: lexeme, at: this.since(start) };
      if (!lexeme.startsWith('#!') || !isDirective(lexeme)) return this.atom(lexeme, start);
      this.foldCase = lexeme.toLowerCase() === '#!fold-case';
    }
  }

  private take(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.offset);
    if (!pattern.test(this.text)) return undefined;
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  private takeWord(): string {
    let lexeme = this.take(word)!;
    for (;;) {
      const next = this.text[this.offset];
      const goesOn =
        next === ';'
          ? endsInOpenEscape(lexeme)
          : next === '|' && /\d/.test(this.text.charAt(this.offset + 1)) && takesWidth(lexeme);
      if (!goesOn) return lexeme;
      this.offset++;
      lexeme += next + this.take(wordRest)!;
    }
  }

  private since(start: number, end = this.offset): Position {
    for (; this.located < start; this.located++) {
      const code = this.text.codePointAt(this.located)!;
      if (code === 10) {
        this.line++;
        this.column = 1;
      } else if (code <= 0xffff) {
        // A surrogate pair is counted at its second half.
        this.column++;
      }
    }
    return { file: this.file, line: this.line, column: this.column, start, end };
  }

  private punctuation(kind: Punctuation, text: string): Token {
    this.offset += text.length;
    return { kind, text, at: this.since(this.offset - text.length) };
  }

  private atom(lexeme: string, start: number): Token {
    const at = this.since(start);
    try {
      return { kind: 'atom', syntax: readAtom(lexeme, at, this.foldCase), at };
    } catch (error) {
      this.recover(error);
      return { kind: 'atom', syntax: constant(0, at), at };
    }
  }

  /** A string, or an identifier between bars. */
  private quoted(quote: string): Token {
    const opening = this.since(this.offset, ++this.offset);
    const plain = quote === '"' ? /[^"\\]*/y : /[^|\\]*/y;
    let content = '';
    for (;;) {
      const run = this.take(plain)!;
      const damaged = /\p{Cs}/u.exec(run);
      if (damaged !== null) {
        const start = this.offset - run.length + damaged.index;
        this.report(encodingError(damaged[0], this.since(start, start + 1)));
      }
      if (quote === '"' && run.includes('\n')) this.longString ??= opening;
      content += run;
      const start = this.offset;
      if (this.text[start] === quote) break;
      if (start + 1 >= this.text.length) throw this.unclosed(quote, opening);
      try {
        content += readEscape(this.take(escape)!, this.since(start));
      } catch (error) {
        this.recover(error);
      }
    }
    const at = { ...opening, end: ++this.offset };
    const syntax = quote === '"' ? constant(stringOf(content), at) : identifier(content, at);
    return { kind: 'atom', syntax, at };
  }

  private unclosed(quote: string, at: Position): CompileError {
    if (quote === '|')
      return new CompileError('this | opens an identifier that is never closed', at);
    const suspect = this.longString;
    const message = 'this earlier string runs over a line end, and may lack its closing quote';
    const notes = suspect === undefined || suspect === at ? [] : [{ message, at: suspect }];
    return new CompileError('this string is never closed', at, notes);
  }

  private skipBlockComment(): void {
    const opening = this.since(this.offset, this.offset + 2);
    const marks = /#\||\|#/g;
    marks.lastIndex = opening.end;
    for (let depth = 1; depth > 0;) {
      const mark = marks.exec(this.text);
      if (mark === null) throw new CompileError('this comment is never closed by |#', opening);
      depth += mark[0] === '#|' ? 1 : -1;
    }
    this.offset = marks.lastIndex;
  }

  private recover(error: unknown): void {
    if (!(error instanceof CompileError)) throw error;
    this.report(error);
  }
}
