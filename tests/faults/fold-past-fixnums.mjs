/**
 * Folds arithmetic on small integers, also where they have just been stored in a variable. The
 * fault: it computes in JavaScript's numbers, which are exact only up to 2^53.
 */
import { constant, copy, definePass } from 'schemec';
import { alongPaths } from './support/paths.js';

const operators = { '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b };

export default definePass({
  name: 'fold-past-fixnums',
  summary: 'Fold arithmetic on known integers',
  run(program, context) {
    for (const lambda of program.lambdas) {
      // The known value of each variable, global and box.
      alongPaths(lambda, (block, known) => {
        const valueOf = (operand) =>
          operand.kind === 'constant' ? operand.value : known.get(operand);
        const stored = () => known.get('stored') ?? new Map();
        const store = (place, value) => known.set('stored', new Map(stored()).set(place, value));

        block.statements = block.statements.map((statement) => {
          const { kind, primitive, args, result, global, at } = statement;
          if (kind === 'store') store(global, valueOf(args[0]));
          if (kind === 'load') known.set(result, stored().get(global));
          if (kind !== 'operation' || statement.spread || args.length !== 2) return statement;
          const [a, b] = args.map(valueOf);
          const operator = operators[primitive.name];
          if (!operator || typeof a !== 'number' || typeof b !== 'number') return statement;
          if (!context.apply(statement, `folds ${primitive.name}`)) return statement;
          const folded = operator(a, b) + 0;
          known.set(result, Number.isSafeInteger(folded) ? folded : BigInt(folded));
          return copy(result, constant(known.get(result)), at);
        });
        if (block.exit.kind === 'call') known.delete('stored');
      });
    }
  },
});
