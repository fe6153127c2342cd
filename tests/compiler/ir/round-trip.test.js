/** Printed IR reads back as the same program, whatever its names and constants. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, optimize } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from '../../support/cli.js';

const programs = join(repository, 'tests/programs');
const awkward = String.raw`
  (define (|a b| t t.1 @x $y :z %w return the b0 || |1| |.| |:3:4| x.2 x)
    (list t t.1 @x $y :z %w return the b0 || |1| |.| |:3:4| x.2 x (let ((x (read))) x)))
  (define-record-type |my type| (make :a |b c|) thing? (:a a-of) (|b c| b-of set-b!))
  (define |$:g| (read))
  (set! |$:g| (make 1 2))
  (write (list |a b| (a-of |$:g|) make thing? 'quote ':flag '@main '(the a b) ''a '(eof) '() '||))
  (write (list -0.0 +inf.0 +nan.0 -1/2 1e300 +i 1+2i .5 123456789012345678901234567890 #\( #\space))
  (write (list "a\n\"b\\" #u8(1 2) '#(a #(b)) '#0=(a . #0#) '(#1=(x) #1#) (if #f #f) (eof-object)))`;

const sources = readdirSync(programs, { recursive: true })
  .filter((path) => path.endsWith('.scm'))
  .map((path) => [join(programs, path), readFileSync(join(programs, path), 'utf8')]);

for (const [filename, source] of [['awkward.scm', awkward], ...sources]) {
  test(`the IR of ${filename.replace(programs, '')} reads back as it was printed`, async () => {
    for (const options of [{ emit: 'cps' }, { emit: 'ssa', checkFacts: true }]) {
      const { code } = await compile(source, { filename, ...options });
      const again = await optimize(code, { passes: [] });
      assert.equal(
        again.diagnostics.map(({ message, at }) => `${at?.line}: ${message}`),
        [],
      );
      assert.fixture(again.code, code);
    }
  });
}

test.run();
