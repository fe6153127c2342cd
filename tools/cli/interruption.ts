/** Lets a long command end in good order on Ctrl-C, with what it has found so far. */
import { setMaxListeners } from 'node:events';

/** What a shell gives for a command that SIGINT ended. */
export const interruptedStatus = 130;

/** npm and `timeout` pass on a signal that this process has just had itself. */
const echoMilliseconds = 1000;

/** The first signal aborts; a later one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  let first: number | undefined;
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      first ??= performance.now();
      if (performance.now() - first > echoMilliseconds) process.exit(interruptedStatus);
      controller.abort();
    });
  }
  return controller.signal;
}
