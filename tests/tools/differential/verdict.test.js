/** Which differences between two runs count, for our own builds and for another Scheme. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { judge, judgeAlone } from '#tools/differential/verdict.js';

const run = (fields) => ({
  ending: 'exit',
  status: 0,
  stdout: 'a\n',
  stderr: '',
  milliseconds: 1,
  ...fields,
});
const failing = (message) => ({ status: 70, stderr: `a.scm:1:1: error: ${message}\n` });

const rows = [
  // The reference, the subject, and the verdicts if the subject is ours and if it is another Scheme.
  [{}, {}, 'agree', 'agree'],
  [{}, { stdout: 'a' }, 'output', 'output'],
  [{}, { status: 3 }, 'status', 'status'],
  [{ stdout: '(1e21 0.5)' }, { stdout: '(1.0e21 .5)' }, 'output', 'agree'],
  [{ stdout: '1' }, { stdout: '1.0' }, 'output', 'output'],
  [failing('car'), failing('cdr'), 'error', 'agree'],
  [failing('car'), { status: 1 }, 'status', 'agree'],
  [failing('car'), {}, 'status', 'status'],
  [{}, failing('fact violated: x is a pair'), 'fact', 'fact'],
  [{}, { ending: 'timeout' }, 'endless', 'timeout'],
  [{ milliseconds: 5000 }, { ending: 'timeout' }, 'timeout', 'timeout'],
];

test('runs are judged by output, status and error', () => {
  for (const [reference, subject, ...kinds] of rows) {
    const verdicts = [false, true].map(
      (other) => judge(run(reference), run(subject), 10, other).kind,
    );
    assert.equal(verdicts, kinds, JSON.stringify([reference, subject]));
  }
});

test('a reference that goes wrong is never compared', () => {
  assert.is(judgeAlone(run(failing('car'))), undefined);
  assert.is(judgeAlone(run(failing('internal error: TypeError'))).kind, 'crash');
  assert.is(judgeAlone(run({ ending: 'timeout' })).kind, 'timeout');
  assert.is(judgeAlone(run({ ending: 'rejected' })).kind, 'invalid');
});

test.run();
