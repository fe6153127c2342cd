/**
 * Remembers the value of an assigned variable across a call, if no closure can see the variable. The
 * fault: the call may return a second time, after the variable has been assigned.
 */
import { copy, definePass, operandsOf } from 'schemec';
import { alongPaths } from './support/paths.js';

/** Boxes that are only read and assigned, and only by the lambda that makes them. */
function privateBoxes(program) {
  const owners = new Map();
  for (const lambda of program.lambdas) {
    for (const term of lambda.terms()) {
      const name = term.primitive?.name;
      if (name === '%box') owners.set(term.result, lambda);
      const reached = name === '%unbox' || name === '%set-box!' ? 1 : 0;
      operandsOf(term).forEach((operand, i) => {
        if (i >= reached || owners.get(operand) !== lambda) owners.delete(operand);
      });
    }
  }
  return owners;
}

export default definePass({
  name: 'ignore-reentry',
  summary: 'Keep private assigned variables out of their boxes',
  run(program, context) {
    const boxes = privateBoxes(program);
    for (const lambda of program.lambdas) {
      alongPaths(lambda, (block, contents) => {
        block.statements = block.statements.map((statement) => {
          const { primitive, args, result, at } = statement;
          if (primitive?.name === '%box' && boxes.has(result)) contents.set(result, args[0]);
          if (!contents.has(args[0])) return statement;
          if (primitive.name === '%set-box!') contents.set(args[0], args[1]);
          const isRead = primitive.name === '%unbox';
          return isRead && context.apply(statement, `knows the value of ${args[0].name}`)
            ? copy(result, contents.get(args[0]), at)
            : statement;
        });
      });
    }
  },
});
