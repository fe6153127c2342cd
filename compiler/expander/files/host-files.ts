/** Source files as the compiler gets them: through the host and the reader. */
import { readSource } from '../../reader/index.js';
import { decodeSource } from '../../source/decode.js';
import type { Host } from '../../source/host.js';
import { InclusionChains } from './inclusion-chains.js';
import type { ReadFile, ReadOptions, SourceFiles } from './source-files.js';

export class HostFiles implements SourceFiles {
  private readonly contents = new Map<string, Uint8Array | undefined>();
  private readonly chains = new InclusionChains();

  constructor(
    private readonly host: Host,
    readonly libraryFolders: readonly string[],
    private readonly foldCase: boolean,
  ) {}

  exists(path: string): boolean {
    if (!this.contents.has(path)) this.contents.set(path, this.host.readFile(path));
    return this.contents.get(path) !== undefined;
  }

  read(path: string, { foldCase, includer }: ReadOptions): ReadFile {
    const bytes = this.contents.get(path)!;
    const size = this.chains.has(path) ? 0 : bytes.length;
    this.chains.add(path, includer);
    return { ...readSource(decodeSource(path, bytes), foldCase || this.foldCase), size };
  }
}
