/** Output ports: those that collect a string or a bytevector, and those that write to a file. */
import { closeDescriptor, writeToDescriptor } from '../system.js';
import { textOfCode } from '../text/string.js';
import { fileFault, Port, type PortContent } from './port.js';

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
  private earlier = '';
  private recent = '';
  private pieces = 0;

  constructor() {
    super('textual');
  }

  putText(text: string): void {
    this.recent += text;
    if (++this.pieces < 1024) return;
    // V8 keeps joined strings as a tree, with 32 bytes a node, until a character is asked for.
    this.recent.charCodeAt(0);
    this.earlier += this.recent;
    this.recent = '';
    this.pieces = 0;
  }

  contents(): string {
    return this.earlier + this.recent;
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

export class FileOutputPort extends ByteOutputPort {
  constructor(
    content: PortContent,
    private readonly descriptor: number,
    private readonly path: string,
  ) {
    super(content, new Uint8Array(4096));
    openFileOutputPorts.add(this);
  }

  /** The buffer starts small, since most files are. */
  protected override makeRoom(): void {
    if (this.buffer.length < 65536) super.makeRoom();
    else this.flush();
  }

  holdsOutput(): boolean {
    return this.used > 0;
  }

  override flush(): void {
    if (this.used === 0) return;
    const bytes = this.buffer.subarray(0, this.used);
    this.used = 0;
    try {
      writeToDescriptor(this.descriptor, bytes);
    } catch (error) {
      throw fileFault('cannot write', this.path, error);
    }
  }

  override release(): void {
    openFileOutputPorts.delete(this);
    try {
      this.flush();
    } finally {
      closeDescriptor(this.descriptor);
    }
  }
}
