import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, runCli } from '../../support/cli.js';
import { needing } from '../../support/skip.js';

const double = {
  'set/double.scm': `(import (scheme base) (scheme file) (scheme read) (scheme write))
    (define-record-type box (make-box n) box? (n box-n))
    (define beyond-r6rs '("" "" |a b|))
    (write (* (box-n (make-box (read))) (call-with-input-file "factor" read)))`,
  'set/double.input': '21',
  'set/double.out': '42',
  'set/factor': '2',
};

function bench(files, ...flags) {
  const { stdout, status } = runCli(['bench', 'set', '--json', ...flags], {
    cwd: folderWith(files),
  });
  return { ...JSON.parse(stdout), status };
}

const statuses = ({ measurements }) => measurements.map(({ status }) => status);

test('each configuration runs in the program’s folder, on its input', () => {
  const results = bench(double, '--runs', '2', '--config=-O0', '--config', 'best=-O3');
  const [plain, best] = results.programs[0].measurements;
  assert.equal([results.version, results.status, results.machine.node], [1, 0, process.version]);
  assert.equal([plain.contender, best.contender, best.runMilliseconds.length], ['-O0', 'best', 2]);
  const ratio = best.medianMilliseconds / plain.medianMilliseconds;
  assert.is(results.comparisons[0].geometricMean.toFixed(6), ratio.toFixed(6));
});

test('a wrong, failing or endless contender gets no time', () => {
  const others = ['echo 41', 'sh -c "exit 3"', 'sh -c "sleep 600"'];
  const flags = others.flatMap((command) => ['--against', command]);
  const results = bench({ ...double, 'set/double.out': '43' }, '--timeout', '3', ...flags);
  assert.equal(statuses(results.programs[0]), [
    'wrong-output',
    'wrong-output',
    'failed',
    'timeout',
  ]);
  assert.equal(
    results.comparisons.map(({ programs }) => programs),
    [0, 0, 0],
  );
  assert.is(results.status, 1);
});

test('with no .out the baseline is the judge, unless its output varies', () => {
  const files = { 'set/a.scm': '(write 1)', 'set/b.scm': '(write (current-second))' };
  const { stdout } = runCli(['bench', 'set', '--runs', '1', '--against', 'echo 2'], {
    cwd: folderWith(files),
  });
  assert.match(stdout, /^a +-O2 +\d\.\d+ s .*\n +echo 2 +wrong-output$/m);
  assert.match(stdout, 'set/b.scm: not checked');
});

for (const [scheme, program] of Object.entries({ guile: 'guile', chez: 'chezscheme' })) {
  needing(test, program)(`${scheme} is compiled ahead, and gives the same answer`, () => {
    const { programs } = bench(double, '--runs', '1', '--against', scheme);
    assert.equal(statuses(programs[0]), ['ok', 'ok']);
    assert.ok(programs[0].measurements[1].codeBytes > 0);
  });
}

test.run();
