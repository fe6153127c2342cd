/** Source text survives the way through forms and back, and the reducer shrinks it. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseForms } from '#tools/differential/form.js';
import { generateProgram } from '#tools/differential/generator/generate-program.js';
import { printForms } from '#tools/differential/print-forms.js';
import { Random } from '#tools/differential/random.js';
import { reduce } from '#tools/differential/reducer.js';

test('forms keep their spelling and lose their comments', () => {
  const text = `[a #;(b) '(#\\( . ")") #u8(1) \`(,c ,@|d e|) #0=(#0#) #;#;x y #x1F] ; end`;
  const printed = `(a '(#\\( . ")") #u8(1) \`(,c ,@|d e|) #0=(#0#) #x1F)\n`;
  assert.is(printForms(parseForms(text)), printed);
});

test('a very deep form needs no deep stack', () => {
  const text = `${'('.repeat(20_000)}x${')'.repeat(20_000)}`;
  assert.is(printForms(parseForms(text)).trim(), text);
});

test('a seed names one program, which prints as it parses', () => {
  const generate = (seed) => generateProgram(new Random(seed), { matcher: true });
  assert.is(generate('1'), generate('1'));
  const programs = Array.from({ length: 50 }, (_, seed) => generate(String(seed)));
  assert.is(new Set(programs).size, 50);
  for (const program of programs) assert.is(printForms(parseForms(program)), program);
});

test('the reducer keeps only what the property needs', async () => {
  const source = `(define (f a b) (let ((c (g a))) (if b (list 1 (needle c)) 2))) (display (f 1 2))`;
  assert.is(await reduce(source, async (text) => /\(needle \S/.test(text)), '(needle 0)\n');
});

test('the reducer puts a definition in place of its one use', async () => {
  const keeps = async (text) => /\(use (n|42)\)/.test(text) && text.includes('42');
  assert.is(await reduce('(define n 42) (other) (use n)', keeps), '(use 42)\n');
});

test('the reducer stops when it is told to, with the best so far', async () => {
  let asked = 0;
  const result = await reduce(
    '(a) (b) (c) (d)',
    async () => ++asked > 0,
    () => asked >= 2,
  );
  assert.is(result, '(a)\n(b)\n(c)\n');
});

test.run();
