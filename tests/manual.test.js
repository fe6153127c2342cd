/** The README's commands work, and the manual's links lead somewhere. */
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, repository, runCli, runNode } from './support/cli.js';

const read = (path) => readFileSync(join(repository, path), 'utf8');
const readme = read('README.md');
const blocks = (language) =>
  [...readme.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, text]) => text);

const cwd = folderWith({ 'samples/tour.scm': read('samples/tour.scm') });

// The npm commands are the ones that run this test.
const lines = blocks('sh').flatMap((block) => block.trim().split('\n'));
for (const line of lines.filter((each) => !each.startsWith('npm '))) {
  test(line, () => {
    const words = line.split(' ');
    const { status, stderr } =
      words[0] === 'node' ? runNode(words.slice(1), { cwd }) : runCli(words.slice(2), { cwd });
    assert.is(status, 0, stderr);
  });
}

test('the library example runs', () => {
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(repository, join(cwd, 'node_modules/schemec'), 'junction');
  const { stdout, stderr } = runNode(['--input-type=module', '-e', blocks('js')[0]], { cwd });
  assert.match(stdout, /^\d+ 0 \d+\n$/, stderr);
});

const anchorsOf = (path) =>
  [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads to a file or a heading, and the README lists every page', () => {
  const pages = readdirSync(join(repository, 'docs')).filter((name) => name.endsWith('.md'));
  for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
    const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, '');
    for (const [link, file, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file === '' ? page : join(dirname(page), file);
      assert.ok(existsSync(join(repository, target)), `${page} has ${link}`);
      assert.ok(anchor === '' || anchorsOf(target).includes(anchor), `${page} has ${link}`);
    }
    assert.ok(page === 'README.md' || readme.includes(`](${page})`), `the README lists ${page}`);
  }
});

test.run();
