/**
 * Keeps an assigned variable out of its box, by passing each definition that reaches a use along the
 * edges. That is possible where nothing can tell: no closure shares the box, and no call that may
 * return twice is followed both by an assignment and by a read of what the variable held at the call.
 */
import {
  constant,
  copy,
  definePass,
  findCapturedVariables,
  FlowGraph,
  remember,
  repairSsa,
  unspecified,
  type Block,
  type Lambda,
  type Operand,
  type Program,
  type Statement,
  type Variable,
} from '../../compiler/pass-api.js';
import { privateBoxes } from '../analyses/dataflow/boxes.js';
import { findReachingDefinitions } from '../analyses/dataflow/reaching.js';
import { returnsTwice } from '../analyses/effects.js';

export const unbox = definePass({
  name: 'unbox',
  summary: 'Keep an assigned variable out of its box where no closure or continuation can tell',
  run(program, context) {
    const freeIn = findCapturedVariables(program);
    const mayReturnTwice = returnsTwice(program, context);
    for (const lambda of program.lambdas) {
      const boxes = privateBoxes(lambda, freeIn);
      if (boxes.size === 0) continue;
      const later = findReachingDefinitions(FlowGraph.of(lambda), boxes, mayReturnTwice).filter(
        ({ isInterrupted }) => isInterrupted,
      );
      const assignedLater = new Set(
        later.flatMap(({ kind, box }) => (kind === 'store' ? box : [])),
      );
      for (const { kind, box } of later) {
        if (kind === 'load' && assignedLater.has(box) && boxes.delete(box))
          context.missed(box, `${box.name} stays boxed: a call may return twice`);
      }
      const chosen = [...boxes].filter((box) => context.apply(box, `${box.name} needs no box`));
      if (chosen.length > 0) removeBoxes(program, lambda, new Set(chosen));
    }
  },
});

/** The box's variable comes to stand for its content, which `repairSsa` then traces. */
function removeBoxes(program: Program, lambda: Lambda, boxes: ReadonlySet<Operand>): void {
  const definitions = new Map<Variable, Map<Block, Operand>>();
  for (const block of lambda.blocks.values()) {
    const assign = (box: Variable, value: Operand): unknown =>
      remember(definitions, box, () => new Map()).set(block, value);
    block.statements = block.statements.flatMap((statement): Statement[] => {
      if (statement.kind !== 'operation') return [statement];
      const { result, args, at } = statement;
      if (boxes.has(result)) {
        assign(result, args[0]);
        return [];
      }
      const [box, value] = args;
      if (box?.kind !== 'variable' || !boxes.has(box)) return [statement];
      if (value === undefined) return [copy(result, definitions.get(box)?.get(block) ?? box, at)];
      assign(box, value);
      return [copy(result, constant(unspecified), at)];
    });
  }
  repairSsa(program, lambda, definitions);
}
