/**
 * The source of the standard libraries, which the package build has read and stored as JSON. Each is
 * decoded when it is first imported. It has no positions: a fault in it belongs to its caller.
 */
import { keywordOf } from '../../../runtime/keywords.js';
import { parseNumber } from '../../../runtime/numbers/parse.js';
import { stringOf } from '../../../runtime/text/string.js';
import { charOf } from '../../../runtime/values.js';
import {
  constant,
  dottedList,
  identifier,
  list,
  type List,
  type Syntax,
} from '../../syntax/syntax.js';
import { remember } from '../../remember.js';
import { isFixed, r7rsLibraries, textbookLibrary } from '../library-names.js';

/** A string is an identifier, and an array is a proper list. */
export type Encoded =
  | string
  | number
  | boolean
  | Encoded[]
  | { readonly text: string }
  | { readonly number: string }
  | { readonly character: number }
  | { readonly keyword: string }
  | { readonly bytes: number[] }
  | { readonly vector: Encoded[] }
  | { readonly items: Encoded[]; readonly tail: Encoded };

/** Programs that use `eval` carry the text in a string, so it is short and needs no escapes there. */
const abbreviations = [
  ['","', '^'],
  ['",["', '|'],
  ['"],["', '&'],
  ['"', '`'],
] as const;

export function storedText(library: Encoded): string {
  const escape = (mark: string): string => `\\u00${mark.charCodeAt(0).toString(16)}`;
  const json = JSON.stringify(library).replace(/[|&`^]/g, escape);
  return abbreviations.reduce((text, [long, short]) => text.replaceAll(long, short), json);
}

export function jsonOf(stored: string): string {
  return abbreviations.reduce((text, [long, short]) => text.replaceAll(short, long), stored);
}

export class StandardLibraries {
  private readonly parsed = new Map<string, Encoded[]>();
  private readonly decoded = new Map<string, List>();

  constructor(readonly texts: ReadonlyMap<string, string>) {}

  formOf(library: string): List {
    return remember(this.decoded, library, () => decode(this.parse(library)) as List);
  }

  importsOf(library: string): string[] {
    return this.declared(library, 'import').map((set) => {
      let parts = set as Encoded[];
      while (Array.isArray(parts[1])) parts = parts[1];
      return parts.join(' ');
    });
  }

  /** One of ours that has no `export` passes on all that it imports. */
  exportsOf(library: string): string[] {
    const entries = this.declared(library, 'export');
    if (entries.length === 0)
      return this.importsOf(library).flatMap((each) => this.exportsOf(each));
    return entries.map((entry) => (Array.isArray(entry) ? entry[2] : entry) as string);
  }

  /** The text without the values of its definitions, for a program that has those compiled. */
  outlineOf(library: string): string {
    const outline = (form: Encoded): Encoded => {
      if (!Array.isArray(form)) return form;
      if (form[0] === 'begin') return form.map(outline);
      if (form[0] !== 'define') return form;
      let name = form[1];
      while (typeof name === 'object')
        name = ('items' in name ? name.items : (name as Encoded[]))[0];
      return ['define', name];
    };
    return storedText(this.parse(library).map(outline));
  }

  /** The libraries, with all that they import. */
  neededBy(libraries: Iterable<string>): string[] {
    const needed = new Set(libraries);
    for (const library of needed) {
      if (!this.texts.has(library)) needed.delete(library);
      else for (const imported of this.importsOf(library)) needed.add(imported);
    }
    return [...needed];
  }

  /** The library that a user who lacks a name most likely wants. */
  exporterOf(name: string): string | undefined {
    const all = [...this.texts.keys()];
    const srfis = all.filter((library) => /^srfi \d+$/.test(library));
    const stored = storedText(name).slice(1, -1);
    const exports = (library: string): boolean =>
      !!this.texts.get(library)?.includes(stored) && this.exportsOf(library).includes(name);
    const others = ['schemec match', 'schemec js'];
    if (['schemec macros syntax', 'schemec macros procedures'].some(exports))
      return 'schemec macros';
    return (
      [...r7rsLibraries, ...srfis.filter(isFixed), ...others, ...srfis].find(exports) ??
      (this.texts.has(textbookLibrary) && this.importsOf(textbookLibrary).some(exports)
        ? textbookLibrary
        : all.filter((library) => library.startsWith('rnrs ')).find(exports))
    );
  }

  private parse(library: string): Encoded[] {
    const read = (): Encoded[] => JSON.parse(jsonOf(this.texts.get(library)!)) as Encoded[];
    return remember(this.parsed, library, read);
  }

  private declared(library: string, keyword: string): Encoded[] {
    return this.parse(library).flatMap((declaration) =>
      Array.isArray(declaration) && declaration[0] === keyword ? declaration.slice(1) : [],
    );
  }
}

function decode(encoded: Encoded): Syntax {
  const at = undefined;
  if (typeof encoded === 'string') return identifier(encoded, at);
  if (typeof encoded !== 'object') return constant(encoded, at);
  if (Array.isArray(encoded)) return list(encoded.map(decode), at);
  if ('text' in encoded) return constant(stringOf(encoded.text), at);
  if ('number' in encoded) return constant(parseNumber(encoded.number, 10)!, at);
  if ('character' in encoded) return constant(charOf(encoded.character), at);
  if ('keyword' in encoded) return constant(keywordOf(encoded.keyword), at);
  if ('bytes' in encoded) return constant(Uint8Array.from(encoded.bytes), at);
  if ('vector' in encoded) return { kind: 'vector', items: encoded.vector.map(decode), at };
  return dottedList(encoded.items.map(decode), decode(encoded.tail), at);
}
