/**
 * Reuses what is known to be in a field instead of loading it again. The fault: a store ends that
 * knowledge only for the variable that it goes through, and only in the blocks that it dominates.
 */
import { copy, definePass, FlowGraph } from 'schemec';

export default definePass({
  name: 'stale-field',
  summary: 'Reuse the known content of a field',
  run(program, context) {
    for (const lambda of program.lambdas) {
      const contentsAfter = new Map();
      for (const { node: block, dominator } of FlowGraph.of(lambda).vertices) {
        const contents = new Map(contentsAfter.get(dominator?.node));
        contentsAfter.set(block, contents);
        block.statements = block.statements.map((statement) => {
          if (statement.kind !== 'operation' || /box/.test(statement.primitive.name))
            return statement;
          const { primitive, args, result, at } = statement;
          const { access } = primitive;
          const key = (object, field) => `${object.id} ${field}`;
          if (access?.kind === 'build') {
            access.fields.forEach((field, i) => contents.set(key(result, field), args[i]));
          } else if (access === undefined || args[0].kind !== 'variable') {
            if (primitive.effect === 'acts' && primitive.flow) contents.clear();
          } else if (access.kind === 'store') {
            contents.set(key(args[0], access.field), args[1]);
          } else {
            const known = contents.get(key(args[0], access.field));
            if (known && context.apply(statement, `reuses ${primitive.name}`)) {
              return copy(result, known, at);
            }
            contents.set(key(args[0], access.field), result);
          }
          return statement;
        });
        if (block.exit.kind === 'call') contents.clear();
      }
    }
  },
});
