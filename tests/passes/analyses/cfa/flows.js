/** Asks `analyze cfa` from within a test. */
import { readFileSync } from 'node:fs';
import { analyze, flowReport } from 'schemec';
import { generateProgram } from '#tools/differential/generator/generate-program.js';
import { Random } from '#tools/differential/random.js';

export const kinds = ['0cfa', '1cfa', '2cfa', 'sat', 'maxsat', 'bdd', 'unify', 'rta', 'arity'];

export function example(name) {
  return readFileSync(new URL(`../../../examples/cfa-${name}.scm`, import.meta.url), 'utf8');
}

export function generated(seed) {
  return generateProgram(new Random(String(seed)), { matcher: true });
}

/** The answer as data, which the checker has accepted. An error is thrown. */
export async function flowsOf(source, options = {}, questions = {}) {
  const report = await flowReport(questions);
  const { answer, diagnostics } = await analyze(report, source, { verify: true, ...options });
  if (answer === undefined) throw new Error(diagnostics.at(-1).message);
  return { ...answer.data, text: answer.text };
}

/** Each variable's name with the positions of the lambdas that it holds. */
export function holdings({ variables }) {
  return Object.fromEntries(variables.map(({ name, lambdas }) => [name, lambdas]));
}
