/** Written against version 0.1.0, and never to be edited. It turns (* x 2) into (+ x x). */
import {
  constant,
  controlFlow,
  defineAnalysis,
  definePass,
  FlowGraph,
  isSubtype,
  mostArguments,
  primitiveNamed,
  remember,
  sameOperand,
  solve,
  splitWords,
  Type,
  type Block,
  type Operation,
  type Report,
} from 'schemec';

/** The doublings of exact integers, in blocks that the entry leads to. */
const doublings = defineAnalysis({
  name: 'doublings',
  compute(program, context): Operation[] {
    const flow = context.analysis(controlFlow);
    return program.lambdas.flatMap((lambda) => {
      const graph = FlowGraph.of(lambda);
      const { into } = solve<boolean, Block>(graph, {
        direction: 'forward',
        boundary: true,
        through: (_, isReached) => isReached,
        join: (a, b) => a || b,
        equal: (a, b) => a === b,
      });
      return graph.vertices
        .flatMap((vertex) => (into(vertex) ? vertex.node.statements : []))
        .filter((statement) => statement.kind === 'operation')
        .filter(
          ({ primitive, args, at }) =>
            at !== undefined &&
            primitive === primitiveNamed('*') &&
            args.length <= mostArguments &&
            sameOperand(args[1], constant(2)) &&
            isSubtype(flow.typeOf(args[0]), Type.exactInteger),
        );
    });
  },
});

const report: Report<Record<string, string[]>> = {
  name: 'doublings',
  prepare: (passes) => passes.slice(0, passes.findIndex(({ name }) => name === 'cfa') + 1),
  compute(_, context) {
    const places = new Map<string, string[]>();
    for (const { at } of context.analysis(doublings))
      if (at) remember(places, context.filename, () => []).push(context.place(at));
    return Object.fromEntries(places);
  },
  format: (places) => JSON.stringify(places),
};

export default definePass({
  name: 'doubling',
  summary: 'Add an exact integer to itself rather than double it',
  after: 'cfa',
  options: { remark: 'adds' },
  reports: [report],
  run(_, context, { remark }) {
    for (const operation of context.analysis(doublings)) {
      if (!context.apply(operation, splitWords(remark).join('/'))) continue;
      operation.primitive = primitiveNamed('+');
      operation.args = [operation.args[0], operation.args[0]];
      operation.known = undefined;
    }
  },
});
