/**
 * The source of the standard libraries, which the package build has read and stored as JSON. Each is
 * decoded when it is first imported. It has no positions: a fault in it belongs to its caller.
 */
import { parseNumber } from '../../../runtime/numbers/parse.js';
import { stringOf } from '../../../runtime/text/string.js';
import { charOf } from '../../../runtime/values.js';
import {
  constant,
  dottedList,
  headSpelling,
  identifier,
  list,
  spelling,
  type List,
  type Syntax,
} from '../../syntax/syntax.js';
import { encodedLibraries } from './standard-libraries.generated.js';

/** A string is an identifier, and an array is a proper list. */
export type Encoded =
  | string
  | number
  | boolean
  | Encoded[]
  | { readonly text: string }
  | { readonly number: string }
  | { readonly character: number }
  | { readonly bytes: number[] }
  | { readonly vector: Encoded[] }
  | { readonly items: Encoded[]; readonly tail: Encoded };

export const standardLibraryNames: readonly string[] = Object.keys(encodedLibraries);

const decoded = new Map<string, List>();

export function standardLibrary(name: string): List | undefined {
  if (!decoded.has(name) && Object.hasOwn(encodedLibraries, name)) {
    decoded.set(name, decode(JSON.parse(encodedLibraries[name])) as List);
  }
  return decoded.get(name);
}

export function isMentionedInLibraries(name: string): boolean {
  const quoted = JSON.stringify(name);
  return standardLibraryNames.some((library) => encodedLibraries[library].includes(quoted));
}

/** The libraries for users that export a name, those of R7RS first. */
export function standardExporters(name: string): string[] {
  const rank = (library: string): number =>
    ['scheme base', 'scheme (?!r5rs)', 'scheme ', 'srfi', 'schemec (match|js)$'].findIndex(
      (start) => new RegExp(`^${start}`).test(library),
    );
  const exportsName = (declaration: Syntax): boolean =>
    headSpelling(declaration) === 'export' &&
    (declaration as List).items
      .slice(1)
      .some((entry) => spelling(entry.kind === 'list' ? entry.items[2] : entry) === name);
  return standardLibraryNames
    .filter(
      (library) => rank(library) >= 0 && encodedLibraries[library].includes(JSON.stringify(name)),
    )
    .filter((library) => standardLibrary(library)!.items.some(exportsName))
    .sort((a, b) => rank(a) - rank(b));
}

function decode(encoded: Encoded): Syntax {
  const at = undefined;
  if (typeof encoded === 'string') return identifier(encoded, at);
  if (typeof encoded !== 'object') return constant(encoded, at);
  if (Array.isArray(encoded)) return list(encoded.map(decode), at);
  if ('text' in encoded) return constant(stringOf(encoded.text), at);
  if ('number' in encoded) return constant(parseNumber(encoded.number, 10)!, at);
  if ('character' in encoded) return constant(charOf(encoded.character), at);
  if ('bytes' in encoded) return constant(Uint8Array.from(encoded.bytes), at);
  if ('vector' in encoded) return { kind: 'vector', items: encoded.vector.map(decode), at };
  return dottedList(encoded.items.map(decode), decode(encoded.tail), at);
}
