/** The textbooks' dialect: what it holds, who gets it, and that it costs others nothing. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../../support/scheme.js';
import { messagesOf } from './expansion.js';

const filename = fileURLToPath(new URL('textbook.scm', import.meta.url));
const text = readFileSync(filename, 'utf8');
const passed = `${text.match(/^\(check(-fault)? /gm).length} passed\n`;

test('a file with no import has it', async () => {
  assert.is(await outputOf(text, { filename, level: 2 }), passed);
});

test('it can be imported by name', async () => {
  assert.is(await outputOf(`(import (schemec textbook))\n${text}`, { filename, level: 0 }), passed);
});

test('a file with an import has none of it', () => {
  assert.equal(messagesOf('(import (scheme base)) nil'), [
    '1:24 warning: nil is not defined',
    'note: (schemec textbook) has it: add (import (schemec textbook))',
  ]);
  assert.match(messagesOf('1 (import (srfi 2)) nil')[0], 'nil is not defined');
  assert.match(messagesOf('(import (scheme base)) (lambda (#!optional a) a)')[0], 'MIT Scheme');
});

test("a program's definitions shadow it, and compile as if it were not there", async () => {
  const source = `(define (f) (filter nil)) (define nil 1) (define (filter x) (λ x))
    (define (λ x) (cons-stream x 2)) (define (cons-stream a b) (+ a b)) (display (f))`;
  const ast = async (start) => (await compile(start + source, { emit: 'ast' })).code;
  assert.is(await ast(''), await ast('(import (scheme base) (scheme write))'));
  assert.is(await outputOf(source), '3');
});

test('a name is the dialect’s until it is defined or assigned', async () => {
  const source = `(define old 1+) (define (1+ n) (old (old n))) (display (1+ 0))
    (display (inc 1)) (set! inc -) (display (inc 1))`;
  assert.is(await outputOf(source), '22-1');
});

test('loaded files have it, and their own definitions win wherever they stand', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'schemec-'));
  const path = join(folder, 'loaded.scm');
  writeFileSync(
    path,
    `#lang sicp
     (define (early) (filter 1)) (define (filter x) 'own)
     (define-structure box content)
     (define (next) (inc 1)) (define before (next))
     (define (ones #!optional n) (cons-stream (if (default-object? n) 1 n) (ones)))`,
  );
  const source = `(load (string-append ${JSON.stringify(path.slice(0, -'.scm'.length))}))
    (define x 1)
    (define (inc n) 'later)
    (write (list before (next)))
    (environment-assign! (the-environment) 'x 2)
    (environment-define (nearest-repl/environment) 'y 3)
    (write (list (early) (filter 1) (stream-head (ones 2) 2) (box-content (make-box false))
                 (eval '(1+ x) user-initial-environment)
                 (environment-lookup system-global-environment 'y)
                 (environment-bound? system-global-environment 'z)))`;
  try {
    assert.is(await outputOf(source, { level: 0 }), '(2 later)(own own (2 1) #f 3 3 #f)');
  } finally {
    rmSync(folder, { recursive: true });
  }
});

for (const [source, message] of [
  ['(lambda (a #!optional) a)', '1:12 error: expected (name … [#!optional name …] [#!rest name])'],
  ['(lambda (#!rest a b) a)', '1:10 error: expected (name … [#!optional name …] [#!rest name])'],
  ['(define ((f #!optional a) b) a)', '1:13 error: only the last list of parameters can have this'],
  ['(define-structure (s odd) a)', '1:22 error: this is no option of define-structure'],
  [
    '(define-structure (s (constructor s (b))) a)',
    '1:38 error: b is not a field of this structure',
  ],
  ['(define-structure s a a)', '1:23 error: a is bound twice'],
]) {
  test(`${source} is an error`, () => assert.is(messagesOf(source)[0], message));
}

test.run();
