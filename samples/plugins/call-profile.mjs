/**
 * A profiler. Each procedure counts its calls, and the program lists the most called on standard
 * error as it ends. It runs first, so inlining copies the counting too, and the counts are those
 * of the program as written. A plug-in's own primitive is how it gets JavaScript into the output.
 */
import { constant, definePass, formatPosition, Type } from 'schemec';

function act(program, name, js, args = []) {
  const parameters = args.map(() => Type.any);
  const primitive = { name, parameters, result: Type.any, effect: 'acts', js };
  return { kind: 'operation', result: program.newVariable(), primitive, args, at: undefined };
}

/** Runs in the compiled program, which gets it as text. */
function startProfile(names, top) {
  const counts = (globalThis.callCounts = new Float64Array(names.length));
  process.once('exit', () => {
    const called = [...counts.keys()].filter((i) => counts[i] > 0);
    for (const i of called.sort((a, b) => counts[b] - counts[a]).slice(0, top)) {
      console.error('%s  %s', String(counts[i]).padStart(12), names[i]);
    }
  });
  return true;
}

export default definePass({
  name: 'call-profile',
  summary: 'Count the calls of each procedure as the program runs',
  before: 'shrink',
  options: { top: 10 },
  run(program, context, { top }) {
    const names = [];
    for (const lambda of program.lambdas) {
      // The standard libraries have no positions, and a case-lambda is counted by its clauses.
      if (lambda.at === undefined || lambda.dispatch !== undefined) continue;
      if (!context.apply(lambda, `counts the calls of ${lambda.name}`)) continue;
      const count = act(program, '%count', '++globalThis.callCounts[$0]', [constant(names.length)]);
      lambda.block(lambda.entry).statements.unshift(count);
      names.push(`${lambda.name} at ${formatPosition(lambda.at)}`);
    }
    if (names.length === 0) return;
    const start = `(${startProfile})(${JSON.stringify(names)}, ${top})`;
    const { main } = program;
    main.block(main.entry).statements.unshift(act(program, '%start-profile', start));
  },
});
