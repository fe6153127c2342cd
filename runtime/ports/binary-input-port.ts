/** Ports that read bytes, from a bytevector or a file. A textual file port is built on one. */
import { closeDescriptor, pollDescriptor, readFromDescriptor } from '../system.js';
import { fileFault, Port } from './port.js';

/** An open file, read a buffer at a time. Each piece is good until the next is asked for. */
export class FileSource {
  private readonly buffer = new Uint8Array(65536);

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

  /** Some of what `read` would give, perhaps none; or `undefined` if it would have to wait. */
  poll(): Uint8Array | undefined {
    this.beforeReading?.();
    const count = pollDescriptor(this.descriptor, this.buffer);
    return count === 'waiting' ? undefined : this.buffer.subarray(0, count);
  }
}

export class BinaryInputPort extends Port {
  private position = 0;
  private hasEnded = false;

  constructor(
    private readonly source: FileSource | undefined,
    private bytes: Uint8Array = new Uint8Array(0),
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

  isReady(): boolean {
    if (this.position < this.bytes.length || this.hasEnded || !this.source) return true;
    const arrived = this.source.poll();
    if (arrived === undefined) return false;
    this.bytes = arrived;
    this.position = 0;
    return true;
  }

  private refill(): boolean {
    if (this.hasEnded || !this.source) return false;
    this.bytes = this.source.read();
    this.position = 0;
    this.hasEnded = this.bytes.length === 0;
    return !this.hasEnded;
  }

  override release(): void {
    if (this.source) closeDescriptor(this.source.descriptor);
  }
}
