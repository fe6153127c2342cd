/**
 * Where a procedure has read the tag of one closure, this uses that tag for the next one that it
 * calls. The fault: the two need not be closures of one lambda.
 */
import { copy, definePass, dominates, FlowGraph } from 'schemec';

export default definePass({
  name: 'stale-tag',
  summary: 'Read the tag of a closure once in each procedure',
  after: 'convert-closures',
  run(program, context) {
    for (const lambda of program.lambdas) {
      const earlier = [];
      for (const vertex of FlowGraph.of(lambda).vertices) {
        const { statements } = vertex.node;
        for (const [i, statement] of statements.entries()) {
          if (statement.primitive?.name !== '%tag') continue;
          const first = earlier.find((read) => dominates(read.vertex, vertex));
          if (first === undefined) earlier.push({ vertex, tag: statement.result });
          else if (context.apply(statement, 'reuses a tag'))
            statements[i] = copy(statement.result, first.tag, statement.at);
        }
      }
    }
  },
});
