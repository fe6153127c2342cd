/**
 * Hands requests to warm worker processes, and replaces any that hangs or runs out of memory. They
 * are processes, not threads, so that no program can take the campaign down with it.
 */
import { type ChildProcess, fork } from 'node:child_process';
import { type Ending, failure } from '../execution/outcome.js';
import type { Reply, Request, Run } from './worker.js';

const leastCompileSeconds = 60;
/** The worker stops a program by itself, unless that is stuck in one long native call. */
const graceSeconds = 5;

/** A compile's garbage dies young if given room to, and other workers need the other cores. */
const collectorFlags = [
  '--min-semi-space-size=64',
  '--max-semi-space-size=64',
  '--single-threaded-gc',
];

export class WorkerPool {
  private readonly workers = new Set<ChildProcess>();
  private readonly idle: ChildProcess[] = [];
  private readonly waiting: (() => void)[] = [];
  private busy = 0;

  constructor(
    private readonly size: number,
    private readonly megabytes: number,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => this.close());
  }

  /** Rejects once the signal has aborted. */
  async run(request: Request): Promise<Run> {
    if (this.busy < this.size) this.busy++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      this.signal.throwIfAborted();
      const worker = this.idle.pop() ?? this.start();
      const run = await ask(worker, request);
      this.signal.throwIfAborted();
      if (worker.connected) this.idle.push(worker);
      return run;
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  close(): void {
    for (const worker of this.workers) worker.kill('SIGKILL');
  }

  private start(): ChildProcess {
    const worker = fork(new URL('worker.js', import.meta.url), {
      execArgv: [`--max-old-space-size=${this.megabytes}`, ...collectorFlags],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    this.workers.add(worker);
    worker.on('exit', () => {
      this.workers.delete(worker);
      if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
    });
    return worker;
  }
}

function ask(worker: ChildProcess, request: Request): Promise<Run> {
  return new Promise((resolve) => {
    let compiled = false;
    let timedOut = false;
    let lastWords = '';
    const allow = (seconds: number): NodeJS.Timeout =>
      setTimeout(() => (timedOut = worker.kill('SIGKILL')), seconds * 1000);
    let timer = allow(Math.max(request.seconds, leastCompileSeconds));

    const onWords = (chunk: Buffer): void => void (lastWords = (lastWords + chunk).slice(-8192));
    const onReply = (reply: Reply): void => {
      if (reply !== 'compiled') return finish(reply);
      compiled = true;
      clearTimeout(timer);
      timer = allow(request.seconds + graceSeconds);
    };
    const onClose = (status: number | null, signal: string | null): void => {
      const isFull = /out of memory|invalid (size|array length)/i.test(lastWords);
      const ending: Ending = timedOut ? 'timeout' : isFull ? 'out-of-memory' : 'crash';
      const cause = ending === 'crash' ? (signal ?? `status ${status}`) : ending;
      const outcome = failure(compiled ? ending : 'compiler-crash', `the process ended: ${cause}`);
      finish({ ...outcome, milliseconds: 0 });
    };
    const finish = (run: Run): void => {
      clearTimeout(timer);
      worker.off('message', onReply).off('close', onClose).stderr?.off('data', onWords);
      resolve(run);
    };
    worker.on('message', onReply).on('close', onClose).stderr?.on('data', onWords);
    // A failure to send means that the worker has died, which `onClose` reports.
    worker.send(request, () => {});
  });
}
