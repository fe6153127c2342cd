/** Finds the programs that paths name: NAME.scm, with NAME.input and NAME.out where they exist. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { isFile, withExtension } from './file-system.js';

export interface ProgramFiles {
  readonly path: string;
  /** The file to give it as standard input. */
  readonly input: string | undefined;
  /** The file that holds what it must print. */
  readonly expected: string | undefined;
}

export function programFiles(path: string): ProgramFiles {
  const sibling = (extension: string): string | undefined => {
    const other = withExtension(path, extension);
    return other !== path && isFile(other) ? other : undefined;
  };
  return { path, input: sibling('.input'), expected: sibling('.out') };
}

export function pathsOf({ path, input, expected }: ProgramFiles): string[] {
  return [path, input, expected].filter((each) => each !== undefined);
}

/** A folder stands for every .scm file under it, hidden folders aside. */
export function findPrograms(paths: readonly string[]): ProgramFiles[] {
  const found = paths.flatMap((path) => {
    if (!existsSync(path)) throw new UsageError(`cannot read ${path}: no such file or directory`);
    const sources = statSync(path).isDirectory() ? sourcesUnder(path) : [path];
    if (sources.length === 0) throw new UsageError(`there is no .scm file in ${path}`);
    return sources;
  });
  return [...new Set(found)].map(programFiles);
}

function sourcesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return sourcesUnder(path);
      return path.endsWith('.scm') && isFile(path) ? [path] : [];
    })
    .sort();
}
