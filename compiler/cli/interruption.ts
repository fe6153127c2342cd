/** Lets a long command end in good order on Ctrl-C, with what it has found so far. */
import { setMaxListeners } from 'node:events';

/** What a shell gives for a command that SIGINT ended. */
export const interruptedStatus = 130;

/** The first signal aborts; a second one ends the process at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(name, () => {
      if (controller.signal.aborted) process.exit(interruptedStatus);
      controller.abort();
    });
  }
  return controller.signal;
}
