/** The source that no feasible path reaches in any copy of it, with the edge strings to thank. */
import type { Block, Lambda } from '../../compiler/ir/graph.js';
import { blockNames } from '../../compiler/ir/print.js';
import type { Program } from '../../compiler/ir/program.js';
import { successorsOf } from '../../compiler/ir/terms.js';
import type { Remark } from '../../compiler/options.js';
import { remember } from '../../compiler/remember.js';
import type { Position } from '../../compiler/source/position.js';
import type { ControlFlow } from '../../index.js';
import type { EdgeMarks } from './flow-drawing.js';
import type { Cause, DeadCode, Reference } from './page/data.js';
import { positionsIn } from './procedures.js';
import type { Snapshot } from './stages.js';

/**
 * The arms that control-flow analysis finds no value to choose, in the program as written. Passes
 * remove them before edge strings are tried.
 */
export function findArmsNeverTaken(
  program: Program,
  flow: ControlFlow,
  filename: string,
): DeadCode[] {
  const [found, taken] = [new Map<number, DeadCode>(), new Set<number>()];
  for (const lambda of program.lambdas) {
    for (const block of lambda.blocks.values()) {
      if (block.exit.kind !== 'branch' || !flow.mayRun(lambda, block)) continue;
      for (const arm of successorsOf(block.exit).map((label) => lambda.block(label))) {
        const { at } = arm;
        // An arm that was left out has the position of its whole conditional.
        if (at?.file.path !== filename || at.macro || at.start <= (block.exit.at?.start ?? -1))
          continue;
        if (flow.mayRun(lambda, arm)) taken.add(at.start);
        else found.set(at.start, { start: at.start, end: at.end, causes: [], analysis: flow.name });
      }
    }
  }
  return [...found.values()].filter(({ start }) => !taken.has(start));
}

/** `remarks` are those made before the snapshot. */
export function findDeadCode(
  { program, context, marks }: Snapshot,
  source: string,
  remarks: readonly Remark[],
  neverTaken: readonly DeadCode[],
): DeadCode[] {
  const isHere = (at: Position | undefined): at is Position => at?.file.path === context.filename;
  const isAlive = new Uint8Array(source.length);
  // A test that was folded in one copy may have left nothing there of the arm that it chose.
  const folded = new Set(
    remarks
      .filter(({ kind, at }) => kind === 'applied' && isHere(at) && !at.macro)
      .map(({ at }) => at?.start),
  );
  const found = new Map<number, DeadCode>();
  for (const lambda of program.lambdas) {
    const own = marks.get(lambda.id);
    // A lambda that is never called has no marks, and shows nothing to be dead or alive.
    if (own === undefined) continue;
    const causes = causesIn(lambda, own, context.filename);
    for (const block of lambda.blocks.values()) {
      const reasons = causes.get(block);
      const isDead = reasons?.every(
        ({ edge }) => edge.offset === undefined || !folded.has(edge.offset),
      );
      for (const { start, end, macro } of positionsIn(block).filter(isHere)) {
        if (!isDead) isAlive[start] = 1;
        else if (!macro) found.set(start, { start, end, causes: reasons ?? [] });
      }
    }
  }

  for (const dead of neverTaken) found.set(dead.start, dead);

  const outermost: DeadCode[] = [];
  for (const dead of [...found.values()].sort((a, b) => a.start - b.start)) {
    if (dead.start < (outermost.at(-1)?.end ?? 0)) continue;
    if (dead.analysis !== undefined || !isAlive.subarray(dead.start, dead.end).includes(1))
      outermost.push(dead);
  }
  return outermost;
}

/** For each unreachable block, the infeasible edges that cut it off. */
function causesIn(lambda: Lambda, marks: EdgeMarks, filename: string): Map<Block, Cause[]> {
  const names = blockNames(lambda);
  const blocks = new Map([...names].map(([label, name]) => [name, lambda.block(label)]));
  const ends = (edge: string): Block[] => edge.split('>').map((name) => blocks.get(name) as Block);
  const refer = (edge: string): Reference => {
    const [{ at, exit }] = ends(edge);
    const place = exit.kind === 'branch' ? exit.at : (at ?? exit.at);
    return { text: edge, offset: place?.file.path === filename ? place.start : undefined };
  };
  const causes = new Map(
    marks.unreachableBlocks.map((name) => [blocks.get(name) as Block, [] as Cause[]]),
  );

  const stringsOf = new Map<string, Reference[][]>();
  for (const { edge, string } of marks.infeasible) {
    if (causes.has(ends(edge)[1])) remember(stringsOf, edge, () => []).push(string.map(refer));
  }
  for (const [edge, strings] of stringsOf) {
    const cutOff = new Set([ends(edge)[1]]);
    for (const block of cutOff) {
      causes.get(block)?.push({ edge: refer(edge), strings });
      for (const next of successorsOf(block.exit).map((label) => lambda.block(label))) {
        if (causes.has(next)) cutOff.add(next);
      }
    }
  }
  return causes;
}
