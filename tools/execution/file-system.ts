/** Small questions about paths that the commands and the bundlers' plug-in share. */
import { existsSync, statSync } from 'node:fs';
import { extname, relative, sep } from 'node:path';

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

export function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}

/** With `/` on every system. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

/** Escapes just what a URL's parser would drop, or take for something other than a name. */
export function relativeUrl(folder: string, path: string): string {
  return relativePath(folder, path).replace(/[%#?:\\\p{Cc}]|^ | $/gu, encodeURIComponent);
}
