/** `npm run pictures`: photographs the playground and the report, as docs/playground.png and docs/report.png. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Locator } from 'playwright-core';
import { withScratchFolder } from '../tools/execution/scratch.js';
import { fileServer } from '../tools/playground/server.js';
import { siteFiles } from '../tools/playground/site.js';

async function photographPlayground(browser: Browser): Promise<void> {
  const server = fileServer(siteFiles()).listen(0, '127.0.0.1');
  try {
    await once(server, 'listening');
    const page = await browser.newPage({
      viewport: { width: 1360, height: 850 },
      colorScheme: 'light',
    });
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    await page.getByRole('button', { name: 'Run' }).click();
    await page.getByText('finished in').waitFor();
    await page.getByRole('button', { name: '1 warning' }).waitFor();
    await page.getByRole('tab', { name: 'Flow graph' }).click();
    await page.locator('.cm-line .dead').click();
    await page.locator('.node.selected').waitFor();
    await page.locator('.cm-line .site', { hasText: 'measure' }).last().hover();
    await page.locator('.arrow.call').first().waitFor();
    await page.locator('.cm-tooltip').waitFor({ state: 'detached' });
    await page.screenshot({ path: 'docs/playground.png' });
  } finally {
    server.close().closeAllConnections();
  }
}

async function photographReport(browser: Browser, scratch: string): Promise<void> {
  const report = join(scratch, 'report.html');
  const command = ['report', 'tests/examples/edges-match.scm', '-o', report];
  execFileSync(process.execPath, ['dist/tools/cli/launch.js', ...command], { stdio: 'inherit' });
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
}

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'],
});
try {
  await photographPlayground(browser);
  await withScratchFolder((scratch) => photographReport(browser, scratch));
} finally {
  await browser.close();
}
