/** Starts the machine's own Chromium. Guard its tests with `needing(test, 'chromium')`. */
import { chromium } from 'playwright-core';
import { findProgram } from './skip.js';

export function launchChromium() {
  return chromium.launch({
    executablePath: findProgram('chromium'),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-sync'],
    timeout: 300_000,
  });
}
