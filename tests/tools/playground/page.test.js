/**
 * The playground in Chromium, as static files under a path of a plain server. With SCHEMEC_CLI set,
 * the same tests drive what that command serves, which is how an installed package is checked.
 */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, extname, join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { compile, describePasses } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchChromium } from '../../support/chromium.js';
import { folderWith, runCli } from '../../support/cli.js';
import { PlaygroundPage, startPlayground } from '../../support/playground.js';
import { needing } from '../../support/skip.js';

const inChromium = needing(test, 'chromium');
const imports = '(import (scheme base) (scheme read) (scheme write))\n';
const complaints = [];
const servers = [];
const loaded = new Map();
let browser, page, ui, address, loadedAtFirst;

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  servers.push({ stop: () => server.close().closeAllConnections() });
  return { server, origin: `http://127.0.0.1:${server.address().port}` };
}

async function serveSite() {
  if (process.env.SCHEMEC_CLI) {
    servers.push(await startPlayground(process.env.SCHEMEC_CLI));
    return servers.at(-1).address;
  }
  const cwd = folderWith();
  assert.equal(runCli(['playground', '-o', 'a/b'], { cwd }), { stdout: '', stderr: '', status: 0 });
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
  const { origin } = await listen(({ url }, response) => {
    const path = join(cwd, url.replace(/\/$/, '/index.html'));
    response.setHeader('Content-Type', types[extname(path)]).end(readFileSync(path));
  });
  return `${origin}/a/b/`;
}

