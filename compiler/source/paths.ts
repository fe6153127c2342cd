/** The little that the core needs of file paths, which it cannot ask of Node. */

/** The folder of a file, with its final separator; empty for a bare name. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export function joinPath(folder: string, path: string): string {
  if (/^([/\\]|[a-z]:[/\\])/i.test(path)) return path;
  const separator = /^$|[/\\]$/.test(folder) ? '' : '/';
  return folder + separator + path.replace(/^(\.\/)+/, '');
}
