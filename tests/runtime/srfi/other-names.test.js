/** The libraries that are others under a second name, such as those of R7RS-large. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from '../../support/cli.js';
import { outputOf, runScheme } from '../../support/scheme.js';

const folder = join(repository, 'runtime/scheme');
const table = readFileSync(join(folder, 'other-names.scm'), 'utf8');
const entries = [...table.matchAll(/^\((\(.+?\)) \((.+)\)\)$/gm)];

function lastExportOf(library) {
  const text = readFileSync(join(folder, `${library.replaceAll(' ', '/')}.sld`), 'utf8');
  return text.match(/\(export\s[^)]*?([^\s()]+)\)/)[1];
}

test('each has the exports of its original', async () => {
  const imports = entries.map(([, name, original]) => `(only ${name} ${lastExportOf(original)})`);
  assert.ok(imports.length > 15);
  const program = `(import (scheme write) ${imports.join(' ')}) (display 1)`;
  assert.is(await outputOf(program), '1');
});

test('a binding is the same under both names', async () => {
  const program = `(import (scheme base) (scheme write) (scheme hash-table) (prefix (srfi 69) old-))
    (display (eq? hash-table-ref old-hash-table-ref))`;
  assert.is(await outputOf(program, { level: 0 }), '#t');
});

test('a program without imports does not get R7RS-large', async () => {
  const { stderr } = await runScheme('(ideque 1)');
  assert.match(stderr, 'unbound variable: ideque');
});

test.run();
