/** A sweep of sizes, on both sides of each count at which the compiler changes its ways. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { mostRegisters } from '#compiler/codegen/stack.js';
import { longestBoundedChain } from '#compiler/default-limits.js';
import { mostArguments } from '#runtime/arguments.js';
import { outputOf } from '../../support/scheme.js';
import { sizedPrograms } from './sized-programs.js';

const around = (threshold) => [threshold - 1, threshold, threshold + 1];

/** A frame's slots, counted values and lifting, consed lists, and long argument lists. */
const everywhere = [3, 4, 6, 7, 9, 30, ...around(mostArguments)];
const registers = [mostRegisters - 10, mostRegisters + 1];
const nesting = around(60);
const besides = {
  fields: [5100],
  parameters: registers,
  'captured variables': registers,
  locals: registers,
  'loop variables': registers,
  'nested conditionals': nesting,
  'clauses of cond': nesting,
  'a chain of bounded calls': [...around(longestBoundedChain), 400],
};

for (const [name, programOf] of Object.entries(sizedPrograms)) {
  test(`sizes: ${name}`, async () => {
    for (const size of [...everywhere, ...(besides[name] ?? [])]) {
      const { source, expected } = programOf(size);
      for (const level of [0, 2]) {
        assert.is(await outputOf(source, { level }), expected, `${size} at -O${level}`);
      }
    }
  });
}

test('a closure may have more variables than a JavaScript call has arguments', async () => {
  const { source, expected } = sizedPrograms['captured variables'](70_000);
  assert.is(await outputOf(source, { level: 0, verify: false }), expected);
});

test.run();
