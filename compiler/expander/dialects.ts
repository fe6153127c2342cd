/** What people bring from other dialects of Scheme, and what to write instead. */
import { CompileError, type Note } from '../source/diagnostic.js';
import { nearestName } from '../source/nearest-name.js';
import type { At } from './build.js';
import type { StandardLibraries } from './libraries/standard-libraries.js';

const useLibrary = 'write (define-library (name …) (export …) (import …) (begin …))';
const useImport = 'write (import (scheme base) …), naming libraries such as (srfi 1)';
const useTextbook = 'import (schemec textbook), which a file with no import has already';
const useGuile = 'open the file with (use-modules), or import (schemec guile)';
const useRecords =
  'write (define-record-type name (constructor field …) predicate (field accessor) …)';

type Entry = readonly [names: string, dialect: string, advice: string];

const foreignKeywords: readonly Entry[] = [
  ['use-modules', 'Guile', 'it is taken at the top level of a file; elsewhere, write (import …)'],
  ['define-module', 'Guile', useLibrary],
  ['define-class define-generic define-method', "Guile's GOOPS", useRecords],
  ['require', 'Racket', useImport],
  ['provide module+', 'Racket', useLibrary],
  ['module', 'Racket and Chicken', useLibrary],
  ['use require-extension', 'Chicken', useImport],
  ['struct define-struct', 'Racket', useRecords],
  ['define-structure', 'MIT Scheme and Gambit', useTextbook],
  ['define* lambda* hash-ref hash-set! hashq-ref hashq-set! catch throw', 'Guile', useGuile],
  ['named-lambda fluid-let cons-stream #!optional #!rest', 'MIT Scheme', useTextbook],
  ['defun', 'Common Lisp', 'write (define (name parameter …) body …)'],
];

/** What to say of an unbound name, if it is another dialect's. */
export function foreignNameNotes(name: string | undefined): Note[] {
  const entry = foreignKeywords.find(([names]) => names.split(' ').some((each) => each === name));
  if (entry === undefined) return [];
  const [, dialect, advice] = entry;
  return [{ message: `${name} belongs to ${dialect}, not to R7RS` }, { message: advice }];
}

/** The error for an unbound keyword, if it is another dialect's. */
export function foreignKeywordError(keyword: string | undefined, at: At): CompileError | undefined {
  const [verdict, ...advice] = foreignNameNotes(keyword);
  return verdict && new CompileError(verdict.message, at, advice);
}

const guileLimits = 'schemec has only a part of Guile: docs/guile.md says which';

/** What to say of an unbound name in a Guile script. */
export function guileNameNotes(
  name: string,
  sources: StandardLibraries,
  visible: Iterable<string>,
): Note[] {
  const module = [...sources.texts.keys()].find(
    (library) => /^(ice-9 |srfi \d+$)/.test(library) && sources.exportsOf(library).includes(name),
  );
  if (module !== undefined) {
    return [{ message: `add (use-modules (${module.replace('srfi ', 'srfi srfi-')}))` }];
  }
  const near = name.length > 100 ? undefined : nearestName(name, visible);
  return [
    ...(near === undefined ? [] : [{ message: `did you mean ${near}?` }]),
    { message: guileLimits },
  ];
}

export function foreignLibraryAdvice(name: string): string | undefined {
  const [family] = name.split(' ');
  if (name.startsWith('srfi srfi-')) return 'docs/libraries.md lists the SRFIs that schemec has';
  if (family === 'guile') return `it belongs to Guile, of whose core (schemec guile) has a part`;
  if (
    /^(ice-9 |oop goops|(system (foreign|base|repl|vm)|web (client|server|uri)|sxml simple)\b)/.test(
      name,
    )
  ) {
    return `it belongs to Guile, and ${guileLimits}`;
  }
  const dialect = new Map([
    ['chezscheme', 'Chez Scheme'],
    ['chicken', 'Chicken'],
  ]).get(family);
  return dialect && `it belongs to ${dialect}: R7RS has (scheme base), (scheme write) and others`;
}
