/** Source files as the compiler gets them: through the host and the reader. */
import { readSource } from '../reader/index.js';
import { decodeSource } from '../source/decode.js';
import type { Host } from '../source/host.js';
import { IncludeCycle, type ReadFile, type SourceFiles } from './source-files.js';

/** Catches the cycles in which a file's path is spelled anew each time. */
const deepestInclusion = 64;

export class HostFiles implements SourceFiles {
  private readonly contents = new Map<string, Uint8Array | undefined>();
  /** For each file, the chain of files that last included it, ending in itself. */
  private readonly chains = new Map<string, readonly string[]>();

  constructor(
    private readonly host: Host,
    readonly libraryFolders: readonly string[],
    private readonly foldCase: boolean,
  ) {}

  exists(path: string): boolean {
    if (!this.contents.has(path)) this.contents.set(path, this.host.readFile(path));
    return this.contents.get(path) !== undefined;
  }

  read(path: string, { foldCase, includer }: { foldCase: boolean; includer?: string }): ReadFile {
    const chain = includer === undefined ? [] : (this.chains.get(includer) ?? [includer]);
    if (chain.includes(path)) {
      const cycle = [...chain.slice(chain.indexOf(path)), path];
      throw new IncludeCycle(`a file includes itself: ${cycle.join(' → ')}`);
    }
    if (chain.length > deepestInclusion) {
      throw new IncludeCycle(`files include each other more than ${deepestInclusion} deep`);
    }
    const size = this.chains.has(path) ? 0 : this.contents.get(path)!.length;
    this.chains.set(path, [...chain, path]);
    const file = decodeSource(path, this.contents.get(path)!);
    return { ...readSource(file, foldCase || this.foldCase), size };
  }
}
