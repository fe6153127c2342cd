/**
 * Keeps an assigned variable out of its box, by passing each definition that reaches a use along the
 * edges. That is possible where nothing can tell: no closure shares the box, and no call made while
 * it is live can return twice, which would bring back an old value.
 */
import {
  constant,
  copy,
  definePass,
  findFreeVariables,
  findLiveVariables,
  FlowGraph,
  operandsOf,
  remember,
  repairSsa,
  Type,
  unspecified,
  type Block,
  type FreeVariables,
  type Lambda,
  type Operand,
  type Operation,
  type Program,
  type Statement,
  type Term,
  type Variable,
} from '../compiler/pass-api.js';
import { effects } from './effects.js';

export const unbox = definePass({
  name: 'unbox',
  summary: 'Keep an assigned variable out of its box where no closure or continuation can tell',
  run(program, context) {
    const freeIn = findFreeVariables(program.lambdas);
    for (const lambda of program.lambdas) {
      const boxes = privateBoxes(lambda, freeIn);
      if (boxes.size === 0) continue;
      const graph = FlowGraph.of(lambda);
      const live = findLiveVariables(graph, freeIn, 200 * graph.vertices.length);
      for (const { node, successors } of graph.vertices) {
        if (node.exit.kind !== 'call' || successors.length === 0) continue;
        if (!context.analysis(effects).mayReturnTwice(node.exit)) continue;
        for (const variable of live?.[successors[0].index] ?? boxes) {
          if (boxes.delete(variable))
            context.missed(variable, `${variable.name} stays boxed: a call may return twice`);
        }
      }
      const chosen = [...boxes].filter((box) => context.apply(box, `${box.name} needs no box`));
      if (chosen.length > 0) removeBoxes(program, lambda, new Set(chosen));
    }
  },
});

function isAccess(term: Term): term is Operation {
  const access = term.kind === 'operation' ? term.primitive.access : undefined;
  return access !== undefined && access.kind !== 'build';
}

/** The boxes that are made here, and only ever read and written here. */
function privateBoxes(lambda: Lambda, freeIn: FreeVariables): Set<Variable> {
  const boxes = new Set<Variable>();
  const expose = (operand: Operand): void =>
    void (operand.kind === 'variable' && boxes.delete(operand));
  for (const term of lambda.terms()) {
    if (term.kind === 'operation' && term.primitive.result === Type.box) boxes.add(term.result);
    if (boxes.size === 0) continue;
    if (term.kind === 'closures')
      for (const closure of term.closures) freeIn(closure.lambda).forEach(expose);
    operandsOf(term)
      .slice(isAccess(term) ? 1 : 0)
      .forEach(expose);
  }
  return boxes;
}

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
