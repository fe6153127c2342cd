/** A library's name, kept as its parts with a space between them, as in "scheme base". */
import { CompileError } from '../source/diagnostic.js';
import { itemsOf } from '../syntax/shapes.js';
import { spelling, type Syntax } from '../syntax/syntax.js';

/** R6RS lets a list after the last part say something of the version. */
export function versionIn(name: Syntax): Syntax | undefined {
  const last = name.kind === 'list' && name.items.length > 1 ? name.items.at(-1) : undefined;
  return last?.kind === 'list' ? last : undefined;
}

export function libraryNameOf(syntax: Syntax): string {
  const items = itemsOf(syntax, "a library's name, such as (scheme base)", 1);
  const parts = items.slice(0, versionIn(syntax) && -1).map((part) => {
    const value = part.kind === 'constant' ? part.value : undefined;
    const text = typeof value === 'number' && value >= 0 ? String(value) : spelling(part);
    if (text !== undefined) return text;
    throw new CompileError("a library's name holds only identifiers and whole numbers", part.at);
  });
  return parts.join(' ');
}

function family(first: string, others: string): string[] {
  return others.split(' ').map((other) => `${first} ${other}`);
}

export const r7rsLibraries: readonly string[] = family(
  'scheme',
  'base case-lambda char complex cxr eval file inexact lazy load process-context read repl time write r5rs',
);

export const textbookLibrary = 'schemec textbook';
export const managedPortsLibrary = 'schemec managed-ports';

/**
 * Programs count on getting these whatever files lie about, and on finding them under `eval`. The list
 * never grows: another library of ours must not take the place of a program's own copy.
 */
export const fixedLibraries: readonly string[] = [
  ...r7rsLibraries,
  ...family('srfi', '0 1 2 6 8 9 11 16 23 26 27 28 34 39 64 69 87 132 151'),
  ...family('schemec', 'primitives core-syntax js match'),
  'chibi match',
  'ice-9 match',
];

export function isFixed(name: string): boolean {
  return fixedLibraries.includes(name);
}

/** What R7RS may call an SRFI that is named as in Guile, or as in SRFI 97 with its title. */
export function usualNamesOf(name: string): string[] {
  const [, number, title = '', part = ''] = /^srfi (?::|srfi-)(\d+)( \S+)?(.*)$/.exec(name) ?? [];
  return number === undefined ? [] : [`srfi ${number}${title}${part}`, `srfi ${number}${part}`];
}
