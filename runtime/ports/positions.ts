/** The ports of R6RS that know their position, and can be moved: those on files and in memory. */
import { isRegularFile, openForWriting, readAt, writeAt } from '../system.js';
import { stringOf, type SchemeString } from '../text/string.js';
import { BinaryInputPort, FileSource } from './binary-input-port.js';
import { openFile } from './files.js';
import { ByteOutputPort, FileOutputPort, OutputPort } from './output-port.js';
import { fileFault, type Port } from './port.js';
import { TextInputPort } from './text-input-port.js';

/** Node cannot move a descriptor, so each read and write says where it is to happen. */
class SeekableSource extends FileSource {
  offset = 0;

  override read(): Uint8Array {
    try {
      const count = readAt(this.descriptor, this.buffer, this.offset);
      this.offset += count;
      return this.buffer.subarray(0, count);
    } catch (error) {
      throw fileFault('cannot read', this.path, error);
    }
  }
}

class SeekableOutputPort extends FileOutputPort {
  private offset = 0;

  get position(): number {
    return this.offset + this.used;
  }

  set position(offset: number) {
    this.flush();
    this.offset = offset;
  }

  protected override endLine(): void {}

  override flush(): void {
    const bytes = this.buffer.subarray(0, this.used);
    this.used = 0;
    try {
      writeAt(this.descriptor, bytes, this.offset);
    } catch (error) {
      throw fileFault('cannot write', this.path, error);
    }
    this.offset += bytes.length;
  }
}

/** It collects output, until that is taken from it. */
export class TextCollector extends OutputPort {
  private text = '';
  /** What follows the position, once that has been moved back. */
  private later = '';

  constructor() {
    super('textual');
  }

  get position(): number {
    return stringOf(this.text).length;
  }

  set position(index: number) {
    const all = stringOf(this.text + this.later);
    const end = Math.min(index, all.length);
    this.text = all.slice(0, end) + ' '.repeat(index - end);
    this.later = all.slice(end, all.length);
  }

  putText(text: string): void {
    this.text += text;
    if (this.later !== '') this.later = [...this.later].slice(stringOf(text).length).join('');
  }

  takeAll(): SchemeString {
    const all = stringOf(this.text + this.later);
    this.text = this.later = '';
    return all;
  }
}

export class ByteCollector extends ByteOutputPort {
  private furthest = 0;

  constructor() {
    super('binary', new Uint8Array(64));
  }

  get position(): number {
    return this.used;
  }

  set position(index: number) {
    this.furthest = Math.max(this.furthest, this.used);
    while (this.buffer.length < index) this.makeRoom();
    if (index > this.furthest) this.buffer.fill(0, this.furthest, index);
    this.used = index;
  }

  takeAll(): Uint8Array {
    const all = this.buffer.slice(0, Math.max(this.furthest, this.used));
    this.used = this.furthest = 0;
    return all;
  }
}

/** The textual face of a port of bytes, which can encode UTF-8 itself. */
export class Utf8Writer extends OutputPort {
  constructor(private readonly target: ByteOutputPort) {
    super('textual');
  }

  putText(text: string): void {
    this.target.putText(text);
  }

  override putCode(code: number): void {
    this.target.putCode(code);
  }
}

function inputOn(descriptor: number, path: string): Port {
  const Source = isRegularFile(descriptor) ? SeekableSource : FileSource;
  return new BinaryInputPort(new Source(descriptor, path));
}

export function openSeekableInput(who: string, path: string): Port {
  return inputOn(openFile(who, path, 'r'), path);
}

/** `flags` names those of the system's `open`, with spaces between them. */
export function openSeekableOutput(who: string, path: string, flags: string): Port {
  try {
    const descriptor = openForWriting(path, flags.split(' '));
    const Kind = isRegularFile(descriptor) ? SeekableOutputPort : FileOutputPort;
    return new Kind('binary', descriptor, path);
  } catch (error) {
    throw fileFault(`${who}: cannot open the file`, path, error);
  }
}

/** It shares the file of a port that was opened for both directions, and need not be closed. */
export function inputBeside({ descriptor, path }: FileOutputPort): Port {
  return inputOn(descriptor, path);
}

/** It does not name the class, which would keep positions from the code of macros. */
function isSeekable(source: FileSource | undefined): source is SeekableSource {
  return source !== undefined && 'offset' in source;
}

/** False for a port that has none. */
export function portPosition(port: Port): number | false {
  if (port instanceof TextInputPort) return port.bytes === undefined && port.position;
  if (!(port instanceof BinaryInputPort)) return 'position' in port && (port.position as number);
  const { source, bytes, position } = port;
  if (source === undefined) return position;
  return isSeekable(source) && source.offset - bytes.length + position;
}

/** For a port that has a position. Returns false if the port is in memory, and ends before there. */
export function setPortPosition(port: Port & { position: number }, position: number): boolean {
  if (port instanceof BinaryInputPort && isSeekable(port.source)) {
    port.source.offset = position;
    port.bytes = new Uint8Array(0);
    port.position = 0;
    port.hasEnded = false;
    return true;
  }
  if (port instanceof BinaryInputPort && position > port.bytes.length) return false;
  if (port instanceof TextInputPort && position > port.text.length) return false;
  const isCollector = port instanceof TextCollector || port instanceof ByteCollector;
  if (isCollector && position >= 2 ** 28) return false;
  port.position = position;
  return true;
}
