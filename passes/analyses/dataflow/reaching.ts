/**
 * Reaching definitions: which bindings and assignments may have given an assigned variable the value
 * that a term finds in it. A fact is a bit set, with one bit for each definition, and one for each
 * variable to say that something outside the lambda has had a chance at it since.
 */
import {
  remember,
  solve,
  type Block,
  type Call,
  type FlowGraph,
  type Statement,
  type Variable,
} from '../../../compiler/pass-api.js';
import { boxUseOf, type BoxUse } from './boxes.js';

export interface Reaching extends BoxUse {
  /** It reads or assigns the variable. */
  readonly statement: Statement;
  readonly definitions: () => Statement[];
  /** Since the last definition here, the lambda was entered, or made a call that interferes. */
  readonly isInterrupted: boolean;
}

export function findReachingDefinitions(
  graph: FlowGraph,
  boxes: ReadonlySet<Variable>,
  interferes: (call: Call) => boolean,
): Reaching[] {
  const outside = new Map([...boxes].map((box, i) => [box, 1n << BigInt(i)]));
  const allOutside = (1n << BigInt(boxes.size)) - 1n;
  const killed = new Map(outside);
  const bits = new Map<Statement, bigint>();
  const definitionsOf = new Map<Variable, Statement[]>();
  for (const statement of graph.vertices.flatMap(({ node }) => node.statements)) {
    const use = boxUseOf(statement);
    if (use === undefined || use.kind === 'load' || !boxes.has(use.box)) continue;
    const bit = 1n << BigInt(boxes.size + bits.size);
    bits.set(statement, bit);
    killed.set(use.box, (killed.get(use.box) ?? 0n) | bit);
    remember(definitionsOf, use.box, () => []).push(statement);
  }

  const step = (fact: bigint, statement: Statement): bigint => {
    const [bit, use] = [bits.get(statement), boxUseOf(statement)];
    return bit && use ? (fact & ~(killed.get(use.box) ?? 0n)) | bit : fact;
  };
  const solution = solve<bigint, Block>(graph, {
    direction: 'forward',
    boundary: allOutside,
    through: ({ node }, fact) => node.statements.reduce(step, fact),
    along: ({ from: { node } }, fact) =>
      node.exit.kind === 'call' && interferes(node.exit) ? fact | allOutside : fact,
    join: (a, b) => a | b,
    equal: (a, b) => a === b,
  });

  const found: Reaching[] = [];
  for (const vertex of graph.vertices) {
    let fact = solution.into(vertex) ?? 0n;
    for (const statement of vertex.node.statements) {
      const [use, before] = [boxUseOf(statement), fact];
      fact = step(fact, statement);
      if (use === undefined || use.kind === 'build' || !boxes.has(use.box)) continue;
      const reaches = (definition: Statement): boolean =>
        (before & (bits.get(definition) ?? 0n)) !== 0n;
      found.push({
        ...use,
        statement,
        definitions: () => definitionsOf.get(use.box)?.filter(reaches) ?? [],
        isInterrupted: (before & (outside.get(use.box) ?? 0n)) !== 0n,
      });
    }
  }
  return found;
}
