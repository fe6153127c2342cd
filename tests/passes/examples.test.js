/** docs/passes.md has a section for every pass, and its examples show what the passes really do. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtInPipeline } from '#passes/pipeline.js';
import { repository } from '../support/cli.js';
import { afterPasses } from '../support/ir.js';

const page = readFileSync(join(repository, 'docs/passes.md'), 'utf8');
const steps = [...builtInPipeline.early, ...builtInPipeline.late];
const passes = new Map(steps.map(({ pass }) => [pass.name, pass]));

test('every pass has its section', () => {
  assert.equal(page.match(/(?<=^## ).*/gm).sort(), [...passes.keys()].sort());
});

for (const [, before, names, after] of page.matchAll(
  /;; before\n([^]*?);; after (.*)\n([^]*?)```/g,
)) {
  test(`the example of ${names}`, () => {
    const result = afterPasses(before, ...names.split(', ').map((name) => passes.get(name)));
    assert.fixture(result, afterPasses(after));
    assert.is.not(result, afterPasses(before));
  });
}

test.run();
