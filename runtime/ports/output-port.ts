/** Output ports: those that collect a string or a bytevector, and those that write to a file. */
import { writeToDescriptor } from '../system.js';
import { TextBuilder } from '../text/pieces.js';
import { textOfCode, textOfCodes } from '../text/string.js';
import { closeFile, Port, writeFault, type PortContent } from './port.js';

export abstract class OutputPort extends Port {
  constructor(content: PortContent) {
    super(content, 'output');
  }

  abstract putText(text: string): void;

  putCode(code: number): void {
    this.putText(textOfCode(code));
  }

  flush(): void {}
}

export class StringOutputPort extends OutputPort {
  private readonly builder = new TextBuilder();
  /** Single characters wait here, to become text all at once. */
  private readonly codes: number[] = [];
  private waiting = 0;

  constructor() {
    super('textual');
  }

  override putCode(code: number): void {
    if (code === 10 && this.waiting === 0) return this.builder.putText('\n');
    this.codes[this.waiting++] = code;
    if (this.waiting === 1024) this.putWaiting();
  }

  putText(text: string): void {
    if (this.waiting > 0) this.putWaiting();
    this.builder.putText(text);
  }

  contents(): string {
    this.putWaiting();
    return this.builder.contents();
  }

  private putWaiting(): void {
    const { builder, codes, waiting } = this;
    this.waiting = 0;
    if (waiting > 8) builder.putText(textOfCodes(codes, 0, waiting));
    else for (let i = 0; i < waiting; i++) builder.putText(textOfCode(codes[i]));
  }
}

/** Collects bytes, and text as UTF-8. */
export abstract class ByteOutputPort extends OutputPort {
  protected used = 0;

  constructor(
    content: PortContent,
    protected buffer: Uint8Array,
  ) {
    super(content);
  }

  /** Leaves room for at least one character. */
  protected makeRoom(): void {
    const larger = new Uint8Array(2 * this.buffer.length);
    larger.set(this.buffer);
    this.buffer = larger;
  }

  putByte(byte: number): void {
    if (this.used === this.buffer.length) this.makeRoom();
    this.buffer[this.used++] = byte;
  }

  putBytes(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length;) {
      if (this.used === this.buffer.length) this.makeRoom();
      const piece = bytes.subarray(start, start + this.buffer.length - this.used);
      this.buffer.set(piece, this.used);
      this.used += piece.length;
      start += piece.length;
    }
  }

  override putCode(code: number): void {
    if (code < 128) this.putByte(code);
    else this.putText(textOfCode(code));
  }

  putText(text: string): void {
    const { buffer, used } = this;
    let copied = 0;
    if (text.length <= Math.min(buffer.length - used, longestCopiedText)) {
      for (; copied < text.length; copied++) {
        const unit = text.charCodeAt(copied);
        if (unit >= 128) break;
        buffer[used + copied] = unit;
      }
      this.used += copied;
    }
    if (copied < text.length) this.encode(text.slice(copied));
  }

  private encode(text: string): void {
    for (;;) {
      const { read, written } = outputEncoder.encodeInto(text, this.buffer.subarray(this.used));
      this.used += written;
      if (read === text.length) return;
      text = text.slice(read);
      this.makeRoom();
    }
  }
}

/** For longer text, a call to the engine's encoder pays. */
const longestCopiedText = 100;
const outputEncoder = new TextEncoder();

export class BytevectorOutputPort extends ByteOutputPort {
  constructor() {
    super('binary', new Uint8Array(64));
  }

  contents(): Uint8Array {
    return this.buffer.slice(0, this.used);
  }
}

/** Those that must be flushed when the program ends. */
export const openFileOutputPorts = new Set<FileOutputPort>();

/**
 * A signal ends a program without running any of its code, so what is to outlive one must be
 * written already. Each line is, as far as an allowance goes that keeps the cost small: it starts
 * full, and gains one line a millisecond.
 */
const fullLineAllowance = 256;
let lineAllowance = fullLineAllowance;
let allowanceTime = 0;

/** A burst reads it for each line. That is twice as fast as `Date.now`, or as by the global's name. */
let clock: { now(): number } | undefined;

function mayWriteLine(): boolean {
  if (lineAllowance === 0) {
    const now = Math.floor((clock ??= performance).now());
    if (now === allowanceTime) return false;
    lineAllowance = Math.min(now - allowanceTime, fullLineAllowance);
    allowanceTime = now;
  }
  lineAllowance--;
  return true;
}

export class FileOutputPort extends ByteOutputPort {
  /** That of a line written early. It waits for a flush, so that timing does not move it. */
  private failure: unknown = undefined;

  constructor(
    content: PortContent,
    readonly descriptor: number,
    readonly path: string,
  ) {
    super(content, new Uint8Array(4096));
    openFileOutputPorts.add(this);
  }

  /** The buffer starts small, since most files are. */
  protected override makeRoom(): void {
    if (this.buffer.length < 65536) super.makeRoom();
    else this.flush();
  }

  override putCode(code: number): void {
    super.putCode(code);
    if (code === 10) this.endLine();
  }

  override putText(text: string): void {
    super.putText(text);
    if (this.used > 0 && this.buffer[this.used - 1] === 10) this.endLine();
  }

  protected endLine(): void {
    if (this.failure === undefined && mayWriteLine()) this.writeBuffer();
  }

  holdsOutput(): boolean {
    return this.used > 0 || this.failure !== undefined;
  }

  override flush(): void {
    if (this.failure === undefined) this.writeBuffer();
    const { failure } = this;
    if (failure === undefined) return;
    this.failure = undefined;
    this.used = 0;
    throw writeFault(this.path, failure);
  }

  private writeBuffer(): void {
    if (this.used === 0) return;
    const bytes = this.buffer.subarray(0, this.used);
    this.used = 0;
    try {
      writeToDescriptor(this.descriptor, bytes);
    } catch (error) {
      this.failure = error;
    }
  }

  override release(): void {
    openFileOutputPorts.delete(this);
    try {
      this.flush();
    } finally {
      closeFile(this.descriptor, this.path);
    }
  }
}
