/** The README's commands work, the manual's example is true, and its links and paths lead somewhere. */
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cliPath, folderWith, repository, runCli, runNode } from './support/cli.js';
import { startPlayground } from './support/playground.js';

const read = (path) => readFileSync(join(repository, path), 'utf8');
const readme = read('README.md');
const blocks = (language, page = readme) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, text]) => text);

const cwd = folderWith({ 'samples/tour.scm': read('samples/tour.scm') });

// The npm commands are the ones that run this test.
const lines = blocks('sh').flatMap((block) => block.trim().split('\n'));
for (const line of lines.filter((each) => !each.startsWith('npm '))) {
  test(line, async () => {
    if (line === 'npx schemec playground') {
      const { address, stop } = await startPlayground(cliPath, []);
      return assert.is((await fetch(address).finally(stop)).status, 200);
    }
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

test('the architecture page shows what the compiler gives at each stage', async () => {
  const page = read('docs/architecture.md');
  const [source, cps, ssa] = blocks('scheme', page);
  for (const [emit, shown] of Object.entries({ cps, ssa, js: blocks('js', page)[0] })) {
    const { code } = await compile(source, { emit, disable: ['unroll', 'deep-recursion'] });
    const [procedure] = code.match(
      /^\(lambda @sum-of .*\n(?: .*\n)+|^function sum_of\([^]*?\n}\n/m,
    );
    const plain = procedure.replace(/ :\d+:\d+/g, '').replace(/\(the \(.*?\) ([^\s()]+)\)/g, '$1');
    assert.fixture(shown, plain);
  }
});

const docs = readdirSync(join(repository, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...docs.map((name) => `docs/${name}`)];

test('every path that a page names is there', () => {
  const inRepository =
    /(?<![\w./-])(?:compiler|docs|passes|runtime|samples|scripts|tests|tools)\/[\w./-]*\w/g;
  const missing = pages
    .flatMap((page) => read(page).match(inRepository) ?? [])
    .filter((path) => !existsSync(join(repository, path)));
  assert.equal(missing, []);
});

const anchorsOf = (path) =>
  [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link leads to a file or a heading, and the README lists every page', () => {
  for (const page of pages) {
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
