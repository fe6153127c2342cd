import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchChromium } from '../../support/chromium.js';
import { folderWith, runCli } from '../../support/cli.js';
import { needing } from '../../support/skip.js';

const source = String.raw`(import (scheme base) (scheme read) (scheme write))
(define (up x) (+ x 1))
(define (|</script><b>"];| x) (- x 1))
(define (classify x)
  (let ((kind (if (pair? x) 'pair 'other)))
    (write "</script><img src=x onerror=alert(1)><!--")
    (if (eq? kind 'pair)
        (if (pair? x) (car x) "never")
        0)))
(define step (if (read) up |</script><b>"];|))
(write (step (classify (read))))
(write (up (read)))
${';; The listing has to scroll.\n'.repeat(5000)}(write (string-length (read)))
`;

const inChromium = needing(test, 'chromium');
const complaints = [];
let browser, page;

async function open() {
  if (page === undefined) {
    const cwd = folderWith({ '<i>.scm': source });
    // As tagged objects, both targets of `step` would be inlined.
    const flags = ['--disable', 'convert-closures'];
    assert.equal(runCli(['report', '<i>.scm', ...flags], { cwd }), {
      stdout: '',
      stderr: '',
      status: 0,
    });
    browser = await launchChromium();
    page = await browser.newPage({ offline: true });
    page.setDefaultTimeout(60_000);
    page.on('console', (message) => complaints.push(message.text()));
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('request', (request) => /^http/.test(request.url()) && complaints.push(request.url()));
    await page.goto(pathToFileURL(join(cwd, '<i>.html')).href);
  } else {
    await page.reload();
  }
  await page.locator('.site').first().waitFor();
}

test.after.each(() => assert.equal(complaints.splice(0), []));
test.after(() => browser?.close());

const pane = (name) => page.getByLabel(name, { exact: true });
const site = (line, head) =>
  pane('Scheme').locator(`[data-line="${line}"] .site`, { hasText: head });
const selectedIn = (name) => pane(name).locator('.selected').first().innerText();

inChromium('a click on a call shows its targets, and why it was or was not inlined', async () => {
  await open();
  await site(11, 'step').click();
  assert.equal(await pane('Targets').getByRole('button').allInnerTexts(), [
    'up',
    '</script><b>"];',
  ]);
  assert.match(await pane('Details').innerText(), 'not inlined: it has 2 targets');
  await pane('Targets').getByText('up').click();
  assert.match(await selectedIn('Scheme'), '(define (up x)');
  await site(12, 'up').click();
  assert.match(await pane('Details').innerText(), 'inlines up');
  assert.is(await page.locator('b, i, img').count(), 0);
  assert.match(await page.title(), '<i>.scm');
});

inChromium('a dead branch is greyed, with the edge string that kills it', async () => {
  await open();
  const dead = pane('Scheme').locator('.dead');
  assert.equal(await dead.allInnerTexts(), ['"never"']);
  await dead.click();
  assert.match(
    await pane('Never runs').innerText(),
    /b\d+>b\d+ line 8 is infeasible[^]*b\d+>b\d+ line 5/,
  );

  await page.getByText('Show the graphs').click();
  await pane('After all passes').locator('svg').waitFor();
  assert.match(
    await pane('Before').and(page.locator('.canvas')).locator('.dead').textContent(),
    'never',
  );
  assert.ok((await page.locator('svg .infeasible').count()) > 0);
  assert.not.match(await pane('After all passes').textContent(), 'never');
});

inChromium('the keyboard leads from the source to the JavaScript and back', async () => {
  await open();
  await pane('Scheme').press('End');
  await page.keyboard.press('ArrowRight');
  await pane('Scheme').locator('.chosen', { hasText: 'string-length' }).waitFor();
  await pane('JavaScript').locator('.selected').first().waitFor();
  assert.match((await pane('JavaScript').locator('.selected').allInnerTexts()).join(), /length/i);

  await pane('Scheme').press('Home');
  await site(8, 'car').click();
  await pane('JavaScript').locator('.selected', { hasText: '.car' }).first().waitFor();
  await pane('Scheme').press('Home');
  await pane('JavaScript').locator('.row', { hasText: 'x.car' }).last().click();
  assert.match(await selectedIn('Scheme'), '(car x)');
});

inChromium('the IR is there pass by pass, with the time of each, in light and dark', async () => {
  await open();
  await page.keyboard.press('3');
  const names = await pane('Pass').locator('option').allInnerTexts();
  await pane('Pass').selectOption({ index: names.findIndex((name) => /^edge-strings/.test(name)) });
  await pane('After edge-strings').locator('.removed', { hasText: '"never"' }).waitFor();

  await page.getByRole('tab', { name: 'IR by pass' }).press('ArrowRight');
  assert.match(await page.getByRole('table').innerText(), /^edge-strings\s+\d+\.\d/m);
  const ground = () =>
    page.locator('body').evaluate((body) => globalThis.getComputedStyle(body).backgroundColor);
  const light = await ground();
  await page.getByText('Light / dark').click();
  assert.is.not(await ground(), light);
});

test('a program with an error gets no page, and the source is never overwritten', () => {
  const cwd = folderWith({ 'a.scm': '(write', 'b.scm': '1' });
  const { stdout, stderr, status } = runCli(['report', 'a.scm', '-o', '-'], { cwd });
  assert.equal([stdout, status], ['', 1]);
  assert.match(stderr, /^a\.scm:1:\d+: error/);
  assert.match(runCli(['report', 'b.scm', '-o', 'b.scm'], { cwd }).stderr, 'would overwrite');
});

test.run();
