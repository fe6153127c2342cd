/** The input side of an R6RS transcoder: it turns bytes into text, a piece at a time. */
import { CodeScanner, cutShort, replacementCode, type Codec } from '../text/codecs.js';
import { stringOf, textOfCodes, type SchemeString } from '../text/string.js';
import { Opaque } from '../values.js';
import { joinBytes } from './decoder.js';

export class Transcoding extends Opaque {
  /** For UTF-16, unknown until the first two bytes have come. */
  private codec: Codec | 'utf-16';
  /** Bytes that have come, but have not been decoded. */
  private held: Uint8Array = new Uint8Array(0);
  private followsReturn = false;
  /** How many bytes have been decoded, and where among those each recent character starts. */
  private passed = 0;
  private starts: number[] = [];

  constructor(
    private readonly named: Codec | 'utf-16',
    private readonly convertsLineEnds: boolean,
    private readonly onError: 'ignore' | 'raise' | 'replace',
  ) {
    super('transcoding');
    this.codec = named;
  }

  /**
   * Gives the text so far, or false once that has been given and an error is to be raised. `unread`
   * counts the characters given earlier that the program has yet to read.
   */
  decode(piece: Uint8Array, isLast: boolean, unread: number): SchemeString | false {
    const bytes = (this.held = joinBytes(this.held, piece));
    if (this.codec === 'utf-16' && bytes.length < 2 && !isLast) return stringOf('');
    const start = this.passByteOrderMark(bytes);
    const scanner = new CodeScanner(this.codec as Codec, bytes, start);
    const codes: number[] = [];
    this.starts = this.starts.slice(this.starts.length - unread);
    let hasFailed = false;
    while (scanner.position < bytes.length && !hasFailed) {
      const { position } = scanner;
      let code = scanner.next();
      const isFailure = code < 0 && this.onError === 'raise';
      if ((code === cutShort && !isLast) || (isFailure && codes.length > 0)) {
        scanner.position = position;
        break;
      }
      hasFailed = isFailure;
      if (code < 0 && this.onError === 'replace') code = replacementCode;
      if (this.convertsLineEnds) code = this.convertLineEnd(code);
      if (code < 0) continue;
      codes.push(code);
      this.starts.push(this.passed + position);
    }
    this.passed += scanner.position;
    this.held = bytes.subarray(scanner.position);
    return !hasFailed && stringOf(textOfCodes(codes, 0, codes.length));
  }

  /** How many of the bytes that have come are those of the unread characters, or later. */
  bytesAhead(unread: number): number {
    return this.held.length + (unread === 0 ? 0 : this.passed - this.starts.at(-unread)!);
  }

  /** Forgets what has come, since the port has moved. */
  restart(isAtStart: boolean): void {
    this.held = new Uint8Array(0);
    this.followsReturn = false;
    if (isAtStart) this.codec = this.named;
  }

  private passByteOrderMark(bytes: Uint8Array): number {
    if (this.codec !== 'utf-16') return 0;
    const mark = 256 * bytes[0] + bytes[1];
    this.codec = mark === 0xfffe ? 'utf-16le' : 'utf-16be';
    return mark === 0xfffe || mark === 0xfeff ? 2 : 0;
  }

  /** Negative for the second character of a line's ending. */
  private convertLineEnd(code: number): number {
    const isSecond = this.followsReturn && (code === 10 || code === 0x85);
    this.followsReturn = code === 13;
    if (isSecond) return -1;
    return code === 13 || code === 0x85 || code === 0x2028 ? 10 : code;
  }
}
