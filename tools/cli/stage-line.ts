/**
 * Shows on a terminal which stage a slow build is in. One stage can hold this thread for as long as
 * the whole build takes, so another thread draws the line: see stage-line-worker.ts.
 */
import type { StageLineData } from './stage-line-worker.js';

const delayMilliseconds = 2000;

/** `process.stderr` is left alone, since making it takes time and changes the stream's mode. */
function isWatched(): boolean {
  if (process.env.TERM === 'dumb') return false;
  const isDevice = process.getBuiltinModule('node:fs').fstatSync(2).isCharacterDevice();
  return isDevice && process.getBuiltinModule('node:tty').isatty(2);
}

/** The line is gone by the time that this returns. */
export async function showingStages<T>(
  path: string,
  build: (onStage?: (stage: string) => void) => Promise<T>,
): Promise<T> {
  if (!isWatched()) return build();
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const start = Date.now();
  const workerData: StageLineData = {
    path,
    start,
    delayMilliseconds,
    width: process.stderr.columns || 80,
  };
  const options = { workerData, execArgv: [], stdout: true, stderr: true };
  const worker = new Worker(new URL('./stage-line-worker.js', import.meta.url), options);
  // A build can do without the line.
  worker.on('error', () => {});
  try {
    return await build((stage) => worker.postMessage(stage));
  } finally {
    const ended = worker.terminate();
    if (Date.now() - start >= delayMilliseconds) {
      await ended;
      process.stderr.write('\r\x1b[K');
    }
  }
}
