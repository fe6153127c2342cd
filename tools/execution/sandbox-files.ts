/**
 * The `fs` that a sandboxed program sees. Its standard streams are buffers. Given a private folder,
 * it writes and deletes only there, so that many runs of a program, and the mangled versions that
 * the reducer tries, neither meet one another nor harm the user's files.
 */
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { outputLimit } from './outcome.js';

const streamStats = { isCharacterDevice: () => false, isFile: () => true };

export class SandboxFiles {
  readonly constants = fs.constants;
  private readonly written: Buffer[][] = [[], [], []];
  private bytesWritten = 0;
  private readonly open = new Set<number>();
  /** Where each path that the program has written or deleted really is. */
  private readonly shadows = new Map<string, string>();

  constructor(
    private input: Uint8Array,
    private readonly privateFolder: string | undefined,
  ) {}

  get overflowed(): boolean {
    return this.bytesWritten > outputLimit;
  }

  textOf(descriptor: 1 | 2): string {
    return Buffer.concat(this.written[descriptor]).toString();
  }

  dispose(): void {
    for (const descriptor of this.open) fs.closeSync(descriptor);
    for (const shadow of this.shadows.values()) fs.rmSync(shadow, { force: true });
  }

  writeSync(
    descriptor: number,
    bytes: Uint8Array,
    offset: number,
    length: number,
    position?: number,
  ): number {
    this.bytesWritten += length;
    // A program ends at once when its reader has gone.
    if (this.overflowed) throw Object.assign(new Error('too much output'), { code: 'EPIPE' });
    if (descriptor > 2) return fs.writeSync(descriptor, bytes, offset, length, position);
    this.written[descriptor].push(Buffer.from(bytes.subarray(offset, offset + length)));
    return length;
  }

  readSync(
    descriptor: number,
    buffer: Uint8Array,
    offset: number,
    length: number,
    position: number | null,
  ): number {
    if (descriptor > 2) return fs.readSync(descriptor, buffer, offset, length, position);
    const piece = this.input.subarray(0, length);
    this.input = this.input.subarray(piece.length);
    buffer.set(piece, offset);
    return piece.length;
  }

  fstatSync(descriptor: number): typeof streamStats {
    return descriptor > 2 ? fs.fstatSync(descriptor) : streamStats;
  }

  openSync(path: string, mode: string | number): number {
    const present = this.locate(path);
    const target = mode === 'r' ? present : this.shadow(path);
    // Any mode but this may keep what the file holds, or refuse a file that exists.
    if (mode !== 'w' && target !== present && fs.existsSync(present))
      fs.copyFileSync(present, target);
    const descriptor = fs.openSync(target, mode);
    this.open.add(descriptor);
    return descriptor;
  }

  closeSync(descriptor: number): void {
    if (this.open.delete(descriptor)) fs.closeSync(descriptor);
  }

  existsSync(path: string): boolean {
    return fs.existsSync(this.locate(path));
  }

  unlinkSync(path: string): void {
    fs.lstatSync(this.locate(path));
    fs.rmSync(this.shadow(path), { force: true });
  }

  private locate(path: string): string {
    return this.shadows.get(resolve(path)) ?? path;
  }

  private shadow(path: string): string {
    const absolute = resolve(path);
    if (this.privateFolder !== undefined && !this.shadows.has(absolute)) {
      fs.accessSync(dirname(absolute), fs.constants.W_OK);
      this.shadows.set(absolute, join(this.privateFolder, `${process.pid}-${this.shadows.size}`));
    }
    return this.locate(path);
  }
}
