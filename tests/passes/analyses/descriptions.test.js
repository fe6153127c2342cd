/** The lattice of descriptions and the meanings of primitives, held against real values. */
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Flonum, primitiveNamed } from 'schemec';
import {
  describeConstant,
  implies,
  join,
  meet,
  widen,
  without,
} from '#passes/analyses/edge-strings/description.js';
import { refine, resultOf } from '#passes/analyses/edge-strings/meaning.js';

const limit = Number.MAX_SAFE_INTEGER;
const numbers = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: -4, max: 4 }) },
  fc.constantFrom(limit, limit - 1, -limit, 2n ** 53n, -(2n ** 53n), 2n ** 70n + 1n),
  fc.constantFrom(0, 2, 2.5, NaN, Infinity).map((value) => new Flonum(value)),
);
/** A value, and a description that fits it among others. */
const described = fc
  .tuple(numbers, fc.array(numbers, { maxLength: 3 }), fc.integer({ min: -4, max: 4 }))
  .map(([value, others, excluded]) => {
    const all = [value, ...others].map(describeConstant).reduce(join);
    return [value, value === excluded ? all : without(all, excluded)];
  });

/** All that is known of a bignum constant is its sign. */
function fits(value, description) {
  if (typeof value !== 'bigint') return implies(describeConstant(value), description);
  const { type, low, high, parity } = description;
  const isOfType = (type & describeConstant(value).type) !== 0;
  return isOfType && value >= low && value <= high && (parity & (value % 2n ? 2 : 1)) !== 0;
}

function holds(title, names, property) {
  const all = fc.property(described, described, fc.constantFrom(...names), property);
  test(title, () => fc.assert(all, { seed: 7, numRuns: 3000 }));
}

function answerOf(name, values) {
  try {
    return primitiveNamed(name).fold(...values);
  } catch {
    return undefined;
  }
}

holds('joins, widenings and meets lose no value', [''], ([a, ofA], [b, ofB]) => {
  for (const wider of [join(ofA, ofB), widen(ofA, join(ofA, ofB))])
    assert.ok(fits(a, wider) && fits(b, wider));
  if (fits(a, ofB)) assert.ok(fits(a, meet(ofA, ofB)));
});

const tests = ['<', '<=', '=', '>=', '>', 'eqv?', 'zero?', 'negative?', 'even?', 'odd?'];
holds("a test's answer never rules out its operands", tests, ([a, ofA], [b, ofB], name) => {
  const { test: meaning, parameters, rest } = primitiveNamed(name);
  const count = rest === undefined ? parameters.length : 2;
  const values = [a, b].slice(0, count);
  const answer = answerOf(name, values);
  if (answer === undefined) return true;
  const refined = refine(meaning, [ofA, ofB].slice(0, count), answer);
  return values.every((value, i) => fits(value, refined[i]));
});

const operations = ['+', '-', '*', '/', 'quotient', 'remainder', 'modulo'];
holds('a result fits its description', operations, ([a, ofA], [b, ofB], name) => {
  const result = answerOf(name, [a, b]);
  return result === undefined || fits(result, resultOf(primitiveNamed(name), [ofA, ofB]));
});

test.run();
