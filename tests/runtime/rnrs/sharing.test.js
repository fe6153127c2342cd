/** R6RS's conditions and records where they leave the program: in a report, and under `eval`. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf, runScheme } from '../../support/scheme.js';

const prelude = `(import (rnrs))
(define-condition-type &late &error make-late late? (days late-days))
`;

for (const [expression, report] of [
  [`(error 'fetch "no such key:" "a" 1)`, 'fetch: no such key: "a" 1'],
  [
    '(assert (= 1 (length (command-line)) 2))',
    'assert: assertion failed: (= 1 (length (command-line)) 2)',
  ],
  ['(raise (make-late 3))', 'condition: #<&late days: 3>'],
  [
    `(raise (condition (make-late 3) (make-who-condition 'loan) (make-error) (make-message-condition "overdue")))`,
    'loan: overdue #<&late days: 3>',
  ],
]) {
  test(`nothing catches ${expression}`, async () => {
    const { stderr, status } = await runScheme(prelude + expression, { level: 1 });
    assert.is(stderr.replace(/^test.scm:3:\d+/, ''), `: error: ${report}\n`);
    assert.is(status, 70);
  });
}

test('evaluated code shares record types and conditions with the program', async () => {
  const source = `
    (library (shapes) (export shape shape? shape-name) (import (rnrs))
      (define-record-type shape (fields name)))
    (import (rnrs) (rnrs eval) (scheme write) (shapes))
    (define (run datum)
      (eval datum (environment '(rnrs) '(shapes) '(prefix (scheme base) r7:))))
    (define disc (run '(let () (define-record-type disc (parent shape) (fields radius)) (make-disc 'o 1))))
    (define late (run '(let () (define-condition-type &late &error make-late late?) (make-late))))
    (write (list (shape? disc) (shape-name disc) disc (error? late)
                 (run \`(r7:error-object? ',(make-warning)))
                 (guard (e ((error? e) 'error)) (run '(r7:error "parse: failed")))
                 (guard (e ((syntax-violation? e) 'syntax)) (run '(if)))
                 (guard (e ((undefined-violation? e) 'undefined)) (run 'nowhere))
                 (run '(guard (e ((assertion-violation? e) (condition-who e))) (car 1)))))`;
  assert.is(
    await outputOf(source, { level: 1 }),
    '(#t o #<disc name: o radius: 1> #t #t error syntax undefined car)',
  );
});

test("a program's own condition type is known to evaluated code", async () => {
  const source = `(import (rnrs) (rnrs eval))
    (define-record-type note (parent &message) (fields page))
    (write ((eval '(lambda (c) (list (condition-message c) (error? (make-i/o-port-error 0))))
                  (environment '(rnrs)))
            (make-note "see" 4)))`;
  assert.is(await outputOf(source, { level: 1 }), '("see" #t)');
});

test.run();
