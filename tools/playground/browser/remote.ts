/** Calls the methods of a Worker, one at a time. The Worker starts when it is first needed. */
import type { Reply, Request } from '../protocol.js';

interface Job {
  readonly request: Request;
  readonly signal: AbortSignal | undefined;
  readonly settle: (reply: Reply) => void;
}

type Methods<Service> = Record<keyof Service, (...args: never[]) => unknown>;

/** A new Worker is slow until it has warmed up, so work that nobody wants gets this long to end. */
const patienceMilliseconds = 2000;

export class Remote<Service extends Methods<Service>> {
  private worker: Worker | undefined;
  private current: Job | undefined;
  private readonly waiting: Job[] = [];
  private readonly address: string;

  /** A Worker that starts from a blob is bound by the page's policy, whatever the server says. */
  constructor(private readonly file: string) {
    const opening = `import ${JSON.stringify(new URL(file, import.meta.url).href)};`;
    this.address = URL.createObjectURL(new Blob([opening], { type: 'text/javascript' }));
  }

  /** Rejects as soon as `signal` aborts. */
  call<Method extends keyof Service & string>(
    signal: AbortSignal | undefined,
    method: Method,
    ...args: Parameters<Service[Method]>
  ): Promise<Awaited<ReturnType<Service[Method]>>> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const abandon = (): void => {
        reject(signal?.reason);
        setTimeout(() => job === this.current && this.fail('abandoned'), patienceMilliseconds);
      };
      const settle = (reply: Reply): void => {
        signal?.removeEventListener('abort', abandon);
        if ('error' in reply) reject(new Error(reply.error));
        else resolve(reply.value as Awaited<ReturnType<Service[Method]>>);
      };
      const job = { request: { method, args }, signal, settle };
      signal?.addEventListener('abort', abandon);
      this.waiting.push(job);
      this.advance();
    });
  }

  private advance(): void {
    while (this.current === undefined && this.waiting.length > 0) {
      const job = this.waiting.shift() as Job;
      if (job.signal?.aborted) continue;
      this.current = job;
      (this.worker ??= this.start()).postMessage(job.request);
    }
  }

  private start(): Worker {
    const worker = new Worker(this.address, { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.finish(data);
    worker.onerror = ({ message }) => this.fail(message ?? `${this.file} could not be loaded`);
    return worker;
  }

  private finish(reply: Reply): void {
    this.current?.settle(reply);
    this.current = undefined;
    this.advance();
  }

  private fail(error: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish({ error });
  }
}

/** Work of which only the newest matters. */
export class Latest {
  private controller = new AbortController();

  constructor(private readonly onFailure: (error: unknown) => void) {}

  /** Aborts what was started before. */
  start(work: (signal: AbortSignal) => Promise<void>): void {
    this.stop();
    const { signal } = (this.controller = new AbortController());
    work(signal).catch((error: unknown) => signal.aborted || this.onFailure(error));
  }

  stop(): void {
    this.controller.abort();
  }
}

/** Rejects if `signal` has aborted meanwhile. */
export async function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}
