/** The `fs` that a program sees: its standard streams, and files that last as long as it runs. */
import type { Printer } from './printer.js';

interface OpenFile {
  readonly pieces: Uint8Array[];
  /** Of the piece to be read next, and within it. */
  index: number;
  offset: number;
}

const mostBytes = 64 * 2 ** 20;

export class Files {
  private readonly stored = new Map<string, Uint8Array[]>();
  private readonly open = new Map<number, OpenFile>();
  private descriptors = 3;
  private bytes = 0;

  constructor(
    input: string,
    private readonly printer: Printer,
    private readonly isWatched: boolean,
  ) {
    this.open.set(0, { pieces: [new TextEncoder().encode(input)], index: 0, offset: 0 });
  }

  fstatSync(descriptor: number): object {
    const isTerminal = this.isWatched && descriptor === 1;
    return {
      isCharacterDevice: () => isTerminal,
      isFile: () => !isTerminal,
      isDirectory: () => false,
    };
  }

  writeSync(descriptor: number, bytes: Uint8Array, offset: number, length: number): number {
    const piece = bytes.subarray(offset, offset + length);
    if (descriptor <= 2) this.printer.write(descriptor === 1 ? 'output' : 'error', piece);
    else if ((this.bytes += length) > mostBytes) throw new Error('no space left on device');
    else this.open.get(descriptor)?.pieces.push(piece.slice());
    return length;
  }

  readSync(descriptor: number, buffer: Uint8Array, offset: number, length: number): number {
    const file = this.open.get(descriptor);
    const piece = file?.pieces[file.index];
    if (file === undefined || piece === undefined) return 0;
    const part = piece.subarray(file.offset, file.offset + length);
    buffer.set(part, offset);
    file.offset += part.length;
    if (file.offset === piece.length) Object.assign(file, { index: file.index + 1, offset: 0 });
    return part.length;
  }

  openSync(path: string, mode: string): number {
    if (mode === 'w') this.stored.set(path, []);
    this.open.set(this.descriptors, { pieces: this.find(path), index: 0, offset: 0 });
    return this.descriptors++;
  }

  closeSync(descriptor: number): void {
    this.open.delete(descriptor);
  }

  existsSync(path: string): boolean {
    return this.stored.has(path);
  }

  unlinkSync(path: string): void {
    this.find(path);
    this.stored.delete(path);
  }

  private find(path: string): Uint8Array[] {
    const pieces = this.stored.get(path);
    if (pieces === undefined) throw new Error('no such file or directory');
    return pieces;
  }
}
