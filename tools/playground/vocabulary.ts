/** The names that the editor offers. The program is being typed, so it is searched and not read. */
import { encodedLibraries } from '../../compiler/expander/libraries/standard-libraries.generated.js';
import { StandardLibraries } from '../../compiler/expander/libraries/standard-libraries.js';
import { textbookLibrary } from '../../compiler/expander/library-names.js';
import type { Vocabulary } from './protocol.js';

const standard = new StandardLibraries(new Map(Object.entries(encodedLibraries)));

export function vocabularyOf(source: string): Vocabulary {
  const mentioned = [...source.matchAll(/\(([^()]+)\)/g)]
    .map(([, words]) => words.trim().split(/\s+/).join(' '))
    .filter((name) => standard.texts.has(name));
  const imported = mentioned.length > 0 ? new Set(mentioned) : [textbookLibrary];
  const names = new Set([...imported].flatMap((library) => standard.exportsOf(library)));
  return {
    names: ['import', ...names].filter((name) => !name.startsWith('%')),
    libraries: [...standard.texts.keys()],
  };
}
