/** Keeps the IR after each pass, as edits to the IR after the pass before. */
import type { Lambda } from '../../compiler/ir/graph.js';
import type { Program } from '../../compiler/ir/program.js';
import type { StageStats } from '../../compiler/options.js';
import { remember } from '../../compiler/remember.js';
import { ChangeTracker } from './changes.js';
import type { PageData, Stage } from './page/data.js';
import { isWritten, titleOf } from './procedures.js';

export class History {
  private program: Program | undefined;
  private readonly tracker = new ChangeTracker();
  private readonly places = new Map<Lambda, number>();
  private readonly steps: Pick<Stage, 'name' | 'changes'>[] = [];

  record(name: string, program: Program): void {
    this.program = program;
    const changes = this.tracker.advance(program).map(({ lambda, edits }) => {
      const place = remember(this.places, lambda, () => this.places.size);
      return [place, edits] as const;
    });
    this.steps.push({ name, changes });
  }

  summary(stats: readonly StageStats[]): Pick<PageData, 'lambdas' | 'stages'> {
    const { program, steps } = this;
    let next = 0;
    return {
      lambdas: [...this.places.keys()].map((lambda) => ({
        title: titleOf(lambda),
        isWritten: program !== undefined && isWritten(program, lambda),
      })),
      stages: stats.map((stage) =>
        stage.name === steps[next]?.name ? { ...stage, ...steps[next++] } : stage,
      ),
    };
  }
}
