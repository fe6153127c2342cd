/** Compiled files in Chromium, under a policy that allows no eval and no inline script. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchChromium } from '../../support/chromium.js';
import { repository } from '../../support/cli.js';
import { needing } from '../../support/skip.js';

const inChromium = needing(test, 'chromium');
const contentTypes = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
const files = new Map();
const server = createServer(({ url }, response) => {
  response.writeHead(files.has(url) ? 200 : 204, {
    'Content-Type': `${contentTypes[extname(url)]}; charset=utf-8`,
    'Content-Security-Policy': "default-src 'self'",
    'Cache-Control': 'no-store',
  });
  response.end(files.get(url));
});

let browser;
let page;
const lines = [];

/** Serves these files, opens /index.html, and gives the lines that the console has got so far. */
async function open(served) {
  if (browser === undefined) {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await launchChromium();
    page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    page.on('console', (message) =>
      lines.push(`${message.type() === 'log' ? '' : '! '}${message.text()}`),
    );
    page.on('pageerror', (error) => lines.push(`uncaught ${error.message}`));
  }
  for (const [name, text] of Object.entries(served)) files.set(`/${name}`, text);
  lines.length = 0;
  await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
  return lines;
}

test.after(async () => {
  await browser?.close();
  server.close();
});

const read = (path) => readFileSync(join(repository, path), 'utf8');
const build = async (filename, options) =>
  (await compile(read(filename), { filename: join(repository, filename), ...options })).code;
const script = '<script src="main.js"></script>';
const module = '<script type="module" src="main.js"></script>';

inChromium(
  'the sample page steps through the answers, and starts again on a new size',
  async () => {
    const printed = await open({
      'index.html': read('samples/page/index.html'),
      'style.css': read('samples/page/style.css'),
      'main.js': await build('samples/page/main.scm'),
    });
    const sees = (text) => page.getByText(text, { exact: true }).waitFor();
    const queens = async () =>
      (await page.locator('td').allTextContents()).flatMap((text, i) => (text ? [i] : []));
    await sees('Answer 1');
    await page.fill('#size', '4');
    assert.equal(await queens(), [2, 4, 11, 13]);
    await page.click('#next');
    await sees('Answer 2');
    assert.equal(await queens(), [1, 7, 8, 14]);
    await page.click('#next');
    await sees('Answers in all: 2');
    await page.fill('#size', '0');
    await sees('Choose a size from 1 to 12.');
    assert.equal(printed, []);
  },
);

inChromium('one output runs as a script and as a module, eval and errors included', async () => {
  const { code } = await compile(
    "(display (eval '(+ 1 2) (environment '(scheme base))))\n(car 1)",
    { level: 1 },
  );
  for (const tag of [script, module]) {
    assert.equal(await open({ 'index.html': tag, 'main.js': code }), [
      '3',
      '! input.scm:2:1: error: car: expected a pair, got 1',
    ]);
  }
});

inChromium('two compiled modules work in one page', async () => {
  const library = await build('tests/runtime/interop/shapes.sld');
  const main = `import * as a from './a.js'; import * as b from './b.js';
    console.log(a.depth(100000, () => b.depth(100000, () => a.treeSize(b.upto(3)))));`;
  const served = { 'index.html': module, 'main.js': main, 'a.js': library, 'b.js': library };
  assert.equal(await open(served), ['200004']);
});

const needsOutside = /-file\b|file-exists|get-environment|\(load /;
for (const name of readdirSync(join(repository, 'tests/programs'), { recursive: true }).sort()) {
  const path = (extension) => join('tests/programs', name.replace(/\.scm$/, extension));
  if (!name.endsWith('.scm') || existsSync(join(repository, path('.input')))) continue;
  if (needsOutside.test(read(path('.scm')))) continue;
  inChromium(`${name} prints the same on the console`, async () => {
    const printed = await open({ 'index.html': script, 'main.js': await build(path('.scm')) });
    assert.fixture(printed.join('\n'), read(path('.out')).replace(/\n$/, ''));
  });
}

test.run();
