/**
 * Ports that read characters, from a string or a file. The port holds one piece of the text as a
 * native string, so that lines and tokens are found by the engine's own searches. Lines and columns
 * are counted only when a piece is dropped, or when an error needs a place.
 */
import { ErrorObject } from '../errors.js';
import { hasSurrogates, stringOf } from '../text/string.js';
import type { BinaryInputPort } from './binary-input-port.js';
import { FileDecoder, strayByteBase } from './decoder.js';
import { Port, type PortContent } from './port.js';

interface Place {
  readonly line: number;
  readonly column: number;
  readonly followsReturn: boolean;
}

export class TextInputPort extends Port {
  /** Set by `#!fold-case`. */
  foldsCase = false;
  position = 0;
  private decoder: FileDecoder | undefined = undefined;
  /** Where `text` starts in the file. */
  private origin: Place = { line: 1, column: 1, followsReturn: false };
  /** An index into `text`, or the place that it came to once that piece was dropped. */
  private mark: number | Place = this.origin;
  /** The last piece ended in a carriage return that ended a line, and a line feed may follow. */
  private skipsLineFeed = false;

  constructor(
    content: PortContent,
    private readonly name: string,
    public text: string,
    readonly bytes?: BinaryInputPort,
  ) {
    super(content, 'input');
  }

  /** The next UTF-16 unit, or -1 at the end. */
  peekUnit(): number {
    if (this.position === this.text.length && !this.refill()) return -1;
    return this.text.charCodeAt(this.position);
  }

  /** The next unit of the piece that has been fetched, or NaN. */
  unitAtHand(): number {
    return this.text.charCodeAt(this.position);
  }

  /** Passes the unit that `peekUnit` has just given. */
  skipUnit(): void {
    this.position++;
  }

  /** Undoes the `skipUnit` of this text, even if the next piece has been fetched since. */
  unskipUnit(unit: string): void {
    if (this.position > 0) this.position--;
    else this.text = unit + this.text;
  }

  /** The next character, or -1 at the end. */
  peek(who: string): number {
    const unit = this.peekUnit();
    return unit < 0xd800 ? unit : this.peekHighCharacter(who);
  }

  next(who: string): number {
    const code = this.peek(who);
    if (code >= 0) this.position += code > 0xffff ? 2 : 1;
    return code;
  }

  private peekHighCharacter(who: string): number {
    const code = this.text.codePointAt(this.position)!;
    if (code > 0xdfff) return code;
    throw this.encodingFault(who, this.position);
  }

  /** Passes all that `run` matches: a sticky pattern for any number of some class of units. */
  skipRun(run: RegExp): void {
    do this.position = this.endOfRun(run);
    while (this.position === this.text.length && this.refill());
  }

  /** Like `skipRun`, but returns the text, which must be well encoded. */
  takeRun(who: string, run: RegExp): string {
    let taken = '';
    do taken += this.takeUpTo(who, this.endOfRun(run));
    while (this.position === this.text.length && this.refill());
    return taken;
  }

  /** Passes a line and its line feed, if it is plain and too short for a pattern to pay. */
  takeShortLine(): string | undefined {
    const { text, position } = this;
    const limit = Math.min(position + 24, text.length);
    for (let end = position; end < limit; end++) {
      const unit = text.charCodeAt(end);
      if (unit === 13 || unit >= 0xd800) break;
      if (unit !== 10) continue;
      this.position = end + 1;
      return text.slice(position, end);
    }
    return undefined;
  }

  /** Up to `count` characters; fewer only at the end. */
  takeCharacters(who: string, count: number): string {
    let taken = '';
    while (count > 0 && this.peekUnit() >= 0) {
      let end = this.position;
      for (; count > 0 && end < this.text.length; count--) {
        end += this.text.codePointAt(end)! > 0xffff ? 2 : 1;
      }
      taken += this.takeUpTo(who, end);
    }
    return taken;
  }

  /** Passes a line feed, a carriage return or both, if they are next. Never waits after one. */
  skipLineEnd(): void {
    const unit = this.peekUnit();
    if (unit === 10 || unit === 13) this.position++;
    if (unit !== 13) return;
    if (this.position === this.text.length) this.skipsLineFeed = true;
    else if (this.text.charCodeAt(this.position) === 10) this.position++;
  }

