/**
 * Drops a check when nothing goes on to use the value that it guards. The fault: the check may fail,
 * and raising that error is an effect.
 */
import { definePass, operandsOf } from 'schemec';

export default definePass({
  name: 'drop-check',
  summary: 'Drop checks that guard nothing',
  run(program, context) {
    for (const lambda of program.lambdas) {
      for (const block of lambda.blocks.values()) {
        const used = new Set(operandsOf(block.exit));
        const kept = block.statements.toReversed().filter((statement) => {
          const isIdle = statement.kind === 'check' && statement.at && !used.has(statement.args[0]);
          if (isIdle && context.apply(statement, 'drops a check of an unused value')) return false;
          for (const operand of statement.args) used.add(operand);
          return true;
        });
        block.statements = kept.reverse();
      }
    }
  },
});
