/**
 * Restores single assignment after a pass has given one variable several definitions, by adding block
 * parameters at the iterated dominance frontier (Cytron and others, 1991) where the variable is live.
 */
import { remember } from '../remember.js';
import { FlowGraph, type Vertex } from './flow-graph.js';
import type { Block, Lambda, Operand, Term, Variable } from './graph.js';
import { lambdasWithin, type Program } from './program.js';
import {
  constant,
  jump,
  operandsOf,
  replaceOperands,
  replaceSuccessors,
  resultsOf,
} from './terms.js';

/** For each variable, its value at the end of each block that gives it one. */
export type Definitions = ReadonlyMap<Variable, ReadonlyMap<Block, Operand>>;

/**
 * A use of one of these variables means its value on entry to the block, unless the block itself
 * binds it. None of the values in `definitions` may be such a use. Returns the new parameters, each
 * with the variable that it stands for.
 */
export function repairSsa(
  program: Program,
  lambda: Lambda,
  definitions: Definitions,
): Map<Variable, Variable> {
  const graph = FlowGraph.of(lambda);
  const frontiers = dominanceFrontiers(graph);
  const users = findUsers(graph, definitions);
  /** The parameters that each block gains, with the variables that they stand for. */
  const added = new Map<Vertex, Map<Variable, Variable>>();

  for (const [variable, vertices] of users) {
    const defined = definitions.get(variable) as ReadonlyMap<Block, Operand>;
    const live = new Set(vertices);
    for (const vertex of live)
      for (const from of vertex.predecessors) if (!defined.has(from.node)) live.add(from);
    const sources = new Set([...defined.keys()].flatMap((block) => graph.find(block) ?? []));
    for (const source of sources) {
      for (const join of frontiers[source.index]) {
        if (!live.has(join)) continue;
        remember(
          remember(added, join, () => new Map()),
          variable,
          () => program.newVariable(variable.name),
        );
        sources.add(join);
      }
    }
  }

  const onEntry = (variable: Variable, start: Vertex): Operand => {
    for (let vertex: Vertex | undefined = start; vertex !== undefined; vertex = vertex.dominator) {
      const defined = vertex === start ? undefined : definitions.get(variable)?.get(vertex.node);
      const value = defined ?? added.get(vertex)?.get(variable);
      if (value !== undefined) return value;
    }
    return constant(undefined);
  };
  const resolve = (operand: Operand, vertex: Vertex): Operand =>
    operand.kind === 'variable' && users.get(operand)?.has(vertex)
      ? onEntry(operand, vertex)
      : operand;
  const onExit = (variable: Variable, vertex: Vertex): Operand =>
    definitions.get(variable)?.get(vertex.node) ?? onEntry(variable, vertex);

  for (const vertex of new Set([...users.values()].flatMap((vertices) => [...vertices]))) {
    const memory = new Map<Operand, Operand>();
    for (const term of termsUnder(vertex.node)) {
      replaceOperands(term, (operand) => remember(memory, operand, () => resolve(operand, vertex)));
    }
  }
  for (const [join, parameters] of added) {
    const block = join.node;
    for (const from of new Set(join.predecessors)) {
      const values = [...parameters.keys()].map((variable) => onExit(variable, from));
      const { exit } = from.node;
      if (exit.kind === 'jump') {
        exit.args.push(...values);
        continue;
      }
      // Only a jump can carry the values, so the edge gets a block of its own.
      const results = block.parameters.map(() => program.newVariable());
      const between = program.newBlock(
        lambda,
        results,
        [],
        jump(block.label, [...results, ...values], exit.at),
      );
      replaceSuccessors(exit, (label) => (label === block.label ? between.label : label));
    }
    block.parameters.push(...parameters.values());
  }
  return new Map(
    [...added.values()].flatMap((parameters) =>
      [...parameters].map(([old, fresh]) => [fresh, old]),
    ),
  );
}

/** A block's terms, and those of the lambdas whose closures it makes. */
function termsUnder({ statements, exit }: Block): Term[] {
  const closures = statements.flatMap((statement) =>
    statement.kind === 'closures' ? statement.closures : [],
  );
  const inner = closures
    .flatMap(({ lambda }) => lambdasWithin(lambda))
    .flatMap((lambda) => lambda.terms());
  return [...statements, exit, ...inner];
}

function findUsers(graph: FlowGraph, definitions: Definitions): Map<Variable, Set<Vertex>> {
  const users = new Map<Variable, Set<Vertex>>();
  for (const vertex of graph.vertices) {
    const { parameters, statements } = vertex.node;
    const own = new Set([...parameters, ...statements.flatMap(resultsOf)]);
    for (const operand of termsUnder(vertex.node).flatMap(operandsOf)) {
      if (operand.kind !== 'variable' || !definitions.has(operand) || own.has(operand)) continue;
      remember(users, operand, () => new Set()).add(vertex);
    }
  }
  return users;
}

function dominanceFrontiers({ vertices }: FlowGraph): Vertex[][] {
  const frontiers = vertices.map((): Vertex[] => []);
  for (const join of vertices) {
    for (const from of join.predecessors) {
      let runner: Vertex | undefined = from;
      while (
        runner !== undefined &&
        runner !== join.dominator &&
        frontiers[runner.index].at(-1) !== join
      ) {
        frontiers[runner.index].push(join);
        runner = runner.dominator;
      }
    }
  }
  return frontiers;
}
