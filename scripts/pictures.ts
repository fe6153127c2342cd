/** `npm run pictures`: photographs the report of a small program, as docs/report.png. */
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Locator } from 'playwright-core';
import { withScratchFolder } from '../tools/execution/scratch.js';

await withScratchFolder(async (scratch) => {
  const report = join(scratch, 'report.html');
  const command = ['report', 'tests/examples/edges-match.scm', '-o', report];
  execFileSync(process.execPath, ['dist/tools/cli/launch.js', ...command], { stdio: 'inherit' });

  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'],
  });
  try {
    const page = await browser.newPage({
      viewport: { width: 1360, height: 560 },
      colorScheme: 'light',
      offline: true,
    });
    await page.goto(pathToFileURL(report).href);
    const pane = (name: string): Locator => page.getByLabel(name, { exact: true });
    await pane('Scheme').locator('.dead', { hasText: 'never-reached' }).click();
    await pane('Never runs').waitFor();
    await pane('JavaScript')
      .locator('[data-line]', { hasText: 'function classify' })
      .evaluate((line) => line.scrollIntoView());
    await page.screenshot({ path: 'docs/report.png' });
  } finally {
    await browser.close();
  }
});
