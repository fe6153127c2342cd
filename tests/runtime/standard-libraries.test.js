/** Runs the checks in standard/, which between them must use every name that R7RS-small exports. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { openInputString } from '#runtime/ports/input.js';
import { readDatum } from '#runtime/read/reader.js';
import { stringOf } from '#runtime/text/string.js';
import { listToArray, Pair } from '#runtime/values.js';
import { folderWith, repository } from '../support/cli.js';
import { outputOf } from '../support/scheme.js';

const checkFolder = join(repository, 'tests/runtime/standard');
const libraryFolder = join(repository, 'runtime/scheme/scheme');
const textOf = (folder, name) => readFileSync(join(folder, name), 'utf8');
const readAll = (text) => readDatum(openInputString(stringOf(`(${text})`)));
const topics = readdirSync(checkFolder).filter((name) => /(?<!check)\.scm$/.test(name));

process.env.SCHEMEC_TEST = 'é';

for (const topic of topics) {
  for (const level of [0, 2]) {
    test(`${topic} at -O${level}`, async () => {
      const checks = textOf(checkFolder, topic);
      const output = await outputOf(checks, {
        level,
        filename: join(checkFolder, topic),
        args: [join(folderWith(), 'scratch é.txt')],
      });
      assert.is(output, '.'.repeat(checks.match(/^\(check/gm).length));
    });
  }
}

function exportsOf(file) {
  const declarations = listToArray(readAll(textOf(libraryFolder, file)).car).slice(2);
  return declarations
    .filter(({ car }) => car.name === 'export')
    .flatMap(({ cdr }) => listToArray(cdr))
    .map((item) => (item instanceof Pair ? item.cdr.cdr.car : item));
}

test('every exported name is used by a check', () => {
  const used = new Set(['check.scm', ...topics].map((name) => readAll(textOf(checkFolder, name))));
  for (const datum of used) if (datum instanceof Pair) used.add(datum.car).add(datum.cdr);
  const exported = readdirSync(libraryFolder).flatMap(exportsOf);
  assert.ok(exported.length > 500);
  assert.equal(
    exported.filter((symbol) => !used.has(symbol)).map(({ name }) => name),
    [],
  );
});

test('all the libraries can be imported together', async () => {
  const names = readdirSync(libraryFolder).map((file) => `(scheme ${file.replace('.sld', '')})`);
  assert.is(names.length, 16);
  assert.is(await outputOf(`(import ${names.join(' ')}) (write (exact->inexact 1))`), '1.0');
});

test.run();
