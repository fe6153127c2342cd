/** Times how long each toolchain takes to run a program that does nothing. */
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { programFiles, type ProgramFiles } from '../execution/programs.js';
import type { Toolchain } from '../execution/toolchains.js';
import { Entrant, type RunLimits } from './entrant.js';

export class StartUpTimer {
  private readonly empty: ProgramFiles;
  /** Each toolchain builds the empty program once, when it is first asked for. */
  private readonly entrants = new Map<Toolchain, Entrant>();

  constructor(
    private readonly scratch: string,
    private readonly limits: RunLimits,
  ) {
    const path = join(scratch, 'empty.scm');
    writeFileSync(path, '(import (scheme base))\n(newline)\n');
    this.empty = programFiles(path);
  }

  /** One run in `folder`, in milliseconds, unless the toolchain cannot run the program. */
  async time(toolchain: Toolchain, folder: string): Promise<number | undefined> {
    const entrant = this.entrants.get(toolchain) ?? (await this.build(toolchain));
    if (entrant.failed || (await entrant.run(folder)) === undefined) return undefined;
    return entrant.measurement().runMilliseconds.at(-1);
  }

  private async build(toolchain: Toolchain): Promise<Entrant> {
    const folder = mkdtempSync(join(this.scratch, 'build-'));
    const entrant = new Entrant(toolchain, this.empty, folder, this.limits);
    this.entrants.set(toolchain, entrant);
    await entrant.build();
    return entrant;
  }
}
