/**
 * Folds arithmetic on small integers, also where an operand is one constant on each way into its
 * block. The fault: it computes in JavaScript's numbers, which are exact only up to 2^53.
 */
import { constant, copy, definePass, FlowGraph } from 'schemec';

const operators = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b };

const isSmallInteger = ({ kind, value }) => kind === 'constant' && typeof value === 'number';

function fold(operator, [a, b]) {
  const result = operator(a.value, b.value) + 0;
  return constant(Number.isSafeInteger(result) ? result : BigInt(result));
}

export default definePass({
  name: 'fold-past-fixnums',
  summary: 'Fold arithmetic on known integers',
  run(program, context) {
    const vertices = program.lambdas.flatMap((lambda) => FlowGraph.of(lambda).vertices);
    for (const { node: block, predecessors } of vertices) {
      const entries = predecessors.map(({ node }) => node.exit);
      const isJoin = entries.length > 0 && entries.every(({ kind }) => kind === 'jump');
      block.statements = block.statements.map((statement) => {
        const { kind, primitive, args, result, at } = statement;
        const operator = kind === 'operation' && args.length === 2 && operators[primitive.name];
        if (!operator) return statement;
        const apply = () => context.apply(statement, `folds ${primitive.name}`);
        if (args.every(isSmallInteger) && apply()) return copy(result, fold(operator, args), at);

        const operandsFrom = (jump) => args.map((x) => jump.args[block.parameters.indexOf(x)] ?? x);
        const isKnown = isJoin && entries.every((jump) => operandsFrom(jump).every(isSmallInteger));
        if (!isKnown || !apply()) return statement;
        for (const jump of entries) jump.args.push(fold(operator, operandsFrom(jump)));
        block.parameters.push(program.newVariable());
        return copy(result, block.parameters.at(-1), at);
      });
    }
  },
});
