/**
 * What shares a Worker with a running program. The program reaches its streams only through the
 * name `process`, so it is given a stand-in. It is the frame, and nothing here, that confines it.
 */
import { filename } from '../../protocol.js';
import { Files } from './files.js';
import type { Job, Message } from './messages.js';
import { watchPendingWork } from './pending-work.js';
import { Printer } from './printer.js';

type Program = (process: object) => unknown;

export function start(program: Program): void {
  self.onmessage = ({ data, ports }: MessageEvent<Job>) => run(program, data, ports[0]);
}

function run(program: Program, { input, isWatched }: Job, port: MessagePort): void {
  const send = (message: Message): void => port.postMessage(message);
  const printer = new Printer(send);
  const modules: Record<string, object> = {
    fs: new Files(input, printer, isWatched),
    tty: { isatty: () => true },
    v8: { getHeapStatistics: () => undefined },
  };
  let monitor: ((exception: unknown) => void) | undefined;
  let hasEnded = false;
  const end = (): void => {
    if (hasEnded) return;
    hasEnded = true;
    const milliseconds = performance.now() - started;
    printer.finish();
    send({ status: process.exitCode, milliseconds, digest: printer.digest });
  };
  const crash = (exception: unknown): void => {
    monitor?.(exception);
    printer.write('error', new TextEncoder().encode(`${exception}\n`));
    process.exitCode = 1;
    end();
  };
  const process = {
    argv: ['schemec', filename],
    env: {},
    exitCode: 0,
    exit: end,
    once: (_: string, listener: typeof monitor) => (monitor = listener),
    listenerCount: () => 0,
    getBuiltinModule: (name: string) => modules[name],
  };
  const caught = (event: Event, exception: unknown): void => {
    event.preventDefault();
    crash(exception);
  };
  self.addEventListener('error', (event) => caught(event, event.error));
  self.addEventListener('unhandledrejection', (event) => caught(event, event.reason));

  const whenIdle = watchPendingWork();
  const started = performance.now();
  try {
    const result = program(process);
    if (result instanceof Promise) result.catch(crash);
  } catch (exception) {
    crash(exception);
  }
  whenIdle(end);
}
