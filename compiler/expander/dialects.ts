/** What people bring from other dialects of Scheme, and what to write instead. */
import { CompileError, type Note } from '../source/diagnostic.js';
import type { At } from './build.js';

const useSyntaxRules = 'write the macro with define-syntax and syntax-rules';
const useLibrary = 'write (define-library (name …) (export …) (import …) (begin …))';
const useImport = 'write (import (scheme base) …), naming libraries such as (srfi 1)';
const useRecords =
  'write (define-record-type name (constructor field …) predicate (field accessor) …)';

type Entry = readonly [names: string, dialect: string, advice: string];

const foreignVariables: readonly Entry[] = [
  ['true false nil', 'MIT Scheme and SICP', "write #t, #f and '(), or define these names"],
  ['1+ 1- -1+ add1 sub1', 'other dialects', 'write (+ x 1) or (- x 1)'],
  ['runtime', 'MIT Scheme', 'use current-jiffy or current-second'],
  ['random', 'other dialects', '(srfi 27) has random-integer and random-real'],
];

const foreignKeywords: readonly Entry[] = [
  ['use-modules', 'Guile', useImport],
  ['define-module', 'Guile', useLibrary],
  ['require', 'Racket', useImport],
  ['provide module+', 'Racket', useLibrary],
  ['module', 'Racket and Chicken', useLibrary],
  ['use require-extension', 'Chicken', useImport],
  ['library', 'R6RS', useLibrary],
  ['syntax-case with-syntax identifier-syntax', 'R6RS', useSyntaxRules],
  ['define-macro defmacro', 'Lisp, Guile and Gambit', useSyntaxRules],
  ['define-syntax-rule', 'Racket and Guile', useSyntaxRules],
  ['er-macro-transformer ir-macro-transformer', 'Chicken and Chibi', useSyntaxRules],
  ['sc-macro-transformer rsc-macro-transformer', 'MIT Scheme and Chibi', useSyntaxRules],
  ['struct define-struct', 'Racket', useRecords],
  ['define-structure', 'MIT Scheme and Gambit', useRecords],
  ['define* lambda*', 'Guile', 'use case-lambda, or a dot before a rest parameter'],
  ['named-lambda', 'MIT Scheme', 'use lambda or define'],
  ['fluid-let', 'MIT Scheme and Chez Scheme', 'use make-parameter and parameterize'],
  ['cons-stream', 'MIT Scheme', 'define it with syntax-rules, as (cons a (delay b))'],
  ['defun', 'Common Lisp', 'write (define (name parameter …) body …)'],
];

function notesOn(name: string | undefined, entries: readonly Entry[]): Note[] {
  const entry = entries.find(([names]) => names.split(' ').some((each) => each === name));
  if (entry === undefined) return [];
  const [, dialect, advice] = entry;
  return [{ message: `${name} belongs to ${dialect}, not to R7RS` }, { message: advice }];
}

/** What to say of an unbound name, if it is another dialect's. */
export function foreignNameNotes(name: string): Note[] {
  return notesOn(name, [...foreignKeywords, ...foreignVariables]);
}

/** The error for an unbound keyword, if it is another dialect's. */
export function foreignKeywordError(keyword: string | undefined, at: At): CompileError | undefined {
  const [verdict, ...advice] = notesOn(keyword, foreignKeywords);
  return verdict && new CompileError(verdict.message, at, advice);
}

export function foreignLibraryAdvice(name: string): string | undefined {
  const [family, second] = name.split(' ');
  if (family === 'srfi' && /^(:|srfi-)\d/.test(second ?? '')) {
    return `R7RS names this library (srfi ${second.replace(/^\D+/, '')})`;
  }
  const dialect = new Map([
    ['rnrs', 'R6RS'],
    ['chezscheme', 'Chez Scheme'],
    ['guile', 'Guile'],
    ['ice-9', 'Guile'],
    ['chicken', 'Chicken'],
  ]).get(family);
  return dialect && `it belongs to ${dialect}: R7RS has (scheme base), (scheme write) and others`;
}
