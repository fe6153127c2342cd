/** Chromium's debugger, driven over its protocol as DevTools drives it, stops on Scheme lines. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SourceMapConsumer } from 'source-map';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { launchChromium } from '../../support/chromium.js';
import { folderWith, runCli } from '../../support/cli.js';
import { needing } from '../../support/skip.js';

const program = `(import (scheme base) (scheme write) (schemec js))
(define-foreign parcels "parcels" list)
(define (weigh parcel)
  (* 2 (vector-ref parcel 0)))
(define (total parcels)
  (if (null? parcels)
      0
      (+ (weigh (car parcels))
         (total (cdr parcels)))))
(display (total parcels))
`;
const html = '<script>parcels = [[1], [20]];</script><script src="main.js"></script>';

/** Opens the page, and gives the event by which the debugger learns of main.js. */
async function findScript(page, session, url) {
  const scripts = [];
  session.on('Debugger.scriptParsed', (script) => scripts.push(script));
  await page.goto(url);
  await session.send('Debugger.enable');
  return scripts.find((script) => script.url.endsWith('/main.js'));
}

/** Reloads the page, and gives the Scheme lines of the frames at each pause, innermost first. */
async function linesAtPauses(page, session, map) {
  const pauses = [];
  const resumptions = [];
  session.on('Debugger.paused', ({ callFrames }) => {
    const lines = callFrames.map(
      ({ location: { lineNumber, columnNumber } }) =>
        map.originalPositionFor({ line: lineNumber + 1, column: columnNumber }).line,
    );
    // The runtime's frames map to nothing.
    pauses.push(lines.filter((line) => line !== null));
    resumptions.push(session.send('Debugger.resume'));
  });
  await page.reload();
  await Promise.all(resumptions);
  return pauses;
}

needing(test, 'chromium')('a breakpoint on a Scheme line is hit, under its callers', async () => {
  // At -O1 weigh is inlined, so its call on line 8 has no frame.
  // prettier-ignore
  const expected = {
    '-O0': [[4, 8, 10], [4, 8, 9, 10]],
    '-O1': [[4, 10], [4, 9, 10]],
  };
  const browser = await launchChromium();
  try {
    for (const [level, pauses] of Object.entries(expected)) {
      const cwd = folderWith({ 'main.scm': program, 'index.html': html });
      assert.is(runCli(['build', level, 'main.scm', '--source-map'], { cwd }).status, 0);
      const page = await browser.newPage();
      page.setDefaultTimeout(120_000);
      const session = await page.context().newCDPSession(page);

      const script = await findScript(page, session, pathToFileURL(join(cwd, 'index.html')).href);
      assert.is(script.sourceMapURL, 'main.js.map');
      const text = readFileSync(new URL(script.sourceMapURL, script.url), 'utf8');
      const map = await new SourceMapConsumer(text);
      assert.is(map.sourceContentFor('main.scm'), program);

      const [{ line, column }] = map.allGeneratedPositionsFor({ source: 'main.scm', line: 4 });
      await session.send('Debugger.setBreakpointByUrl', {
        url: script.url,
        lineNumber: line - 1,
        columnNumber: column,
      });
      assert.equal(await linesAtPauses(page, session, map), pauses, level);
    }
  } finally {
    await browser.close();
  }
});

test.run();
