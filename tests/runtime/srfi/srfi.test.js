/** Runs the Scheme programs in this folder, and checks that they use every name of every SRFI. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from '../../support/cli.js';
import { outputOf, runScheme } from '../../support/scheme.js';

function filesIn(folder, extension) {
  return readdirSync(join(repository, folder))
    .filter((name) => name.endsWith(extension) && name !== 'checks.scm')
    .map((name) => {
      const path = join(repository, folder, name);
      return { name, path, text: readFileSync(path, 'utf8') };
    });
}

const programs = filesIn('tests/runtime/srfi', '.scm');
const libraries = filesIn('runtime/scheme/srfi', '.sld');
const wordsOf = (text) => text.replace(/;.*|"[^"]*"/g, '').split(/[\s()']+/);
const importOf = (library) => `(srfi ${parseInt(library.name)})`;

for (const { name, path, text } of programs) {
  const checks = text.match(/^ *\(check(-fault)? /gm).length;
  for (const level of [0, 2]) {
    test(`${name} passes at -O${level}`, async () => {
      assert.is(await outputOf(text, { filename: path, level }), `${checks} passed\n`);
    });
  }
}

for (const library of libraries) {
  test(`every name of ${importOf(library)} is tested`, () => {
    // A name that two SRFIs share need be tested only once.
    assert.ok(programs.some(({ text }) => text.includes(importOf(library))));
    const used = new Set(programs.flatMap(({ text }) => wordsOf(text)));
    const exported = library.text
      .replace(/\(rename \S+ ([^\s()]+)\)/g, '$1')
      .match(/\(export\s+([^)]+)\)/)[1]
      .split(/\s+/);
    assert.equal(
      exported.filter((name) => !used.has(name)),
      [],
    );
  });
}

test('all can be imported together', async () => {
  const imports = `(scheme base) (scheme cxr) (scheme write) ${libraries.map(importOf).join(' ')}`;
  assert.is(await outputOf(`(import ${imports}) (display (map car '((1))))`), '(1)');
});

for (const [form, message] of [
  ['(and-let* ((a b c)) 1)', 'expected name, (expression) or (name expression)'],
  ['(cut list <...> 1)', '<...> must come last'],
]) {
  test(`${form} is a syntax error`, async () => {
    const { status, stderr } = await runScheme(`(import (srfi 2) (srfi 26))\n${form}`);
    assert.is(status, 1);
    assert.match(stderr, 'test.scm:2:1: error');
    assert.match(stderr, message);
  });
}

test.run();
