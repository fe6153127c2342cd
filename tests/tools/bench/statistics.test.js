import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { geometricMean, median, medianInterval, timeRatio } from '#tools/bench/statistics.js';

/** Log-normal noise of about 10%, the same on every run of the test. */
const noise = fc
  .sample(fc.noBias(fc.array(fc.nat(1000), { minLength: 12, maxLength: 12 })), {
    seed: 1,
    numRuns: 20_000,
  })
  .map((draws) => Math.exp(0.1 * (draws.reduce((a, b) => a + b) / 1000 - 6)))
  .values();
const runsAround = (time, runs) => Array.from({ length: runs }, () => time * noise.next().value);

test('medians and geometric means', () => {
  assert.equal([median([10, 1, 2]), median([10, 1, 2, 4])], [2, 3]);
  assert.is(geometricMean([0.5, 8]).toFixed(9), '2.000000000');
});

test('an interval holds the true ratio about 95 times in 100', () => {
  for (const [programs, runs] of [
    [1, 3],
    [1, 9],
    [4, 5],
  ]) {
    const trials = Array.from({ length: 300 }, () =>
      timeRatio(
        Array.from({ length: programs }, () => [runsAround(150, runs), runsAround(100, runs)]),
      ),
    );
    const held = trials.filter(({ interval: { low, high } }) => low <= 1.5 && 1.5 <= high).length;
    assert.ok(held >= 273 && held < 300, `${held} of 300 with ${programs} programs, ${runs} runs`);
  }
});

test('a difference is within the noise unless the runs tell it apart', () => {
  const base = [100, 104, 96, 101, 99];
  const verdictOn = (factor) => timeRatio([[base.map((time) => time * factor), base]]).withinNoise;
  assert.equal([0.8, 1.02, 1.2].map(verdictOn), [false, true, false]);
});

test('one run has no interval, and equal runs have no width', () => {
  assert.equal(timeRatio([[[2], [1]]]), { value: 2, interval: undefined, withinNoise: undefined });
  assert.equal(medianInterval([1, 1, 1]), { low: 1, high: 1 });
});

test.run();
