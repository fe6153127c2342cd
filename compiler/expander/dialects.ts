/** What people bring from other dialects of Scheme, and what to write instead. */
import { CompileError, type Note } from '../source/diagnostic.js';
import type { At } from './build.js';

const useLibrary = 'write (define-library (name …) (export …) (import …) (begin …))';
const useImport = 'write (import (scheme base) …), naming libraries such as (srfi 1)';
const useTextbook = 'import (schemec textbook), which a file with no import has already';
const useRecords =
  'write (define-record-type name (constructor field …) predicate (field accessor) …)';

type Entry = readonly [names: string, dialect: string, advice: string];

const foreignKeywords: readonly Entry[] = [
  ['use-modules', 'Guile', useImport],
  ['define-module', 'Guile', useLibrary],
  ['require', 'Racket', useImport],
  ['provide module+', 'Racket', useLibrary],
  ['module', 'Racket and Chicken', useLibrary],
  ['use require-extension', 'Chicken', useImport],
  ['struct define-struct', 'Racket', useRecords],
  ['define-structure', 'MIT Scheme and Gambit', useTextbook],
  ['define* lambda*', 'Guile', 'use case-lambda, or a dot before a rest parameter'],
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

export function foreignLibraryAdvice(name: string): string | undefined {
  const [family] = name.split(' ');
  const dialect = new Map([
    ['chezscheme', 'Chez Scheme'],
    ['guile', 'Guile'],
    ['ice-9', 'Guile'],
    ['chicken', 'Chicken'],
  ]).get(family);
  return dialect && `it belongs to ${dialect}: R7RS has (scheme base), (scheme write) and others`;
}
