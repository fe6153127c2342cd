/** The checker must reject an answer with a flow missing. Each case makes a solver lose one. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { analyserFor, analyze, CubicSolver } from 'schemec';

const source = `(import (scheme base))
  (define-record-type cell (make-cell held) cell? (held held hold!))
  (define (first-of . items) (car items))
  (define cell (make-cell #f))
  (hold! cell (vector-ref (vector (first-of (lambda () 'done))) 0))
  (define got (call/cc (lambda (return) (return (held cell)))))
  (if (procedure? got) (got))`;

async function errorsWith(newSolver) {
  const report = {
    name: 'faulty',
    prepare: () => [],
    async load(settings) {
      const analyser = await analyserFor([{ name: 'faulty', newSolver }], settings);
      return (program, context) => analyser.answer(program, context).flow.name;
    },
    format: String,
  };
  const { diagnostics } = await analyze(report, source, { verify: true });
  return diagnostics.map(({ message }) => message).join();
}

test('accepts the least solution', async () => {
  assert.is(await errorsWith(() => new CubicSolver()), '');
});

for (const [what, method, isLost] of [
  ['loads', 'gather', (_, use) => use === 'element'],
  ['stores', 'scatter', (_, use) => /\//.test(use)],
  ['calls', 'forEachToken', (_, __, use) => use === 'call 0'],
  ['continuations', 'forEachToken', (_, __, use) => use === 'call 1'],
  ['branches', 'forEachType', () => true],
  ['subsets', 'subset', () => true],
  ['blocks', 'raise', () => true],
]) {
  test(`rejects the answer of a solver that loses ${what}`, async () => {
    const solver = new CubicSolver();
    const honest = solver[method].bind(solver);
    solver[method] = (...args) => isLost(...args) || honest(...args);
    assert.match(await errorsWith(() => solver), 'the answer of faulty is not acceptable');
  });
}

test.run();
