/** Finds what a program includes and imports, for the commands that compile it in another process. */
import type { Configuration } from '../execution/configuration.js';
import { compile } from '../../index.js';
import type { SourceFile } from '../../compiler/source/position.js';
import { readIfPossible } from './files.js';

export async function includedFiles(
  sources: readonly SourceFile[],
  configurations: readonly Configuration[],
): Promise<string[]> {
  const found: string[] = [];
  const readFile = (path: string): Uint8Array | undefined => readIfPossible(path, found);
  // No other option changes which files are read.
  const searches = new Map(
    configurations.map(({ libraryPaths, preferFiles, foldCase }) => {
      const search = { libraryPaths, preferFiles, foldCase };
      return [JSON.stringify(search), search];
    }),
  );
  for (const { path: filename, text } of sources) {
    for (const search of searches.values()) {
      await compile(text, { ...search, filename, host: { readFile }, emit: 'ast' });
    }
  }
  return found;
}