  /** Bytes that have come may be only part of a character, or a line feed that will be skipped. */
  isReady(): boolean {
    while (this.bytes && this.position === this.text.length) {
      const arrived = this.bytes.atHand();
      if (arrived === undefined) return false;
      if (arrived.length === 0) break;
      // Only asking must not keep the bytes from being read as such.
      if (!this.decoder && new FileDecoder().decode(arrived.subarray(0, 8)) !== '') break;
      this.decodePiece(this.bytes.take(Infinity));
    }
    return true;
  }

  /** The port beneath, as long as no bytes have been taken from it to be decoded. */
  undecodedBytes(): BinaryInputPort | undefined {
    return this.decoder === undefined ? this.bytes : undefined;
  }

  /** Remembers the current place for `markedPlace`. */
  setMark(): void {
    this.mark = this.position;
  }

  /** As NAME:LINE:COLUMN. */
  markedPlace(): string {
    return this.describe(typeof this.mark === 'number' ? this.placeAt(this.mark) : this.mark);
  }

  /** The place of the unit `offset` from the current one, on the same line. */
  currentPlace(offset = 0): string {
    const place = this.placeAt(this.position);
    return this.describe({ ...place, column: Math.max(place.column + offset, 1) });
  }

  override release(): void {
    this.bytes?.release();
  }

  private endOfRun(run: RegExp): number {
    run.lastIndex = this.position;
    run.test(this.text);
    return run.lastIndex;
  }

  private takeUpTo(who: string, end: number): string {
    const taken = this.text.slice(this.position, end);
    if (this.bytes && hasSurrogates(taken)) {
      const stray = taken.search(/\p{Surrogate}/u);
      if (stray >= 0) throw this.encodingFault(who, this.position + stray);
    }
    this.position = end;
    return taken;
  }

  /** Replaces a piece that is used up. Returns false at the end of the file. */
  private refill(): boolean {
    while (this.bytes) {
      const piece = this.bytes.take(Infinity);
      this.decodePiece(piece);
      if (this.position < this.text.length) return true;
      if (piece.length === 0) break;
    }
    return false;
  }

  private decodePiece(piece: Uint8Array): void {
    this.append((this.decoder ??= new FileDecoder()).decode(piece));
  }

  /** Drops what has been read, and adds to what has not. */
  append(text: string): void {
    if (typeof this.mark === 'number') this.mark = this.placeAt(this.mark);
    this.origin = this.placeAt(this.position);
    this.text = this.text.slice(this.position) + text;
    this.position = this.skipsLineFeed && this.text[0] === '\n' ? 1 : 0;
    if (this.text !== '') this.skipsLineFeed = false;
  }

  private placeAt(index: number): Place {
    if (index === 0) return this.origin;
    const start = this.origin.followsReturn && this.text[0] === '\n' ? 1 : 0;
    const passed = this.text.slice(start, index);
    let { line, column } = this.origin;
    let lineStart = 0;
    for (const ending of passed.includes('\r') ? '\r\n' : '\n') {
      for (let at = passed.indexOf(ending); at >= 0; at = passed.indexOf(ending, at + 1)) {
        if (ending === '\r' || passed.charCodeAt(at - 1) !== 13) line++;
        lineStart = Math.max(lineStart, at + 1);
        column = 1;
      }
    }
    column += stringOf(passed.slice(lineStart)).length;
    return { line, column, followsReturn: passed.endsWith('\r') };
  }

  private describe({ line, column }: Place): string {
    return `${this.name}:${line}:${column}`;
  }

  /** Also passes the fault, so that a program that handles the error can read on. */
  private encodingFault(who: string, index: number): ErrorObject {
    const unit = this.text.charCodeAt(index);
    const cause =
      this.decoder?.encoding === 'UTF-8'
        ? `the byte 0x${(unit - strayByteBase).toString(16).toUpperCase()} is not UTF-8`
        : 'this is not well-formed UTF-16';
    const place = this.describe(this.placeAt(index));
    this.position = index + 1;
    return new ErrorObject(stringOf(`${who}: ${place}: ${cause}; save it as UTF-8`), null, 'read');
  }
}
