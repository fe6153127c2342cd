/** Draws the line of stage-line.ts. Each message is the name of the stage that has begun. */
import { writeSync } from 'node:fs';
import { basename } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';

export interface StageLineData {
  readonly path: string;
  readonly start: number;
  readonly delayMilliseconds: number;
  readonly width: number;
}

const { path, start, delayMilliseconds, width } = workerData as StageLineData;
const name = basename(path).replace(/\p{C}/gu, '?');
let stage = 'load';
let shown = '';

parentPort!.on('message', (next: string) => (stage = next));

setInterval(() => {
  const elapsed = Date.now() - start;
  const line = `schemec: ${stage} (${Math.floor(elapsed / 1000)} s) ${name}`.slice(0, width - 1);
  if (elapsed >= delayMilliseconds && line !== shown) writeSync(2, `\r${(shown = line)}\x1b[K`);
}, 100);
