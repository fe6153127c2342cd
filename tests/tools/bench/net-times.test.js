import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { withNetTimes } from '#tools/bench/net-times.js';
import { reportedMilliseconds, withoutReportedTimes } from '#tools/bench/reported-time.js';
import { compareWithBaseline } from '#tools/bench/statistics.js';
import { cliPath, folderWith, repository, runCli } from '../../support/cli.js';
import { needing } from '../../support/skip.js';

test('reported times are read, and taken out of the output', () => {
  for (const [output, milliseconds, rest] of [
    ['a\nElapsed time: 1.5 seconds\r\nb', 1500, 'a\nb'],
    ['Elapsed time: .25 seconds\nElapsed time: 5e-1 seconds', 750, ''],
    ['Elapsed time: 2. seconds (2.1) for f\n+!CSVLINE!+s,f:1,2.\n', 2000, ''],
    ['+!CSVLINE!+s,f,1.0e-3\n7', 1, '7'],
    ['Elapsed time: 0.0 seconds\n', undefined, ''],
    ['Elapsed time: 1e999 seconds\n', undefined, ''],
    ['Elapsed time: 3 days\n', undefined, 'Elapsed time: 3 days\n'],
    ['"Elapsed time: 1 seconds"', undefined, '"Elapsed time: 1 seconds"'],
  ]) {
    assert.equal(
      [reportedMilliseconds(output), withoutReportedTimes(output)],
      [milliseconds, rest],
    );
  }
});

test('start-up is subtracted from all unless all report, and never leaves nothing', () => {
  const ok = (runMilliseconds, startUpMilliseconds, reportedMilliseconds) => ({
    status: 'ok',
    runMilliseconds,
    startUpMilliseconds,
    reportedMilliseconds,
  });
  const program = withNetTimes({
    measurements: [
      ok([140, 160], [40, 50, 900], [1, 1]),
      ok([450, 450], [250, 250], [1]),
      ok([45, 90], [50, 50]),
      ok([90, 90]),
    ],
  });
  assert.is(program.netBy, 'subtraction');
  assert.equal(
    program.measurements.map(({ net }) => net?.runMilliseconds),
    [[90, 110], [200, 200], undefined, undefined],
  );
  const [slower, short] = compareWithBaseline([{}, {}, {}], [program]);
  assert.equal([slower.geometricMean, slower.net.geometricMean].map(Math.round), [3, 2]);
  assert.equal([short.programs, short.net.programs], [1, 0]);
});

function bench(files, ...flags) {
  const cwd = folderWith(files);
  const outputs = ['r.json', 'r.csv', 'r.svg'];
  const command = ['bench', 'a.scm', '--runs', '1', ...outputs.flatMap((name) => ['-o', name])];
  const { stdout } = runCli([...command, ...flags], { cwd });
  const [json, csv, svg] = outputs.map((name) => readFileSync(join(cwd, name), 'utf8'));
  const results = JSON.parse(json);
  return { stdout, csv, svg, results, ...results.programs[0] };
}

const reporting = {
  'a.scm': '(display "Elapsed time: 200 seconds\\n7")',
  'a.out': 'Elapsed time: 1 seconds\n7',
  'other.sh': 'echo "Elapsed time: 600.0 seconds" >&2; printf 7',
  'wrong.sh': 'echo "+!CSVLINE!+s,a,INCORRECT"; printf 7',
};

test('every format has the reported times, and says so', () => {
  const others = ['--against', 'other=sh other.sh', '--against', 'sh wrong.sh'];
  const { stdout, csv, svg, results, netBy, measurements } = bench(reporting, '--net', ...others);
  assert.equal([results.net, netBy], [true, 'report']);
  assert.equal(results.contenders[1], { name: 'other', command: 'sh other.sh' });
  assert.is(results.comparisons[0].net.geometricMean.toFixed(6), '3.000000');
  assert.ok(measurements[0].medianMilliseconds < 200_000);
  assert.match(stdout, /^ +other +600\.000 s +reported +3\.00/m);
  assert.match(stdout, 'wrong-output: it reports that its result is incorrect');
  assert.match(csv, /,detail,netBy,netMilliseconds,[^]*,report,600000,,,3,/);
  assert.match(svg, /left out by report[^]*other, a: 3\.00/);
});

test('without --net the times are whole, and a reported one is still no difference', () => {
  const { stdout, results, measurements } = bench(reporting, '--against', 'sh other.sh');
  assert.equal([results.net, measurements[1].status], [undefined, 'ok']);
  assert.match(stdout, 'start-up included');
  assert.not.match(stdout, /600\.000|reported/);
});

test('start-up is measured for another build of schemec, and for no command that fails at it', () => {
  const other = `other="${process.execPath}" "${cliPath}" build {} -o {out} && node {out}`;
  const files = { 'a.scm': '(write 7)', 'picky.sh': 'grep -q 7 "$1" && printf 7' };
  const flags = ['--net', '--against', other, '--against', 'sh picky.sh'];
  const { stdout, svg, netBy, measurements } = bench(files, ...flags);
  assert.is(netBy, 'subtraction');
  assert.equal(
    measurements.map(({ startUpMilliseconds }) => startUpMilliseconds?.length),
    [1, 1, undefined],
  );
  assert.ok(measurements[1].codeBytes > 0);
  assert.match(stdout, 'with sh picky.sh: no net time, since it cannot run an empty program');
  assert.match(svg, 'left out by subtraction');
});

for (const [scheme, program] of Object.entries({ guile: 'guile', chez: 'chezscheme' })) {
  needing(test, program)(`the manual's way to report a time works under ${scheme}`, () => {
    const page = readFileSync(join(repository, 'docs/benchmarking.md'), 'utf8');
    const work = '(define (work) (do ((i 0 (+ i 1))) ((= i 5000000) i)))';
    const files = { 'a.scm': work + page.match(/```scheme\n([^]*?)```/)[1], 'a.out': '5000000' };
    const { netBy, results } = bench(files, '--net', '--against', scheme);
    assert.equal([netBy, results.comparisons[0].net.programs], ['report', 1]);
  });
}

test.run();
