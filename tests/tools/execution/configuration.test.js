import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { parseConfiguration } from '#tools/cli/compile-options.js';
import { drawConfiguration } from '#tools/differential/draw-configuration.js';
import { Random } from '#tools/differential/random.js';
import { flagsOf } from '#tools/execution/configuration.js';
import { joinWords, splitWords } from '#compiler/shell-words.js';

test('words come back from a command line as they went in', () => {
  fc.assert(
    fc.property(fc.array(fc.string()), (words) =>
      assert.equal(splitWords(joinWords(words)), [...words]),
    ),
    { seed: 1 },
  );
  assert.equal(splitWords(`a\\ b "c \\" $d" 'e'f`), ['a b', 'c " $d', 'ef']);
  assert.throws(() => splitWords(`a 'b`), /unclosed quote/);
});

test('every drawn configuration is what its flags say', () => {
  const passes = { builtIn: [{ name: 'a' }, { name: 'b' }], plugins: ['mine'] };
  const fixed = { plugins: ['my pass.mjs'], libraryPaths: ['x', 'y'], edgeK: 5 };
  const random = new Random('configurations');
  for (let i = 0; i < 100; i++) {
    const drawn = drawConfiguration(random, fixed, passes);
    assert.equal(parseConfiguration(joinWords(flagsOf(drawn))), drawn);
    assert.is(drawn.edgeK, 5);
    assert.ok(drawn.passes?.includes('mine') ?? !drawn.disable?.includes('mine'));
  }
});

test.run();
