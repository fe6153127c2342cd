/** Finds the procedures of the source again in the IR, where passes have copied and merged them. */
import type { Block, Lambda } from '../../compiler/ir/graph.js';
import type { Program } from '../../compiler/ir/program.js';
import { remember } from '../../compiler/remember.js';
import type { Position } from '../../compiler/source/position.js';

/** The top level has no position. */
export type Procedure = Pick<Lambda, 'name' | 'at'>;

export interface Remains {
  readonly lambda: Lambda;
  readonly blocks: readonly Block[];
  /** The procedure is gone, and these blocks of another hold its code. */
  readonly isAbsorbed: boolean;
}

export function isWritten({ main }: Program, lambda: Lambda): boolean {
  return lambda === main || lambda.at !== undefined;
}

export function titleOf({ name, at }: Procedure): string {
  return at === undefined ? name : `${name} (${at.line}:${at.column})`;
}

export function positionsIn({ at, statements, exit }: Block): Position[] {
  return [at, ...statements.map((statement) => statement.at), exit.at].filter(
    (each) => each !== undefined,
  );
}

/** Made once for a program, since the report asks about every procedure. */
export class ProcedureFinder {
  /** Each position in the program with its block, in the order of their offsets. */
  private readonly places: { at: Position; lambda: Lambda; block: Block }[];

  private readonly byStart = new Map<number | undefined, Lambda[]>();

  constructor(private readonly program: Program) {
    for (const lambda of program.lambdas)
      remember(this.byStart, lambda.at?.start, () => []).push(lambda);
    this.places = program.lambdas
      .flatMap((lambda) =>
        [...lambda.blocks.values()].flatMap((block) =>
          positionsIn(block).map((at) => ({ at, lambda, block })),
        ),
      )
      .sort((a, b) => a.at.start - b.at.start);
  }

  /** Its copies or, failing those, the lambdas that it was inlined or contified into. */
  remainsOf({ name, at }: Procedure): Remains[] {
    const isCopy = (lambda: Lambda): boolean =>
      lambda.name === name && lambda.at?.file.path === at?.file.path;
    const copies =
      at === undefined ? [this.program.main] : (this.byStart.get(at.start) ?? []).filter(isCopy);
    if (at === undefined || copies.length > 0) {
      return copies.map((lambda) => ({
        lambda,
        blocks: [...lambda.blocks.values()],
        isAbsorbed: false,
      }));
    }
    const within = this.places
      .slice(this.firstFrom(at.start), this.firstFrom(at.end))
      .filter((place) => place.at.file.path === at.file.path);
    const blocks = new Set(within.map(({ block }) => block));
    return [...new Set(within.map(({ lambda }) => lambda))].map((lambda) => ({
      lambda,
      blocks: withBlocksBetween(lambda, blocks),
      isAbsorbed: true,
    }));
  }

  private firstFrom(offset: number): number {
    let [low, high] = [0, this.places.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.places[middle].at.start < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A lambda this small is shown whole. */
const fewBlocks = 30;

/** What was inlined into a procedure lies between its own blocks, and the picture needs that too. */
function withBlocksBetween(lambda: Lambda, own: ReadonlySet<Block>): Block[] {
  const blocks = [...lambda.blocks.values()];
  if (blocks.length <= fewBlocks) return blocks;
  const isOwn = (block: Block): boolean => own.has(block);
  return blocks.slice(blocks.findIndex(isOwn), blocks.findLastIndex(isOwn) + 1);
}
