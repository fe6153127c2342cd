/**
 * `read`. What is still open is kept on a stack of frames, so data may nest to any depth. The
 * reader looks no further than the end of the datum, so it does not wait on a terminal for more.
 */
import { isByte } from '../bytevectors.js';
import type { ErrorObject } from '../errors.js';
import { restOfLine, textInput } from '../ports/input.js';
import { currentInputPort } from '../ports/standard.js';
import type { TextInputPort } from '../ports/text-input-port.js';
import { LargeMap } from '../tables.js';
import { stringOf } from '../text/string.js';
import { Box, endOfFile, listToArray, Pair, symbolOf, type Value } from '../values.js';
import {
  hashWordValue,
  readCharacter,
  readError,
  readQuoted,
  takeWord,
  unfinishedError,
  wordError,
  wordValue,
} from './atoms.js';
import { resolveLabels, type Labels } from './labels.js';

const spaceRun = /[\s\x85]*/y;
const digitRun = /\d*/y;
const commentRun = /[^|#]*/y;

/** A list is `dotted` after its dot, and `ended` once the datum after that has been read. */
type FrameKind =
  'list' | 'dotted' | 'ended' | 'vector' | 'bytevector' | 'abbreviation' | 'label' | 'comment';

class ReadFrame {
  last: Pair | null = null;

  constructor(
    public kind: FrameKind,
    /** The closing bracket, if it has one. */
    readonly closing: string,
    /** The items so far, the symbol that is abbreviated, or the label's box. */
    public content: Value,
    readonly outer: ReadFrame | null,
  ) {}
}

export function readDatum(port = currentInputPort()): Value {
  return new DatumReader(textInput('read', port)).read();
}

class DatumReader {
  private frame: ReadFrame | null = null;
  private labels: Labels | null = null;

  constructor(private readonly port: TextInputPort) {}

  read(): Value {
    const { port } = this;
    for (;;) {
      let unit = port.peekUnit();
      for (; unit === 32 || unit === 10; unit = port.peekUnit()) port.skipUnit();
      if (unit < 32 || unit > 127) {
        port.skipRun(spaceRun);
        unit = port.peekUnit();
      }
      if (this.frame === null) port.setMark();
      if (unit < 0 && this.frame === null) return endOfFile;
      if (unit < 0) throw unfinishedError(port, 'the datum that starts here');
      let datum = this.readToken(String.fromCharCode(unit));
      while (datum !== undefined && this.frame !== null) datum = this.deliver(this.frame, datum);
      if (datum !== undefined) return this.labels === null ? datum : resolveLabels(datum);
    }
  }

  /** Returns a datum if the token that opens with this character completes one. */
  private readToken(opening: string): Value | undefined {
    const { port } = this;
    if (!'()[]\'`,"|;#'.includes(opening)) {
      const word = takeWord(port);
      return word === '.' ? this.readDot() : wordValue(port, word);
    }
    port.skipUnit();
    switch (opening) {
      case '(':
        return this.open('list', ')');
      case '[':
        return this.open('list', ']');
      case ')':
      case ']':
        return this.close(opening);
      case "'":
        return this.abbreviate('quote');
      case '`':
        return this.abbreviate('quasiquote');
      case ',':
        return this.abbreviate(this.accept('@') ? 'unquote-splicing' : 'unquote');
      case '"':
        return stringOf(readQuoted(port, opening));
      case '|':
        return symbolOf(readQuoted(port, opening));
      case ';':
        port.skipRun(restOfLine);
        return undefined;
      default:
        return this.readAfterHash();
    }
  }

  private readAfterHash(): Value | undefined {
    const { port } = this;
    if (this.accept('(')) return this.open('vector', ')');
    if (this.accept('\\')) return readCharacter(port);
    if (this.accept(';')) return this.open('comment', '');
    if (this.accept('|')) return this.skipBlockComment();
    if (this.accept('!')) return this.readDirective();
    if (this.accept("'")) return this.abbreviate('syntax');
    if (this.accept('`')) return this.abbreviate('quasisyntax');
    if (this.accept(','))
      return this.abbreviate(this.accept('@') ? 'unsyntax-splicing' : 'unsyntax');
    const digits = port.takeRun('read', digitRun);
    if (digits !== '') return this.readLabel(digits);
    const word = takeWord(port, '#');
    if (/^#v?u8$/i.test(word) && this.accept('(')) return this.open('bytevector', ')');
    if (word === '#lang') return this.skipLanguage();
    return hashWordValue(port, word);
  }

  private accept(character: string): boolean {
    const isNext = this.port.peekUnit() === character.charCodeAt(0);
    if (isNext) this.port.skipUnit();
    return isNext;
  }

  private open(kind: FrameKind, closing: string, content: Value = null): undefined {
    this.frame = new ReadFrame(kind, closing, content, this.frame);
  }

  private abbreviate(name: string): undefined {
    this.open('abbreviation', '', symbolOf(name));
  }

  private readDot(): undefined {
    if (this.frame?.kind !== 'list' || this.frame.last === null) throw this.error('unexpected dot');
    this.frame.kind = 'dotted';
  }

  private close(bracket: string): Value {
    const { frame } = this;
    if (frame === null) throw this.error(`unexpected ${bracket}`);
    if (frame.closing === '' || frame.kind === 'dotted') {
      throw this.error(`expected a datum before ${bracket}`);
    }
    if (frame.closing !== bracket) throw this.error(`expected ${frame.closing}, not ${bracket}`);
    this.frame = frame.outer;
    if (frame.kind === 'vector') return listToArray(frame.content);
    if (frame.kind === 'bytevector') return Uint8Array.from(listToArray(frame.content) as number[]);
    return frame.content;
  }

  /** Gives a datum to the innermost frame, and returns the datum that this completes, if any. */
  private deliver(frame: ReadFrame, datum: Value): Value | undefined {
    if (frame.closing === '') {
      this.frame = frame.outer;
      if (frame.kind === 'abbreviation') return new Pair(frame.content, new Pair(datum, null));
      if (!(frame.content instanceof Box)) return undefined;
      if (datum === frame.content) throw this.error('a label stands for itself');
      return (frame.content.content = datum);
    }
    if (frame.kind === 'dotted') {
      frame.last!.cdr = datum;
      frame.kind = 'ended';
    } else {
      if (frame.kind === 'ended') throw this.error('expected only one datum after the dot');
      if (frame.kind === 'bytevector' && !isByte(datum)) throw this.error('expected a byte');
      const pair = new Pair(datum, null);
      if (frame.last === null) frame.content = pair;
      else frame.last.cdr = pair;
      frame.last = pair;
    }
    return undefined;
  }

  private readLabel(digits: string): Value | undefined {
    if (this.accept('=')) {
      const box = new Box(undefined);
      (this.labels ??= new LargeMap()).set(Number(digits), box);
      return this.open('label', '', box);
    }
    if (!this.accept('#')) throw wordError(this.port, `#${digits}`, `unknown syntax #${digits}`);
    let datum: Value | undefined = this.labels?.get(Number(digits));
    if (datum === undefined) throw wordError(this.port, `#${digits}#`, `#${digits}# has no label`);
    while (datum instanceof Box && datum.content !== undefined) datum = datum.content;
    return datum;
  }

  private skipBlockComment(): undefined {
    for (let depth = 1; depth > 0;) {
      this.port.skipRun(commentRun);
      if (this.accept('|')) depth -= Number(this.accept('#'));
      else if (this.accept('#')) depth += Number(this.accept('|'));
      else throw unfinishedError(this.port, 'a comment');
    }
  }

  private skipLanguage(): undefined {
    const { port } = this;
    const nextWord = (): string => {
      while (this.accept(' '));
      return takeWord(port);
    };
    const name = nextWord();
    if (name === 'sicp' || (name === 'planet' && nextWord() === 'neil/sicp')) return;
    throw this.error('unknown syntax #lang: only #lang sicp is taken');
  }

  private readDirective(): Value | undefined {
    const { port } = this;
    if ((this.accept('/') || this.accept(' ')) && port.markedPlace().endsWith(':1:1')) {
      port.skipRun(restOfLine);
      return undefined;
    }
    const word = takeWord(port, '#!');
    if (/^#!(optional|rest|default)$/.test(word)) return symbolOf(word);
    if (!/^#!(no-)?fold-case$/i.test(word) && word !== '#!r6rs')
      throw wordError(port, word, `unknown syntax ${word}`);
    port.foldsCase = word.toLowerCase() === '#!fold-case';
    return undefined;
  }

  /** An error at the last character read. */
  private error(message: string): ErrorObject {
    return readError(this.port.currentPlace(-1), message);
  }
}
