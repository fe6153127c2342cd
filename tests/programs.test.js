/** Every tests/programs/TOPIC/NAME.scm prints its NAME.out, however it is compiled. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { flagsOf } from '#tools/execution/configuration.js';
import { repository } from './support/cli.js';
import { runScheme } from './support/scheme.js';

/** Every level, and each pass off in turn. One that does nothing to this program need not be. */
async function configurationsFor(source, filename) {
  const { stats } = await compile(source, { filename, emit: 'ssa' });
  const fired = new Set(stats.filter(({ applied }) => applied > 0).map(({ name }) => name));
  return [
    ...[0, 1, 2, 3].map((level) => ({ level })),
    ...[...fired].map((name) => ({ level: 2, disable: [name] })),
  ];
}

// `node tests/programs.test.js WORD` runs the programs whose paths hold the word.
const folder = join(repository, 'tests/programs');
const programs = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.scm') && name.includes(process.argv[2] ?? ''))
  .sort();

for (const name of programs) {
  test(name, async () => {
    const filename = relative('.', join(folder, name));
    const sibling = (extension) => filename.replace(/\.scm$/, extension);
    const source = readFileSync(filename, 'utf8');
    const expected = readFileSync(sibling('.out'), 'utf8');
    const input = existsSync(sibling('.input')) ? readFileSync(sibling('.input')) : '';
    for (const configuration of await configurationsFor(source, filename)) {
      const flags = flagsOf(configuration).join(' ');
      const options = { ...configuration, filename, input, verify: true };
      const { stdout, stderr, status } = await runScheme(source, options).catch((error) => {
        throw Object.assign(error, { message: `with ${flags}: ${error.message}` });
      });
      assert.is(status, 0, `with ${flags}: ${stderr}`);
      assert.fixture(stdout, expected, `with ${flags}, the output differs`);
    }
  });
}

test.run();
