/** Sends a program's output to the page, as it is printed and within bounds. */
import { mostCharacters, mostLines, type Piece, tailLength } from './messages.js';

type Stream = 'output' | 'error';

/** After so many pieces, an unfinished line waits for its end, or for this many characters. */
const promptPieces = 2000;
const longestHeld = 200;

export class Printer {
  private readonly decoders = { output: new TextDecoder(), error: new TextDecoder() };
  private readonly used = { pieces: 0, lines: 0, characters: 0 };
  /** What has not been sent. Once the output is cut, that is its tail. */
  private readonly held = { output: '', error: '' };
  private isCut = false;
  private hash = 0;
  private bytes = 0;

  constructor(private readonly send: (piece: Piece) => void) {}

  get digest(): string {
    return `${this.bytes}:${this.hash}`;
  }

  write(stream: Stream, bytes: Uint8Array): void {
    const { held, used } = this;
    if (stream === 'output') {
      this.bytes += bytes.length;
      for (const byte of bytes) this.hash = Math.imul(this.hash ^ byte, 0x01000193) + 1;
    }
    const text = this.decoders[stream].decode(bytes, { stream: true });
    if (stream === 'error') this.release('output');
    held[stream] += text;
    const isDue = stream === 'error' || text.includes('\n') || held[stream].length > longestHeld;
    if (isDue || used.pieces < promptPieces) this.release(stream);
  }

  finish(): void {
    for (const stream of ['output', 'error'] as const) {
      this.release(stream);
      const tail = this.held[stream].slice(-tailLength);
      // A tail starts with a whole line, if it has one.
      const text = tail.length < tailLength ? tail : tail.replace(/^.*\n(?=[^])/, '');
      if (text !== '') this.send({ stream, text });
    }
  }

  private release(stream: Stream): void {
    const { held, used } = this;
    const all = held[stream];
    if (this.isCut) {
      if (all.length > 2 * tailLength) held[stream] = all.slice(-tailLength);
      return;
    }
    let end = 0;
    for (; end < all.length && used.lines < mostLines && used.characters < mostCharacters; end++) {
      used.characters++;
      if (all[end] === '\n') used.lines++;
    }
    if (end > 0) this.send({ stream, text: all.slice(0, end) });
    used.pieces++;
    held[stream] = all.slice(end);
    this.isCut = end < all.length;
    if (this.isCut)
      this.send({ stream: 'note', text: 'Too much output: only its end will follow.' });
  }
}
