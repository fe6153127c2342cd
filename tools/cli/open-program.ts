/** The program that a command is given, ready for the compiler. */
import type { CompileOptions } from '../../compiler/options.js';
import { type CompileFlags, compileOptionsOf } from './compile-options.js';
import { readIfPossible, readSourceFile } from './files.js';

export interface OpenProgram {
  readonly source: string;
  readonly options: CompileOptions & { readonly filename: string };
  /** The files that no output may overwrite. Those that the compiler reads are added as it goes. */
  readonly inputs: readonly string[];
}

/** `onRead` hears of each source file before it is looked for. */
export async function openProgram(
  path: string,
  flags: CompileFlags,
  onRead?: (path: string) => void,
): Promise<OpenProgram> {
  onRead?.(path);
  const options = await compileOptionsOf(flags);
  const { text: source, path: filename } = await readSourceFile(path);
  const inputs = [path, ...(flags.plugin ?? [])];
  const readFile = (other: string): Uint8Array | undefined => {
    onRead?.(other);
    return readIfPossible(other, inputs);
  };
  return { source, options: { ...options, filename, host: { readFile } }, inputs };
}
