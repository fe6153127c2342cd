/** The samples build cleanly. `schemec bench` runs the benchmarks, which are too slow for here. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from '../support/cli.js';
import { outputOf } from '../support/scheme.js';

const samples = join(repository, 'samples');
const programs = ['benchmarks', 'idioms', 'cliffs'].flatMap((folder) =>
  readdirSync(join(samples, folder)).map((name) => join(folder, name)),
);

for (const name of programs.filter((each) => each.endsWith('.scm'))) {
  test(`${name} builds with no warning, and has an input and an answer`, async () => {
    const filename = join(samples, name);
    const source = readFileSync(filename, 'utf8');
    const { diagnostics } = await compile(source, { filename, verify: true });
    assert.equal(
      diagnostics.map(({ message }) => message),
      [],
    );
    assert.ok(existsSync(filename.replace(/scm$/, 'input')));
    assert.ok(existsSync(filename.replace(/scm$/, 'out')));
  });
}

test('the tour describes its shapes and adds up their areas', async () => {
  assert.is(
    await outputOf(readFileSync(join(repository, 'samples/tour.scm'), 'utf8')),
    'shapes: ("all sides alike" "sides differ" "sides differ")\ntwice their area: 53\n',
  );
});

test.run();