/** All the tests share one page, since a compiler that has warmed up is much quicker. */
async function open() {
  if (page !== undefined) return;
  address = await serveSite();
  browser = await launchChromium();
  const context = await browser.newContext({
    viewport: { width: 1300, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  ui = new PlaygroundPage((page = await context.newPage()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('dialog', (dialog) => complaints.push(dialog.message()));
  context.on('response', (response) => {
    const url = response.url();
    if (url.startsWith(address)) loaded.set(basename(url.slice(address.length)), url);
    else if (url.startsWith('http')) complaints.push(url);
  });
  // The compiler is held back, to show that the editor does not wait for it.
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await context.route('**/compiler.js', (route) => released.then(() => route.continue()));
  await page.goto(address);
  await ui.editor.pressSequentially(';');
  loadedAtFirst = [...loaded.values()];
  release();
  await ui.settle();
  await context.unrouteAll();
}

async function start(source) {
  await open();
  await ui.write(source);
}

test.after.each(() => assert.equal(complaints.splice(0), []));
test.after(async () => {
  await browser?.close();
  for (const server of servers) server.stop();
});

const option = (name, group = 'Options') => ui.named(group).getByLabel(name, { exact: true });
const listed = (name) => ui.named(name).getByRole('button').allInnerTexts();
const linkTo = (draft, version = 1) =>
  `${address}#v${version}/${deflateSync(JSON.stringify(draft)).toString('base64url')}`;

async function choose(name, value) {
  await option(name).selectOption(value);
  await ui.settle();
}

inChromium('it takes keys after under 500 kB, and opens on a tour that runs', async () => {
  await open();
  let bytes = 0;
  for (const url of loadedAtFirst) bytes += gzipSync(await (await fetch(url)).text()).length;
  assert.ok(bytes > 50_000 && bytes < 500_000, `${bytes} bytes`);
  assert.match(await ui.text(), /^;;; Change anything/);
  assert.is(await ui.run(), '("all sides alike" "sides differ")\n(5 19)');
  assert.ok(loaded.has('compiler.js'));
  assert.not.match([...loaded.keys()].join(), /graphviz|solver/);
});

inChromium('the editor colours, indents, matches brackets and completes', async () => {
  await start(imports);
  await page.keyboard.type('(define (halve number)\n(if (odd? number) ; (\n")"\n(quot');
  await page.getByRole('option', { name: 'quotient', exact: true }).click();
  await page.keyboard.type(' numb');
  await page.getByRole('option', { name: 'number', exact: true }).click();
  await page.keyboard.type(' 2)))');
  const expected = `${imports}(define (halve number)
  (if (odd? number) ; (
      ")"
      (quotient number 2)))`;
  assert.is(await ui.text(), expected);
  assert.equal(await ui.editor.locator('.keyword').allInnerTexts(), ['import', 'define', 'if']);
  assert.equal(await ui.editor.locator('.string').allInnerTexts(), ['")"']);
  const matched = ui.editor.locator('.cm-line:has(.cm-matchingBracket)');
  assert.match((await matched.allInnerTexts()).join(), /^\(define.*quotient/);

  await ui.write(expected.replace(/^ +/gm, ''));
  await ui.editor.press('ControlOrMeta+a');
  await ui.editor.press('ControlOrMeta+i');
  assert.is(await ui.text(), expected);
  await ui.write('(import (scheme ');
  await page.keyboard.type('cx');
  await page.getByRole('option', { name: 'scheme cxr' }).waitFor();
});

inChromium('errors and warnings are underlined, and an error links to its line', async () => {
  await start(`${imports}(write 1)\n(let ((x)) x)`);
  assert.match(await ui.editor.locator('.cm-lintRange-error').first().innerText(), /[(x]/);
  assert.match(await ui.named('Problems').innerText(), /^Line 3 /);
  assert.match(await ui.run(), /^main\.scm:3:\d+: error/);

  await ui.write(`${imports}(write 1)\n\n  (car (read))\n(mistake)`);
  await ui.editor.locator('.cm-lintRange-warning', { hasText: 'mistake' }).waitFor();
  assert.is(await ui.editor.locator('.cm-lintRange-error').count(), 0);
  assert.match(await ui.run(), /^1main\.scm:4:3: error: car: expected a pair/);
  await page.getByText('exited with status 70').waitFor();
  await ui.output.getByRole('link').click();
  assert.is((await ui.editor.locator('.chosen').allInnerTexts()).join(''), '(car (read))');
});

inChromium('a program reads the input box, and has files of its own and timers', async () => {
  await start(`(import (scheme base) (scheme file) (scheme read) (scheme write) (schemec js))
(with-output-to-file "a" (lambda () (write (read))))
(write (call-with-input-file "a" read))
(await (js-new (js-global "Promise") (lambda (go no) ((js-global "setTimeout") go 20))))
(display (read-line))`);
  await ui.named('Standard input').fill('(λ 1) <b>rest</b>');
  assert.is(await ui.run(), '(λ 1) <b>rest</b>');
  assert.is(await page.locator('b').count(), 0);
  await ui.named('Standard input').fill('');
});

inChromium('macros run their code in the compiler, and eval and R6RS files work', async () => {
  await start(`(import (rnrs) (rnrs eval))
(define-syntax cube
  (lambda (form) (syntax-case form () ((_ n) (expt (syntax->datum #'n) 3)))))
(define port (open-file-input/output-port "a"))
(put-bytevector port (u8-list->bytevector '(1 2 3)))
(set-port-position! port 1)
(write (list (cube 7) (get-u8 port) (eval '(+ 1 2) (environment '(rnrs)))))
(guard (e ((i/o-file-already-exists-error? e) (write 'exists))) (open-file-output-port "a"))`);
  assert.is(await ui.run(), '(343 2 3)exists');
  await (await ui.openView('Expansion')).getByText('343').waitFor();

  // A macro runs as soon as a link is opened, so it must not get to JavaScript.
  await ui.write(`(import (rnrs) (schemec js))
(define-syntax m (lambda (form) (js-global "indexedDB") 1))
(m)`);
  assert.match(await ui.named('Problems').innerText(), /cannot/);
});

inChromium('output comes as it is printed, a flood is bounded, and Stop ends a loop', async () => {
  await start(`${imports}(display "so far")\n(let loop () (loop))`);
  await ui.editor.press('ControlOrMeta+Enter');
  await ui.output.getByText('so far').waitFor();
  await ui.button('Stop').click();
  await page.getByText('stopped').waitFor();
  assert.is(await page.locator('iframe').count(), 0);

  await ui.write(`${imports}(do ((i 0 (+ i 1))) ((= i 50000) (car i)) (write i) (newline))`);
  const flood = await ui.run();
  assert.match(flood, /^0\n1\n[^]*\n1999\nToo much output[^]*\n49999\nmain\.scm:2:\d+: error/);
  assert.ok(flood.length < 20_000);
  await ui.write(`${imports}(let loop () (display "x") (loop))`);
  await ui.button('Run').click();
  await ui.output.getByText('Too much output').waitFor();
  await page.keyboard.press('ControlOrMeta+.');
  assert.ok(await ui.button('Stop').isDisabled());
  assert.ok((await ui.output.textContent()).length < 110_000);

  await ui.write(`${imports}(define (f n) (+ 1 (f n)))\n(write (f 0))`);
  assert.match(await ui.run(), /error: .*recursion/);
});

inChromium('a program reaches neither the page, nor its storage, nor the network', async () => {
  await open();
  let connections = 0;
  const { server, origin } = await listen((_, response) => response.end());
  server.on('connection', () => connections++);
  await ui.write(`(import (scheme base) (scheme write) (schemec js))
(define (try name thunk)
  (display name)
  (display (guard (e (#t " no\\n")) (if (js-undefined? (await (thunk))) " no\\n" " yes\\n"))))
(define url "${origin}/")
(try "Math" (lambda () (js-global "Math")))
(try "document" (lambda () (js-global "document")))
(try "localStorage" (lambda () (js-global "localStorage")))
(try "indexedDB" (lambda () (js-call (js-global "indexedDB") "open" "a")))
(try "caches" (lambda () (js-call (js-global "caches") "keys")))
(try "eval" (lambda () ((js-global "eval") "1")))
(try "fetch" (lambda () ((js-global "fetch") url (js-object "mode" "no-cors"))))
(try "importScripts" (lambda () ((js-global "importScripts") url) #t))
(try "WebSocket"
  (lambda ()
    (js-new (js-global "Promise")
      (lambda (go no)
        (let ((socket (js-new (js-global "WebSocket") (string-append "ws" (string-copy url 4)))))
          (js-set! socket "onopen" go)
          (js-set! socket "onerror" no))))))
(display (js-global "origin"))`);
  const refused = 'document localStorage indexedDB caches eval fetch importScripts WebSocket';
  assert.is(await ui.run(), `Math yes\n${refused.replace(/ |$/g, ' no\n')}null`);
  await ui.write(
    `(import (scheme base) (schemec js))\n(define-foreign f "${origin}/m.js" "f" -> any)\n(f)`,
  );
  assert.match(await ui.run(), 'TypeError');
  assert.is(connections, 0);
  // The count can move.
  await fetch(origin);
  assert.is(connections, 1);
});

const analysed = `${imports}(define (up x) (+ x 1))
(define (|<b>"];| x) (- x 1))
(define (same p) p)
(define rise (same up))
(define fall (same |<b>"];|))
(define items (list (read)))
(define (classify x)
  (let ((kind (if (pair? x) 'pair 'other)))
    (write x)
    (if (eq? kind 'pair)
        (if (pair? x) (car x) "never")
        (vector-length x))))
(write (fall (rise (classify (read)))))
(write (if (pair? items) items "empty"))`;

inChromium(
  'arrows lead from a call to its targets, and to a variable from its values',
  async () => {
    await start(analysed);
    await ui.pointAt('(rise ');
    await page.locator('.arrow.call').nth(1).waitFor({ state: 'attached' });
    assert.equal(await listed('Targets'), ['up', '<b>"];']);
    const tip = await page.locator('.arrow.call rect').nth(1).boundingBox();
    const line = await ui.editor.locator('.cm-line').nth(1).boundingBox();
    assert.ok(Math.abs(tip.y - line.y) < 4 && Math.abs(tip.x - line.x) < 10);

    await ui.pointAt(' p)');
    await page.locator('.arrow.flow').nth(1).waitFor({ state: 'attached' });
    assert.equal(await listed('Flows to p'), ['up', '<b>"];']);
    await ui.pointAt(' items ');
    assert.match(await ui.named('Flows to items').innerText(), /^pair\s+made by list line 7/);
    await ui.pointAt('kind ');
    assert.is(await ui.named('Flows to kind').innerText(), 'symbol');

    // The cursor points too.
    await ui.clickAt('(rise ');
    await page.mouse.move(0, 0);
    for (const [cfa, targets] of [
      ['1cfa', 1],
      ['maxsat', 2],
      ['0cfa', 2],
    ]) {
      await choose('CFA', cfa);
      await page.getByText(`by ${cfa}`, { exact: true }).waitFor();
      assert.is((await listed('Targets')).length, targets);
    }
    assert.match([...loaded.keys()].join(), 'embedded-solver');
    assert.is(await page.locator('b').count(), 0);
  },
);

inChromium('dead branches are dimmed, each with what kills it', async () => {
  await start(analysed);
  const dead = () => ui.editor.locator('.dead').allInnerTexts();
  assert.equal(await dead(), ['"never"', '"empty"']);
  const epitaphs = ui.editor.locator('[data-epitaph]');
  assert.match(await epitaphs.first().getAttribute('data-epitaph'), /^dead after \[b\d+>b\d+/);
  assert.is(await epitaphs.last().getAttribute('data-epitaph'), 'dead by 0cfa');
  await ui.pointAt('"never"');
  assert.match(
    await ui.named('Never runs').innerText(),
    /line 12 is infeasible[^]*b\d+>b\d+ line 9/,
  );
  await page.locator('.arrow.cause').first().waitFor({ state: 'attached' });
  await choose('Edge strings', 'k = 0');
  assert.equal(await dead(), ['"empty"']);
  await choose('Edge strings', 'k = 2');
});

inChromium('a choice in any pane lights up the others', async () => {
  await start(analysed);
  const selected = async (view) => {
    await view.locator('.selected').first().waitFor();
    return (await view.locator('.selected').allTextContents()).join();
  };
  const chosen = async () => (await ui.editor.locator('.chosen').allInnerTexts()).join('');
  for (const name of ['Expansion', 'IR', 'Flow graph', 'JavaScript']) {
    const view = await ui.openView(name);
    await ui.clickAt('(vector-length');
    assert.match(await selected(view), /length/, name);
    if (name === 'Flow graph') await view.locator('.node', { hasText: '(car ' }).first().click();
    else await ui.clickAt(name === 'JavaScript' ? '.car' : '(car ', view);
    assert.match(await chosen(), /\((car|pair\?) x\)/, name);
  }
  assert.ok(loaded.has('graphviz.js'));

  await ui.button('Split').click();
  await page.getByRole('tab', { name: 'IR', exact: true }).last().click();
  const [code, terms] = [ui.named('Code'), ui.named('Terms')];
  await terms.locator('.row', { hasText: '(vector-length ' }).first().click();
  assert.match(await selected(code), '.length');
  await terms.press('Home');
  await terms.press('ArrowDown');
  assert.match(await selected(terms), /^ *\(b\d+/);
  await ui.button('Split').click();
});

inChromium('the IR is there after any pass, and the graph at each stage', async () => {
  await start(analysed);
  const ir = await ui.openView('IR');
  await ui.named('After pass').selectOption('lower 1');
  await ir.getByText('@classify').first().waitFor();
  await ui.button('Later change').click();
  await ir.locator('.added, .removed').first().waitFor({ state: 'attached' });
  await ui.named('After pass').selectOption('edge-strings 1');
  await ui.named('Changes only').check();
  await ir.locator('.removed', { hasText: '"never"' }).waitFor();

  const graph = await ui.openView('Flow graph');
  await ui.clickAt('"never"');
  await graph.locator('.node.dead', { hasText: 'never' }).waitFor();
  await graph.locator('.edge.infeasible').first().waitFor({ state: 'attached' });
  await ui.named('Stage').selectOption('after all passes');
  await graph.locator('.node', { hasText: 'never' }).waitFor({ state: 'detached' });
  assert.ok((await graph.locator('.node').count()) > 1);
});

inChromium('each switch and level gives the code that the command line gives', async () => {
  await start(analysed);
  await ui.openView('JavaScript');
  const expectCode = async (options) => {
    await ui.settle();
    const { code } = await compile(analysed, { ...options, filename: 'main.scm' });
    const squeeze = (text) => text.replace(/\s|maxDepth: \w+/g, '');
    assert.is(
      squeeze(await ui.named('Code').textContent()),
      squeeze(code.split('// The program')[1]),
    );
  };
  await ui.named('Options').getByRole('button', { name: 'Passes' }).click();
  assert.is(await page.getByRole('switch').count(), describePasses().length);
  await option('inline').uncheck();
  await expectCode({ disable: ['inline'] });
  await option('Level').selectOption('-O0');
  assert.is(await page.getByRole('switch', { checked: true }).count(), 0);
  await option('shrink').press('Space');
  await expectCode({ level: 0, enable: ['shrink'] });
  await option('Level').selectOption('-O2');
  await expectCode({});
  await ui.named('Options').getByRole('button', { name: 'Passes' }).click();
});

inChromium('two configurations are compared: code, counts, times and outputs', async () => {
  await open();
  await ui.named('Examples').selectOption('Objects that never escape');
  await ui.named('Standard input').fill('1000');
  await ui.named('Difference').locator('.removed', { hasText: 'class point' }).waitFor();
  await ui.button('Measure both').click();
  await page.getByText('The outputs agree').waitFor();
  const row = (name) => page.getByRole('row', { name }).innerText();
  assert.match(await row('Baseline'), /\s1,001\s+[\d.]+ ms$/);
  assert.match(await row('Current'), /\s0\s+[\d.]+ ms$/);

  await ui.write('(write (random 1.))\n(write (real-time))');
  await page.getByText('-O2 --disable flatten → -O2').waitFor();
  await ui.button('Measure both').click();
  await page.getByText('The outputs differ at line 1').waitFor();
  await option('Level', 'Baseline').selectOption('-O2');
  await page.getByText('The code is the same').waitFor();
  await ui.openView('JavaScript');
});

inChromium('a link holds everything and runs nothing, and the draft survives', async () => {
  const source = `${imports}(display "</script><img src=x onerror=alert(1)> λ")`;
  await start(source);
  await choose('CFA', '1cfa');
  await ui.named('Standard input').fill('in');
  await ui.button('Copy link').click();
  await ui.button('Copied').waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.is(link, page.url());

  await ui.write('(own draft)');
  await choose('CFA', '0cfa');
  await ui.named('Standard input').fill('');
  await page.reload();
  assert.is(await ui.text(), '(own draft)');

  await page.goto('about:blank');
  await page.goto(link);
  await ui.settle();
  assert.equal(
    [
      await ui.text(),
      await option('CFA').inputValue(),
      await ui.named('Standard input').inputValue(),
    ],
    [source, '1cfa', 'in'],
  );
  assert.equal(
    [await ui.output.textContent(), await page.locator('#ending').textContent()],
    ['', ''],
  );
  assert.is(await ui.run(), '</script><img src=x onerror=alert(1)> λ');
  assert.is(await page.locator('img').count(), 0);

  await page.goto(linkTo({ source: '(stored)', options: { level: 1, cfa: 7, disable: ['gone'] } }));
  await ui.editor.getByText('stored').waitFor();
  assert.equal(
    [await option('Level').inputValue(), await option('CFA').inputValue()],
    ['-O1', '0cfa'],
  );
  for (const [url, reason] of [
    [link.slice(0, -9), 'damaged or cut short'],
    [linkTo({ source: '1' }, 2), 'later version'],
    [linkTo({ source: ' '.repeat(5e6) }), 'too large'],
  ]) {
    await page.goto(url);
    await page.getByRole('alert').getByText(reason).waitFor();
  }
  await page.goto(address);
  assert.is(await ui.text(), '(own draft)');
});

inChromium('it works by keyboard, in light and dark, and at the width of a phone', async () => {
  await start(`${imports}(write 42)`);
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  await ui.output.getByText('42').waitFor();
  await page.getByRole('tab', { name: 'JavaScript' }).press('ArrowRight');
  await page.getByRole('tabpanel', { name: 'Compare' }).waitFor();
  const wide = (await ui.editor.boundingBox()).width;
  await page.getByRole('separator').press('ArrowRight');
  assert.ok((await ui.editor.boundingBox()).width > wide);

  const body = page.locator('body');
  const ground = () => body.evaluate((each) => globalThis.getComputedStyle(each).backgroundColor);
  const light = await ground();
  await page.emulateMedia({ colorScheme: 'dark' });
  assert.is.not(await ground(), light);
  await ui.button('Light or dark').click();
  assert.is(await ground(), light);

  await page.setViewportSize({ width: 360, height: 740 });
  for (const view of ['Expansion', 'IR', 'JavaScript', 'Compare']) {
    await ui.openView(view);
    assert.is(await page.locator('html').evaluate((root) => root.scrollWidth), 360);
  }
  for (const part of [ui.editor, ui.button('Stop'), ui.output]) {
    const { x, width } = await part.boundingBox();
    assert.ok(x >= 0 && x + width <= 360);
  }
});

test.run();
