/** Starts the machine's own Chromium. Guard its tests with `needing(test, 'chromium')`. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

export function launchChromium() {
  const paths = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  return chromium.launch({
    executablePath: paths.find((path) => existsSync(path)),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'],
    timeout: 300_000,
  });
}
