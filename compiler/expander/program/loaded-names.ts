/**
 * A program's calls of an imported procedure are compiled as such, so a loaded file can take over the
 * name only if that is foreseen. This looks into the files that are named outright, as in
 * `(load "lists.scm")`, and into those that they load. They are still read when the program runs.
 */
import { CompileError } from '../../source/diagnostic.js';
import { joinPath } from '../../source/paths.js';
import { headSpelling, spelling, stringIn, type List, type Syntax } from '../../syntax/syntax.js';
import type { SourceFiles } from '../files/source-files.js';

export function namesThatLoadDefines(program: readonly Syntax[], files: SourceFiles): Set<string> {
  const names = new Set<string>();
  const loaded = new Set(filesLoadedBy(program));
  for (const file of loaded) {
    const forms = [...formsIn(joinPath(files.libraryFolders[0], file), files)];
    for (const next of filesLoadedBy(forms)) loaded.add(next);
    for (let form = forms.pop(); form !== undefined; form = forms.pop()) {
      const keyword = headSpelling(form);
      if (keyword === 'begin') for (const part of (form as List).items) forms.push(part);
      for (const target of keyword === undefined ? [] : targetsOf(keyword, form as List)) {
        const name = spelling(target);
        if (name !== undefined) names.add(name);
      }
    }
  }
  return names;
}

function targetsOf(keyword: string, { items }: List): readonly Syntax[] {
  const partsOf = (syntax: Syntax): readonly Syntax[] =>
    syntax.kind === 'list' ? syntax.items : [syntax];
  switch (keyword) {
    case 'define':
    case 'set!': {
      let target = items[1];
      while (target?.kind === 'list') target = target.items[0];
      return [target];
    }
    case 'define-values':
      return items.slice(1, 2).flatMap(partsOf);
    case 'define-record-type':
      return items.flatMap((item, i) =>
        i < 4 ? partsOf(item).slice(0, 1) : partsOf(item).slice(1),
      );
    default:
      return [];
  }
}

function filesLoadedBy(forms: readonly Syntax[]): string[] {
  const found: string[] = [];
  const pending = [...forms];
  for (let form = pending.pop(); form !== undefined; form = pending.pop()) {
    if (form.kind !== 'list') continue;
    const file = headSpelling(form) === 'load' && form.items[1] && stringIn(form.items[1]);
    // Reading a device, such as standard input, would use it up.
    if (file && !file.startsWith('/dev/')) found.push(file);
    for (const item of form.items) pending.push(item);
  }
  return found;
}

/** What is wrong with a file shows when it is loaded, if it ever is. */
function formsIn(path: string, files: SourceFiles): readonly Syntax[] {
  try {
    const found = [path, `${path}.scm`].find((each) => files.exists(each));
    return found === undefined ? [] : files.read(found, { foldCase: false }).forms;
  } catch (error) {
    if (error instanceof CompileError) return [];
    throw error;
  }
}
