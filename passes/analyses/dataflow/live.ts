/**
 * Live and truly live variables, as backward problems. A variable is truly live only if some use of it
 * has an effect, or feeds a variable that is truly live. An assignment ends the life of a variable
 * that no closure shares.
 *
 * Where every variable is bound once, both answers can also be traced back from the uses at much less
 * cost. That is how `findLiveVariables` finds the first for heap frames, and `dead-code` the second.
 */
import {
  isRemovable,
  operandsOf,
  resultsOf,
  solve,
  type Block,
  type FlowGraph,
  type FreeVariables,
  type Operand,
  type Statement,
  type Variable,
  type Vertex,
} from '../../../compiler/pass-api.js';
import { boxUseOf } from './boxes.js';

export type LiveSet = ReadonlySet<Variable>;

export interface LiveOptions {
  readonly freeIn: FreeVariables;
  readonly truly: boolean;
  /** The boxes that stand for their contents. */
  readonly assigned: ReadonlySet<Variable>;
}

export interface Liveness {
  /** Before its statements, and with its own parameters. */
  onEntry(vertex: Vertex): LiveSet;
  /** Once its exit has been taken. */
  onExit(vertex: Vertex): LiveSet;
}

export function solveLiveness(
  graph: FlowGraph,
  { freeIn, truly, assigned }: LiveOptions,
): Liveness {
  const use = (live: Set<Variable>, operands: Iterable<Operand>): void => {
    for (const operand of operands) if (operand.kind === 'variable') live.add(operand);
  };
  const step = (live: Set<Variable>, statement: Statement): void => {
    const access = boxUseOf(statement);
    const results = resultsOf(statement);
    const isAssignment = access?.kind === 'store' && assigned.has(access.box);
    const defined = isAssignment ? [access.box] : results;
    const isNeeded =
      !truly || !(isAssignment || isRemovable(statement)) || defined.some((own) => live.has(own));
    if (isNeeded && statement.kind === 'closures')
      for (const { lambda } of statement.closures) use(live, freeIn(lambda));
    for (const variable of [...defined, ...results]) live.delete(variable);
    if (isNeeded) use(live, statement.args.slice(isAssignment ? 1 : 0));
  };
  const through = ({ node: { statements, exit } }: Vertex, after: LiveSet): LiveSet => {
    const live = new Set(after);
    if (exit.kind !== 'jump') use(live, operandsOf(exit));
    for (const statement of statements.toReversed()) step(live, statement);
    return live;
  };

  const solution = solve<LiveSet, Block>(graph, {
    direction: 'backward',
    boundary: new Set(),
    through,
    along({ from: { node }, to }, after) {
      const { parameters } = to.node;
      const live = new Set(after);
      for (const parameter of parameters) live.delete(parameter);
      const isNeeded = (_: Operand, i: number): boolean => !truly || after.has(parameters[i]);
      if (node.exit.kind === 'jump') use(live, node.exit.args.filter(isNeeded));
      return live;
    },
    join: (a, b) => new Set([...a, ...b]),
    equal: (a, b) => a.size === b.size && [...a].every((variable) => b.has(variable)),
  });
  const onExit = (vertex: Vertex): LiveSet => solution.into(vertex) ?? new Set();
  return { onExit, onEntry: (vertex) => through(vertex, onExit(vertex)) };
}
