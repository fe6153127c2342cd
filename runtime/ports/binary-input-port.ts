/** Ports that read bytes, from a bytevector or a file. A textual file port is built on one. */
import { pollDescriptor, readFromDescriptor, type Unread } from '../system.js';
import { closeFile, fileFault, Port } from './port.js';

/** An open file, read a buffer at a time. Each piece is good until the next is asked for. */
export class FileSource {
  protected readonly buffer = new Uint8Array(65536);

  constructor(
    readonly descriptor: number,
    readonly path: string,
    private readonly beforeReading?: () => void,
  ) {}

  /** Empty at the end of the file. */
  read(): Uint8Array {
    this.beforeReading?.();
    try {
      return this.buffer.subarray(0, readFromDescriptor(this.descriptor, this.buffer));
    } catch (error) {
      throw fileFault('cannot read', this.path, error);
    }
  }

  /** What `read` would give, if that can be had without waiting. */
  poll(): Uint8Array | Unread {
    this.beforeReading?.();
    const count = pollDescriptor(this.descriptor, this.buffer);
    return typeof count === 'number' ? this.buffer.subarray(0, count) : count;
  }
}

export class BinaryInputPort extends Port {
  position = 0;
  hasEnded = false;

  constructor(
    readonly source: FileSource | undefined,
    public bytes: Uint8Array = new Uint8Array(0),
  ) {
    super('binary', 'input');
  }

  /** -1 at the end. */
  peek(): number {
    return this.position < this.bytes.length || this.refill() ? this.bytes[this.position] : -1;
  }

  next(): number {
    return this.position < this.bytes.length || this.refill() ? this.bytes[this.position++] : -1;
  }

  /** What is at hand, up to `limit`: empty only at the end, and good until the next read. */
  take(limit: number): Uint8Array {
    if (this.position === this.bytes.length) this.refill();
    const start = this.position;
    this.position = Math.min(start + limit, this.bytes.length);
    return this.bytes.subarray(start, this.position);
  }

  /** `undefined` if a read would wait. Empty at the end, or where only a read can tell. */
  atHand(): Uint8Array | undefined {
    if (this.position === this.bytes.length && !this.hasEnded && this.source) {
      const arrived = this.source.poll();
      if (arrived === 'waiting') return undefined;
      if (arrived !== 'untried') this.accept(arrived);
    }
    return this.bytes.subarray(this.position);
  }

  private refill(): boolean {
    if (this.hasEnded || !this.source) return false;
    this.accept(this.source.read());
    return !this.hasEnded;
  }

  private accept(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.position = 0;
    this.hasEnded = bytes.length === 0;
  }

  override release(): void {
    if (this.source) closeFile(this.source.descriptor, this.source.path);
  }
}
