/** The graph of each procedure of the source at each stage, for the report. */
import type { Lambda } from '../../compiler/ir/graph.js';
import type { Program } from '../../compiler/ir/program.js';
import { remember } from '../../compiler/remember.js';
import { Dot } from './dot.js';
import { BlockTexts, drawBlocks, nodeOf } from './flow-drawing.js';
import type { Drawing, ProcedureGraphs } from './page/data.js';
import { positionsIn, type Procedure, ProcedureFinder, titleOf } from './procedures.js';
import type { Snapshot } from './stages.js';

/** The page lays a graph out while its reader waits. */
const mostBlocks = 120;

export class ProcedureDrawings {
  private readonly drawn: ReadonlyMap<Procedure, Drawing[]>;
  /** Of the stage that is being drawn. */
  private readonly texts = new Map<Lambda, BlockTexts>();

  /** The program is as written. */
  constructor(
    { main, lambdas }: Program,
    private readonly filename: string,
  ) {
    const hidden = new Set(
      lambdas.flatMap((lambda) => (lambda === main ? [] : madeByMacrosIn(lambda))),
    );
    const own = lambdas
      .filter((lambda) => lambda.at?.file.path === filename && !hidden.has(lambda))
      .sort((a, b) => (a.at?.start ?? 0) - (b.at?.start ?? 0));
    this.drawn = new Map([main, ...own].map((lambda) => [lambda, []]));
  }

  /** Draws every procedure as it is now. */
  addStage(program: Program, marks: Snapshot['marks'] = new Map()): void {
    const finder = new ProcedureFinder(program);
    this.texts.clear();
    for (const [procedure, drawings] of this.drawn) {
      drawings.push(this.draw(procedure, marks, finder));
    }
  }

  list(): ProcedureGraphs[] {
    return [...this.drawn].map(([{ name, at }, drawings]) => ({
      title: at === undefined ? 'the top level' : titleOf({ name, at }),
      start: at?.start ?? 0,
      end: at?.end ?? Number.MAX_SAFE_INTEGER,
      drawings,
    }));
  }

  private draw(procedure: Procedure, marks: Snapshot['marks'], finder: ProcedureFinder): Drawing {
    const [remains, ...others] = finder.remainsOf(procedure);
    if (remains === undefined) return { note: 'nothing is left of it' };
    const { lambda, isAbsorbed } = remains;
    const dot = new Dot();
    const family = [lambda];
    const nodes: Record<string, number[]> = {};
    let count = 0;
    for (const member of family) {
      const blocks = member === lambda ? remains.blocks : [...member.blocks.values()];
      const shown = blocks.slice(0, Math.max(mostBlocks - count, 0));
      const texts = remember(this.texts, member, () => new BlockTexts(member));
      const drawMember = (): void => drawBlocks(dot, member, shown, marks.get(member.id), texts);
      if (member === lambda) drawMember();
      else if (shown.length > 0) dot.cluster(`f${member.id}`, member.name, drawMember);
      for (const block of shown) {
        const here = positionsIn(block).filter(({ file }) => file.path === this.filename);
        if (here.length > 0) nodes[nodeOf(block)] = [...new Set(here.map(({ start }) => start))];
      }
      count += blocks.length;
      if (!isAbsorbed && procedure.at !== undefined) family.push(...madeByMacrosIn(member));
    }
    const parts = [
      `${count > mostBlocks ? `the first ${mostBlocks} of ` : ''}${count} block${count === 1 ? '' : 's'}`,
      ...(isAbsorbed ? [`now part of ${titleOf(lambda)}`] : []),
      ...(others.length > 0 ? [`one of ${others.length + 1} copies`] : []),
    ];
    return { dot: String(dot), nodes, note: parts.join(', ') };
  }
}

/** These, such as the later clauses of a `match`, are drawn with the procedure around them. */
function madeByMacrosIn({ blocks }: Lambda): Lambda[] {
  return [...blocks.values()]
    .flatMap(({ statements }) => statements)
    .flatMap((statement) => (statement.kind === 'closures' ? statement.closures : []))
    .map(({ lambda }) => lambda)
    .filter(({ at }) => at?.macro !== undefined);
}
