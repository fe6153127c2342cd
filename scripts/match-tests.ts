/**
 * Holds the tests that the matches of each program execute against those of ideal decision trees. A
 * `switch` counts as the chain of tests that it stands for, since the trees have none.
 */
import { readFileSync } from 'node:fs';
import { compile, constant, definePass, primitiveNamed, type CompileOptions } from '../index.js';
import { type Form, isHeadedBy, isList, parseForms } from '../tools/differential/form.js';
import { printForms } from '../tools/differential/print-forms.js';
import { runInSandbox } from '../tools/execution/sandbox.js';
import { idealTree } from './ideal-tree.js';

const countMatchTests = definePass({
  name: 'count-match-tests',
  summary: 'Count the tests that come from patterns',
  after: 'floats',
  run(program) {
    const primitive = primitiveNamed('%count!');
    for (const { statements, exit } of program.lambdas.flatMap(({ blocks }) => [
      ...blocks.values(),
    ])) {
      const tests = [...statements, exit].filter(
        ({ kind, at }) =>
          (kind === 'branch' || kind === 'check') &&
          at?.macro &&
          at.file.text.startsWith('(match', at.start),
      );
      if (tests.length === 0) continue;
      const args = [tests.length, 0, 0].map(constant);
      statements.push({
        kind: 'operation',
        result: program.newVariable(),
        primitive,
        args,
        at: undefined,
      });
    }
  },
});

/** Each match first runs its ideal tree. */
function withTrees(form: Form): Form {
  if (!isList(form) || isHeadedBy(form, "'")) return form;
  if (isHeadedBy(form, 'match-lambda'))
    return withTrees(['lambda', ['argument'], ['match', 'argument', ...form.slice(1)]]);
  if (!isHeadedBy(form, 'match') || form.length < 3) return form.map(withTrees);
  const [, expression, ...clauses] = form as [string, Form, ...Form[][]];
  const tree = idealTree(
    clauses.map(([pattern]) => pattern),
    expression,
  );
  const rewritten = clauses.map(([pattern, ...body]) => [pattern, ...body.map(withTrees)]);
  return [
    'let',
    [['subject', withTrees(expression)]],
    ...parseForms(tree),
    ['match', 'subject', ...rewritten],
  ];
}

async function testsOf(path: string, source: string, options: CompileOptions): Promise<number> {
  const { code, diagnostics } = await compile(source, { filename: path, ...options });
  if (code === undefined) throw new Error(`${path}: ${diagnostics[0].message}`);
  const input = readFileSync(path.replace(/scm$/, 'input'));
  const { stderr } = runInSandbox(code, { commandLine: [path], input, seconds: 600 });
  return Number(/\d+/.exec(stderr)?.[0]);
}

const counter = parseForms(`
  (define tests-counted 0)
  (define (count-test answer) (set! tests-counted (+ tests-counted 1)) answer)`);
const report = parseForms('(write-string (number->string tests-counted) (current-error-port))');

for (const path of process.argv.slice(2)) {
  const source = readFileSync(path, 'utf8');
  const [imports, ...body] = parseForms(source);
  const executed = await testsOf(path, source, {
    plugins: [countMatchTests],
    disable: ['dispatch'],
  });
  const ideal = await testsOf(
    path,
    printForms([imports, ...counter, ...body.map(withTrees), ...report]),
    { level: 1 },
  );
  console.log(
    `${path}: ${executed} tests, ${ideal} in ideal trees: ${(executed / ideal).toFixed(2)}`,
  );
}
