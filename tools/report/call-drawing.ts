/** Draws who calls whom, by control-flow analysis: as a call graph, or between the flow graphs. */
import type { ControlFlow } from '../../index.js';
import type { Block, Exit, Lambda } from '../../compiler/ir/graph.js';
import type { Program } from '../../compiler/ir/program.js';
import { calleesOf } from '../../compiler/ir/terms.js';
import { remember } from '../../compiler/remember.js';
import { colours, Dot } from './dot.js';
import { drawBlocks, edgeLegend, type EdgeMarks, nodeOf } from './flow-drawing.js';
import { isWritten, titleOf } from './procedures.js';

/** What may be called that is no lambda of the program. */
type Stranger = 'continuation' | 'unknown';
type Target = Lambda | Stranger;

const isTailCall = (exit: Exit): boolean =>
  exit.kind === 'dispatch' || (exit.kind === 'call' && exit.next === undefined);
const idOf = (target: Target): string => (typeof target === 'string' ? target : `f${target.id}`);

export class CallDrawing {
  private readonly shown: ReadonlySet<Target>;
  private readonly returns = new Map<Lambda, Set<string>>();

  /** With `focus`, only those lambdas and their callers and callees are drawn. */
  constructor(
    private readonly program: Program,
    private readonly flow: ControlFlow,
    focus?: readonly Lambda[],
  ) {
    const callers = new Map<Target, Lambda[]>();
    for (const lambda of program.lambdas) {
      for (const callee of this.calleesOf(lambda)) remember(callers, callee, () => []).push(lambda);
    }
    const centre = new Set(focus ?? program.lambdas.filter((lambda) => isWritten(program, lambda)));
    // Of the libraries' inner workings, only what leads back to the centre is of interest.
    const shown = new Set<Target>(centre);
    for (const target of shown) {
      if (isWritten(program, target as Lambda) && !centre.has(target as Lambda)) continue;
      for (const caller of callers.get(target) ?? []) shown.add(caller);
    }
    for (const lambda of centre) for (const callee of this.calleesOf(lambda)) shown.add(callee);
    this.shown = shown;
  }

  callGraph(): Dot {
    const dot = new Dot([
      `calls by ${this.flow.name}`,
      'dashed: tail call    oval: not in the source',
    ]);
    for (const target of this.shown) {
      this.drawAsOneNode(dot, target);
      for (const { exit } of typeof target === 'string' ? [] : target.blocks.values()) {
        const style = isTailCall(exit) ? 'dashed' : undefined;
        for (const callee of this.targetsOf(exit)) {
          if (this.shown.has(callee)) dot.edge(idOf(target), idOf(callee), { style });
        }
      }
    }
    return dot;
  }

  interprocedural(marks: ReadonlyMap<number, EdgeMarks>): Dot {
    const legend = `blue: call, by ${this.flow.name}    purple: return`;
    const dot = new Dot([legend, ...(marks.size > 0 ? edgeLegend : [])]);
    for (const target of this.shown) {
      if (!this.isOpen(target)) this.drawAsOneNode(dot, target);
      if (typeof target === 'string') continue;
      const blocks = [...target.blocks.values()];
      if (this.isOpen(target)) {
        dot.cluster(idOf(target), titleOf(target), () =>
          drawBlocks(dot, target, blocks, marks.get(target.id)),
        );
      }
      for (const block of blocks) this.drawCall(dot, target, block);
    }
    return dot;
  }

  private drawCall(dot: Dot, caller: Lambda, block: Block): void {
    const { exit } = block;
    for (const callee of this.targetsOf(exit).filter((target) => this.shown.has(target))) {
      const entry =
        typeof callee === 'string' ? callee : this.nodeFor(callee, callee.block(callee.entry));
      dot.edge(this.nodeFor(caller, block), entry, { class: 'call', color: colours.accent });
      if (exit.kind !== 'call' || exit.next === undefined || callee === 'continuation') continue;
      const next = this.nodeFor(caller, caller.block(exit.next));
      for (const end of callee === 'unknown' ? [callee] : this.returnsOf(callee)) {
        dot.edge(end, next, { class: 'return', color: colours.unusual, style: 'dashed' });
      }
    }
  }

  /** The nodes that return to a caller of this lambda, which after a tail call are another's. */
  private returnsOf(lambda: Lambda): Set<string> {
    return remember(this.returns, lambda, () => {
      const ends = new Set<string>();
      const reached = new Map<Target, string>([[lambda, idOf(lambda)]]);
      for (const [target, standIn] of reached) {
        if (target === 'unknown') ends.add(standIn);
        if (typeof target === 'string') continue;
        for (const block of target.blocks.values()) {
          const node = this.shown.has(target) ? this.nodeFor(target, block) : standIn;
          if (block.exit.kind === 'return') ends.add(node);
          for (const callee of isTailCall(block.exit) ? this.targetsOf(block.exit) : []) {
            if (!reached.has(callee)) reached.set(callee, node);
          }
        }
      }
      return ends;
    });
  }

  /** Whether its blocks are drawn. */
  private isOpen(target: Target): boolean {
    return typeof target !== 'string' && isWritten(this.program, target);
  }

  private nodeFor(lambda: Lambda, block: Block): string {
    return this.isOpen(lambda) ? nodeOf(block) : idOf(lambda);
  }

  private drawAsOneNode(dot: Dot, target: Target): void {
    const label = typeof target === 'string' ? `(${target})` : titleOf(target);
    const oval = { shape: 'ellipse', style: 'solid', fontcolor: colours.quiet };
    dot.node(idOf(target), { label, ...(!this.isOpen(target) && oval) });
  }

  private calleesOf({ blocks }: Lambda): Target[] {
    return [...blocks.values()].flatMap(({ exit }) => this.targetsOf(exit));
  }

  private targetsOf(exit: Exit): Target[] {
    return calleesOf(exit).flatMap((callee) => {
      const { lambdas, continuations, unknown } = this.flow.valuesOf(callee);
      const stranger: Stranger[] = unknown ? ['unknown'] : continuations ? ['continuation'] : [];
      return [...lambdas, ...stranger];
    });
  }
}
