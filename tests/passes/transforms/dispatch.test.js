/** Chains of tests as switches, and tests that fit their sites: the code, and that it means the same. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compile } from 'schemec';
import { codedTypes } from '#compiler/primitives/entries/dispatch.js';
import { typeOfValue } from '#compiler/primitives/types.js';
import { parseProgram } from '#compiler/ir/parse.js';
import { printProgram } from '#compiler/ir/print.js';
import { openInputString } from '#runtime/ports/input.js';
import { readDatum } from '#runtime/read/reader.js';
import { stringOf } from '#runtime/text/string.js';
import { typeCode } from '#runtime/type-codes.js';
import { listToArray } from '#runtime/values.js';
import { outputOf, runScheme } from '../../support/scheme.js';

const imports = '(import (scheme base) (scheme read) (scheme write) (schemec match))';
const forEachDatum = (body) =>
  `${imports} (let loop ((x (read))) (unless (eof-object? x) (write ${body}) (loop (read))))`;
const programPart = async (source, options) =>
  (await compile(source, options)).code.split('// The program')[1];

const records = `${imports}
  (define-record-type a (make-a) a?)
  (define-record-type b (make-b kind) b? (kind b-kind set-b-kind!))
  (define-record-type c (make-c x y) c? (x c-x) (y c-y))
  (define-record-type d (make-d x y z) d? (x d-x) (y d-y) (z d-z))
  (define-record-type e (make-e kind) e? (kind e-kind))
  (define (tell r)
    (cond ((a? r) 'a) ((b? r) (set-b-kind! r 0) (b-kind r)) ((c? r) (* (c-y r) 0.5))
          ((d? r) (d-z r)) (else 'other)))
  (define all (list (make-a) (make-b 1) (make-c 2 (* (read) 1.5)) (make-d 4 5 6) (make-e 0) '() 7))
  (write (map tell all))
  (write all)
  (write (map (lambda (r) (match r (($ c x) x) ((@ d (z z)) z) (_ #f))) all))`.replace(
  '(@ d',
  '(object d',
);

const chains = {
  symbols: [
    forEachDatum('(case x ((a) 1) ((b c) 2) ((d) 3) ((e f g) 4) ((h) 5) (else 0))'),
    'a c h z 1 () "a" g',
    '12500004',
  ],
  characters: [
    forEachDatum('(case x ((#\\a #\\e) 1) ((#\\λ) 2) ((#\\0) 3) (else 0))'),
    '#\\e #\\λ #\\0 #\\b 97 ()',
    '123000',
  ],
  integers: [
    forEachDatum('(case x ((-1) 1) ((0 2) 2) ((3) 3) (else 0))'),
    '-1 2 3 3.0 1 a',
    '123000',
  ],
  types: [
    forEachDatum(`(cond ((symbol? x) 1) ((exact-integer? x) 2) ((number? x) 3) ((string? x) 4)
                        ((char? x) 5) ((null? x) 6) ((vector? x) 7) ((boolean? x) 8) (else 0))`),
    'a 1 100000000000000000000 1.5 1/2 +i "" #\\a () #() #f (1) #u8()',
    '1223334567800',
  ],
  'record types': [
    records,
    '2',
    '(a 0 1.5 6 other other other)(#<a> #<b kind: 0> #<c x: 2 y: 3.0> #<d x: 4 y: 5 z: 6> #<e kind: 0> () 7)(#f #f 2 6 #f #f #f)',
  ],
};

for (const [sort, [source, input, expected]] of Object.entries(chains)) {
  test(`a chain of tests of ${sort} is one switch`, async () => {
    assert.match(await programPart(source), /switch \((kind|x)\d*\)/);
    const twice = ['shrink', 'contify', 'shrink', 'cfa', 'edge-strings', 'shrink', 'dispatch'];
    for (const options of [{}, { checkFacts: true }, { passes: [...twice, ...twice] }])
      assert.is(await outputOf(source, { input, ...options }), expected);
  });

  test(`the IR of a switch on ${sort} reads back`, async () => {
    const { code: text } = await compile(source, { emit: 'ssa' });
    assert.is(printProgram(parseProgram({ path: 'test.ir', text })), text);
  });
}

test('a record of a shared class fails the check of its kin', async () => {
  const { stderr } = await runScheme(`${records} (write (b-kind (list-ref all (read))))`, {
    input: '2 2',
  });
  assert.match(stderr, 'expected a record of type b, got #<c ');
});

test('a case of a switch can leave the loop around it', async () => {
  const source = `${imports}
    (let loop ((n 0))
      (case (read) ((1) (loop (+ n 1))) ((2) (loop (* n 2))) ((3 4) (write n)) (else (write 'no))))
    (write (if (eof-object? (read)) 'end 'more))`;
  assert.is(await outputOf(source, { input: '1 2 1 4 9' }), '3more');
});

test('the codes of types are those that the compiler expects', () => {
  const data = '(1 (a) #t #f 100000000000000000000 () #() a "" #\\a 1.5 #u8() 1/2 +i)';
  for (const value of listToArray(readDatum(openInputString(stringOf(data)))))
    assert.ok(codedTypes[typeCode(value)] & typeOfValue(value), String(value));
  assert.is(
    typeCode(() => 0),
    -1,
  );
});

test('a test reads a property among few shapes, and the prototypes among many', async () => {
  const counting = (items) => `${imports}
    (define (count x) (if (pair? x) (+ (count (car x)) (count (cdr x))) 1))
    (write (count (list-copy '${items})))`;
  assert.not.match(await programPart(counting('(1 a (2))')), 'instanceof Pair');
  assert.match(await programPart(counting('(1 a "s" #\\a #t (2.5))')), 'instanceof Pair');
});

test.run();
