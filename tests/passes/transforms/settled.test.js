import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { Compilation } from '#compiler/pipeline/compilation.js';
import { builtInPipeline } from '#passes/pipeline.js';

/** Unless it is loaded, `shrink` remembers nothing from one run to the next. */
const forgetful = (steps) =>
  steps.map(({ pass, level }) => ({
    level,
    pass: pass.name === 'shrink' ? { ...pass, load: undefined } : pass,
  }));

for (const name of ['tour', 'benchmarks/parser-combinators']) {
  test(`skipping the lambdas that are settled changes nothing in ${name}`, async () => {
    const source = readFileSync(new URL(`../../../samples/${name}.scm`, import.meta.url), 'utf8');
    const build = async (pipeline) =>
      (await new Compilation(source, { emit: 'ssa' }, pipeline).compile()).code;
    const { early, late } = builtInPipeline;
    const expected = await build({ early: forgetful(early), late: forgetful(late) });
    assert.match(expected, '(lambda @main');
    assert.is(await build(builtInPipeline), expected);
  });
}

test.run();
