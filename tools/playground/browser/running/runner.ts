/** Run and Stop. One thing runs at a time, be it the program or a measurement of it. */
import { byId } from '../../../report/page/elements.js';
import type { Service } from '../../protocol.js';
import type { Draft } from '../draft.js';
import { Latest, type Remote } from '../remote.js';
import type { Output } from './output.js';
import { runInSandbox } from './sandbox.js';

export function inMilliseconds(time: number): string {
  return `${time < 10 ? time.toFixed(1) : Math.round(time).toLocaleString('en')} ms`;
}

export class Runner {
  private readonly stopButton = byId('stop') as HTMLButtonElement;
  private readonly latest = new Latest((error) => {
    this.output.add({ stream: 'note', text: `It failed: ${(error as Error).message}` });
    this.finish('failed');
  });

  constructor(
    private readonly compiler: Remote<Service>,
    private readonly output: Output,
  ) {
    this.stopButton.addEventListener('click', () => this.stop());
  }

  run({ source, options, input }: Draft): void {
    const { output } = this;
    output.clear();
    this.perform('compiling…', async (signal) => {
      const { code, problems } = await this.compiler.call(signal, 'build', source, options, false);
      if (code === undefined) {
        for (const { text } of problems) output.add({ stream: 'error', text: `${text}\n` });
        return 'not compiled';
      }
      this.say('running…');
      const job = { input, isWatched: true };
      const ending = await runInSandbox(code, job, (piece) => output.add(piece), signal);
      const how = ending.status === 0 ? 'finished' : `exited with status ${ending.status}`;
      return `${how} in ${inMilliseconds(ending.milliseconds)}`;
    });
  }

  /** Starts work that Stop can end, and that gives the words for how it ended. */
  perform(state: string, work: (signal: AbortSignal) => Promise<string>): void {
    this.say(state);
    this.stopButton.disabled = false;
    this.latest.start(async (signal) => this.finish(await work(signal)));
  }

  stop(): void {
    if (this.stopButton.disabled) return;
    this.latest.stop();
    this.finish('stopped');
  }

  /** For a change to another program. */
  reset(): void {
    this.stop();
    this.output.clear();
    this.say('');
  }

  private finish(state: string): void {
    this.output.flush();
    this.say(state);
    if (document.activeElement === this.stopButton) byId('run').focus();
    this.stopButton.disabled = true;
  }

  private say(state: string): void {
    byId('ending').textContent = state;
  }
}
