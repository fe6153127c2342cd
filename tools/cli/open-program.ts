/** The program that a command is given, ready for the compiler. */
import type { CompileOptions } from '../../compiler/options.js';
import { type CompileFlags, compileOptionsOf } from './compile-options.js';
import { decodeInput, readIfPossible, readInput } from './files.js';
import type { Reading } from './run-cache.js';

export interface OpenProgram {
  readonly source: string;
  readonly options: CompileOptions & { readonly filename: string };
  /** The files that no output may overwrite. Those that the compiler reads are added as it goes. */
  readonly inputs: readonly string[];
  /** All that was read or looked for, likewise. */
  readonly readings: readonly Reading[];
}

/** `onRead` hears of each source file before it is looked for. */
export async function openProgram(
  path: string,
  flags: CompileFlags,
  onRead?: (path: string) => void,
): Promise<OpenProgram> {
  onRead?.(path);
  const options = await compileOptionsOf(flags);
  const bytes = await readInput(path);
  const { text: source, path: filename } = decodeInput(path, bytes);
  const readings: Reading[] = [{ path, bytes }];
  const inputs = [path, ...(flags.plugin ?? [])];
  const readFile = (other: string): Uint8Array | undefined => {
    onRead?.(other);
    const found = readIfPossible(other, inputs);
    readings.push({ path: other, bytes: found });
    return found;
  };
  return { source, options: { ...options, filename, host: { readFile } }, inputs, readings };
}
