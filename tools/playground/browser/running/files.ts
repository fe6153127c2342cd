/** The `fs` that a program sees: its standard streams, and files that last as long as it runs. */
import type { Printer } from './printer.js';

interface StoredFile {
  /** It may be longer than the content. */
  bytes: Uint8Array;
  size: number;
}

interface OpenFile {
  readonly file: StoredFile;
  position: number;
}

const mostBytes = 64 * 2 ** 20;

const constants = {
  O_RDONLY: 0,
  O_WRONLY: 1,
  O_RDWR: 2,
  O_CREAT: 4,
  O_EXCL: 8,
  O_TRUNC: 16,
  O_APPEND: 32,
};
const { O_CREAT, O_EXCL, O_TRUNC, O_APPEND } = constants;
const modes: Readonly<Record<string, number>> = {
  r: 0,
  w: O_CREAT | O_TRUNC,
  a: O_CREAT | O_APPEND,
};

/** Worded as Node's are, which the runtime reads. */
function systemError(code: string, reason: string): Error {
  return Object.assign(new Error(`${code}: ${reason}`), { code });
}

export class Files {
  readonly constants = constants;
  private readonly stored = new Map<string, StoredFile>();
  private readonly open = new Map<number, OpenFile>();
  private descriptors = 3;
  private bytesStored = 0;

  constructor(
    input: string,
    private readonly printer: Printer,
    private readonly isWatched: boolean,
  ) {
    const bytes = new TextEncoder().encode(input);
    this.open.set(0, { file: { bytes, size: bytes.length }, position: 0 });
  }

  fstatSync(descriptor: number): object {
    const isTerminal = this.isWatched && descriptor === 1;
    return {
      isCharacterDevice: () => isTerminal,
      isFile: () => !isTerminal,
      isDirectory: () => false,
    };
  }

  writeSync(
    descriptor: number,
    bytes: Uint8Array,
    offset: number,
    length: number,
    at?: number,
  ): number {
    const piece = bytes.subarray(offset, offset + length);
    if (descriptor <= 2) {
      this.printer.write(descriptor === 1 ? 'output' : 'error', piece);
      return length;
    }
    const open = this.openFile(descriptor);
    const start = at ?? open.position;
    this.extend(open.file, start + length);
    open.file.bytes.set(piece, start);
    if (at === undefined) open.position += length;
    return length;
  }

  readSync(
    descriptor: number,
    buffer: Uint8Array,
    offset: number,
    length: number,
    at: number | null,
  ): number {
    const open = this.openFile(descriptor);
    const start = at ?? open.position;
    const piece = open.file.bytes.subarray(start, Math.min(start + length, open.file.size));
    buffer.set(piece, offset);
    if (at === null) open.position += piece.length;
    return piece.length;
  }

  openSync(path: string, mode: string | number): number {
    const flags = modes[mode] ?? mode;
    if (flags & O_EXCL && this.stored.has(path)) throw systemError('EEXIST', 'file already exists');
    if (flags & O_CREAT && !this.stored.has(path))
      this.stored.set(path, { bytes: new Uint8Array(), size: 0 });
    const file = this.find(path);
    if (flags & O_TRUNC) this.empty(file);
    this.open.set(this.descriptors, { file, position: flags & O_APPEND ? file.size : 0 });
    return this.descriptors++;
  }

  closeSync(descriptor: number): void {
    this.open.delete(descriptor);
  }

  existsSync(path: string): boolean {
    return this.stored.has(path);
  }

  unlinkSync(path: string): void {
    this.bytesStored -= this.find(path).size;
    this.stored.delete(path);
  }

  private find(path: string): StoredFile {
    const file = this.stored.get(path);
    if (file === undefined) throw systemError('ENOENT', 'no such file or directory');
    return file;
  }

  private openFile(descriptor: number): OpenFile {
    const open = this.open.get(descriptor);
    if (open === undefined) throw systemError('EBADF', 'bad file descriptor');
    return open;
  }

  private empty(file: StoredFile): void {
    this.bytesStored -= file.size;
    Object.assign(file, { bytes: new Uint8Array(), size: 0 });
  }

  private extend(file: StoredFile, size: number): void {
    const growth = Math.max(size - file.size, 0);
    if (this.bytesStored + growth > mostBytes)
      throw systemError('ENOSPC', 'no space left on device');
    this.bytesStored += growth;
    file.size += growth;
    if (size <= file.bytes.length) return;
    const larger = new Uint8Array(2 * size);
    larger.set(file.bytes);
    file.bytes = larger;
  }
}
