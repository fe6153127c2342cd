/** Source files as the compiler gets them: through the host and the reader. */
import { readSource } from '../../reader/index.js';
import { decodeSource } from '../../source/decode.js';
import type { Host } from '../../source/host.js';
import type { Syntax } from '../../syntax/syntax.js';
import { InclusionChains } from './inclusion-chains.js';
import type { ReadFile, ReadOptions, SourceFiles } from './source-files.js';

export class HostFiles implements SourceFiles {
  readonly formsRead: (readonly Syntax[])[] = [];
  private readonly contents = new Map<string, Uint8Array | undefined>();
  private readonly chains = new InclusionChains();

  constructor(
    private readonly host: Host,
    readonly libraryFolders: readonly string[],
    private readonly foldCase: boolean,
    readonly arePreferred: boolean,
  ) {}

  exists(path: string): boolean {
    if (!this.contents.has(path)) this.contents.set(path, this.host.readFile(path));
    return this.contents.get(path) !== undefined;
  }

  /** `undefined` if there is no such file. */
  bytesOf(path: string): Uint8Array | undefined {
    return this.exists(path) ? this.contents.get(path) : undefined;
  }

  read(path: string, { foldCase, includer }: ReadOptions): ReadFile {
    const bytes = this.contents.get(path)!;
    const size = this.chains.has(path) ? 0 : bytes.length;
    this.chains.add(path, includer);
    const file = this.peek(path, foldCase);
    this.formsRead.push(file.forms);
    return { ...file, size };
  }

  peek(path: string, foldCase = false): Omit<ReadFile, 'size'> {
    return readSource(decodeSource(path, this.contents.get(path)!), foldCase || this.foldCase);
  }
}
