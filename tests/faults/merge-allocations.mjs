/**
 * Reuses an object that was built from the same operands. The fault: the two objects differ under
 * `eq?`, and a store into one must not show in the other.
 */
import { copy, definePass, sameOperand } from 'schemec';
import { alongPaths } from './support/paths.js';

const constructors = new Set(['cons', 'list', 'vector']);

function areAlike(a, b) {
  return (
    a.primitive === b.primitive &&
    a.args.length === b.args.length &&
    a.args.every((operand, i) => sameOperand(operand, b.args[i]))
  );
}

export default definePass({
  name: 'merge-allocations',
  summary: 'Build equal objects only once',
  run(program, context) {
    for (const lambda of program.lambdas) {
      alongPaths(lambda, (block, built) => {
        block.statements = block.statements.map((statement) => {
          if (statement.kind !== 'operation' || statement.spread) return statement;
          const { primitive, result, at } = statement;
          if (!constructors.has(primitive.name)) return statement;
          const twin = [...built.values()].find((earlier) => areAlike(earlier, statement));
          if (twin && context.apply(statement, `reuses an earlier ${primitive.name}`)) {
            return copy(result, twin.result, at);
          }
          built.set(result, statement);
          return statement;
        });
      });
    }
  },
});
