/** Keeps the IR after each pass, as edits to the IR after the pass before. */
import type { Lambda } from '../../compiler/ir/graph.js';
import type { Program } from '../../compiler/ir/program.js';
import type { StageStats } from '../../compiler/options.js';
import { remember } from '../../compiler/remember.js';
import { ChangeTracker } from './changes.js';
import type { DiffLine } from './diff-lines.js';
import type { Edit, PageData, Stage } from './page/data.js';
import { isWritten, titleOf } from './procedures.js';

export class History {
  private program: Program | undefined;
  private readonly tracker = new ChangeTracker();
  private readonly places = new Map<Lambda, number>();
  private readonly steps: Pick<Stage, 'name' | 'changes'>[] = [];

  record(name: string, program: Program): void {
    this.program = program;
    const changes = this.tracker.advance(program).map(({ lambda, lines }) => {
      const place = remember(this.places, lambda, () => this.places.size);
      return [place, editsOf(lines)] as const;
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

function editsOf(lines: readonly DiffLine[]): Edit[] {
  const edits: Edit[] = [];
  for (const line of lines) {
    const last = edits.at(-1);
    const step = line[0] === ' ' ? 1 : -1;
    if (line[0] === '+') edits.push(line.slice(1));
    else if (typeof last === 'number' && last * step > 0) edits[edits.length - 1] = last + step;
    else edits.push(step);
  }
  return edits;
}
