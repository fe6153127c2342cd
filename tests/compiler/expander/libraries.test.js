import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../../support/scheme.js';
import { encodedLibraries } from '#compiler/expander/libraries/standard-libraries.generated.js';
import { expand, hostOf, messagesOf } from './expansion.js';

const library = (name, rest) => `(define-library (${name}) (import (scheme base)) ${rest})`;
const counter = library(
  'a counter',
  `(import (scheme write)) (export count (rename step! next!))
   (begin (display "once ")
          (define count 0)
          (define-syntax step! (syntax-rules () ((_) (set! count (+ count 1))))))`,
);
const run = (source, files, options) =>
  outputOf(`(import (scheme base) (scheme write)) ${source}`, {
    level: 0,
    host: hostOf(files),
    ...options,
  });

test('a library runs once, and its macros reach its own variables', async () => {
  const files = {
    'app/b.sld': library('b', '(import (a counter)) (begin (next!))'),
    'lib/a/counter.sld': counter,
  };
  const source = '(import (b) (prefix (a counter) c:)) (define count 9) (c:next!) (write c:count)';
  assert.is(await run(source, files, { filename: 'app/m.scm', libraryPaths: ['lib'] }), 'once 2');
});

test('import sets nest', async () => {
  const set = '(rename (except (only (scheme base) car cdr cons) cons) (car cdr) (cdr car))';
  assert.is(await run(`(import (prefix ${set} x)) (write (xcar '(1 2)))`, {}), '(2)');
});

test('a program may hold libraries, and those that it does not import do not run', async () => {
  const used = library('used', '(export x) (begin (define x 1))');
  assert.is(await run(`${counter} ${used} (import (used)) (write x)`, {}), '1');
});

test('included files are found beside the file that includes them', async () => {
  const files = {
    'p/q.sld': library('p q', '(include-library-declarations "parts/more.scm")'),
    'p/parts/more.scm': '(export x y) (cond-expand (r7rs (include "x.scm") (include-ci "y.scm")))',
    'p/parts/x.scm': '(define x (include "one.scm"))',
    'p/parts/one.scm': Buffer.from('\ufeff1', 'utf16le'),
    'p/parts/y.scm': "(DEFINE Y 'Two)",
  };
  assert.is(await run('(import (p q)) (write (list x y))', files), '(1 two)');
});

test('cond-expand may choose the imports', async () => {
  const source = '(cond-expand (guile (use-modules)) (else (import (scheme write)))) (write 1)';
  assert.is(await outputOf(source, { level: 0 }), '1');
});

test('folding case reaches the whole program', async () => {
  assert.is(await outputOf("(WRITE 'Abc)", { level: 0, foldCase: true }), 'abc');
});

for (const [source, files, ...expected] of [
  [
    '(import (scheme bsae) (no such))',
    {},
    '1:9 error: cannot find the library (scheme bsae)',
    'note: looked for scheme/bsae.sld; -I adds a folder',
    'note: did you mean (scheme base)?',
    '1:23 error: cannot find the library (no such)',
    'note: looked for no/such.sld; -I adds a folder',
  ],
  [
    '(import (a))',
    { 'a.sld': library('a', '(import (b))'), 'b.sld': library('b', '(import (a))') },
    'b.sld:1:52 error: libraries import each other in a cycle: (a) → (b) → (a)',
  ],
  [
    '(include "a.scm")',
    { 'a.scm': '(include "./main.scm")', 'main.scm': '' },
    'a.scm:1:10 error: a file includes itself: main.scm → a.scm → main.scm',
  ],
  [
    '(import (a))',
    { 'a.sld': library('b', '') },
    '1:9 error: a.sld does not define the library (a)',
  ],
  ['(import (a))', { 'a.sld': '(define-library (a)' }, 'a.sld:1:1 error: this ( is never closed'],
  [library('a', '(export x)'), {}, '1:52 error: (a) exports x, but neither defines nor imports it'],
  [
    '(import (only (scheme base) lenght))',
    {},
    '1:29 error: lenght is not among the imported names',
    'note: did you mean length?',
  ],
]) {
  test(expected[0], () => assert.equal(messagesOf(source, files), expected));
}

test('a program holds only the standard definitions that it reaches', () => {
  const names = expand("(for-each car '())").program.forms.map((form) => form.variable?.name);
  assert.ok(names.includes('for-each'));
  assert.not.ok(names.includes('dynamic-wind'));
});

test('every definition of every standard library expands without a message', () => {
  const imports = Object.keys(encodedLibraries)
    .map((name) => `(only (${name}))`)
    .join(' ');
  // `eval` reaches all that has been imported.
  assert.equal(messagesOf(`(import ${imports} (scheme eval)) environment`), []);
});

test.run();
