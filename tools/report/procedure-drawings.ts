/** The graph of each procedure of the source at each stage, for the report. */
import type { Lambda } from '../../compiler/ir/graph.js';
import { Dot } from './dot.js';
import { drawBlocks } from './flow-drawing.js';
import type { Drawing, ProcedureGraphs } from './page/data.js';
import { type Procedure, ProcedureFinder, titleOf } from './procedures.js';
import type { Snapshot } from './stages.js';

type View = Pick<Snapshot, 'program' | 'marks'>;

/** The page lays a graph out while its reader waits. */
const mostBlocks = 120;

/** The first stage is the program as written. */
export function drawProcedures(stages: readonly View[], filename: string): ProcedureGraphs[] {
  const { main, lambdas } = stages[0].program;
  const finders = stages.map(({ program }) => new ProcedureFinder(program));
  const hidden = new Set(
    lambdas.flatMap((lambda) => (lambda === main ? [] : madeByMacrosIn(lambda))),
  );
  const own = lambdas
    .filter((lambda) => lambda.at?.file.path === filename && !hidden.has(lambda))
    .sort((a, b) => (a.at?.start ?? 0) - (b.at?.start ?? 0));
  return [main, ...own].map((lambda) => ({
    title: lambda === main ? 'the top level' : titleOf(lambda),
    start: lambda.at?.start ?? 0,
    end: lambda.at?.end ?? Number.MAX_SAFE_INTEGER,
    drawings: stages.map((stage, i) => draw(lambda, stage, finders[i])),
  }));
}

/** These, such as the later clauses of a `match`, are drawn with the procedure around them. */
function madeByMacrosIn({ blocks }: Lambda): Lambda[] {
  return [...blocks.values()]
    .flatMap(({ statements }) => statements)
    .flatMap((statement) => (statement.kind === 'closures' ? statement.closures : []))
    .map(({ lambda }) => lambda)
    .filter(({ at }) => at?.macro !== undefined);
}

function draw(procedure: Procedure, { marks }: View, finder: ProcedureFinder): Drawing {
  const [remains, ...others] = finder.remainsOf(procedure);
  if (remains === undefined) return { note: 'nothing is left of it' };
  const { lambda, isAbsorbed } = remains;
  const dot = new Dot();
  const family = [lambda];
  let count = 0;
  for (const member of family) {
    const blocks = member === lambda ? remains.blocks : [...member.blocks.values()];
    const shown = blocks.slice(0, Math.max(mostBlocks - count, 0));
    const drawMember = (): void => drawBlocks(dot, member, shown, marks.get(member.id));
    if (member === lambda) drawMember();
    else if (shown.length > 0) dot.cluster(`f${member.id}`, member.name, drawMember);
    count += blocks.length;
    if (!isAbsorbed && procedure.at !== undefined) family.push(...madeByMacrosIn(member));
  }
  const parts = [
    `${count > mostBlocks ? `the first ${mostBlocks} of ` : ''}${count} block${count === 1 ? '' : 's'}`,
    ...(isAbsorbed ? [`now part of ${titleOf(lambda)}`] : []),
    ...(others.length > 0 ? [`one of ${others.length + 1} copies`] : []),
  ];
  return { dot: String(dot), note: parts.join(', ') };
}
