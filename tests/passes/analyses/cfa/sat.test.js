/** The propositional encodings, their files, and outside solvers both real and faulty. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { worstCaseTerm } from '#tools/cli/worst-case-term.js';
import { DecisionDiagram } from '#passes/analyses/cfa/sat/bdd.js';
import { modelIn } from '#passes/analyses/cfa/sat/dimacs.js';
import { Formula } from '#passes/analyses/cfa/sat/formula.js';
import { folderWith } from '../../../support/cli.js';
import { outputOf } from '../../../support/scheme.js';
import { needing } from '../../../support/skip.js';
import { example, flowsOf, holdings } from './flows.js';

const paper = example('self-application');
const full = { cfa: 'sat', satEncoding: 'full' };

async function formulaOf(source, options) {
  let text;
  const writeFormula = (chunks) => (text = Buffer.concat([...chunks]).toString());
  await flowsOf(source, options, { writeFormula });
  return text;
}

const sizeOf = (text) => /^p w?cnf (\d+) (\d+)/m.exec(text).slice(1).map(Number);
const allTrue = (text) =>
  `v ${Array.from({ length: sizeOf(text)[0] }, (_, i) => i + 1).join(' ')} 0`;

test("the paper's example has 16 flow variables, and 8 with the first enhancement", async () => {
  const count = async (satWithout) =>
    (await formulaOf(paper, { satWithout })).match(/^c \d+ variable .* holds procedure/gm).length;
  assert.equal([await count(['operators']), await count([])], [16, 8]);
});

test('each enhancement saves clauses, and none changes the answer here', async () => {
  const source = worstCaseTerm(2) + paper;
  const options = { ...full, cfaPure: true };
  const [, clauses] = sizeOf(await formulaOf(source, options));
  for (const part of ['operators', 'arities', 'tautologies']) {
    const without = { ...options, satWithout: [part] };
    assert.ok(sizeOf(await formulaOf(source, without))[1] > clauses, part);
    assert.is((await flowsOf(source, without, { compare: '0cfa' })).comparison.disagree, 0);
  }
});

test('the model with every flow is sound, and only the precision clauses rule it out', async () => {
  const loose = { ...full, satWithout: ['precision'] };
  const model = allTrue(await formulaOf(paper, loose));
  assert.equal(holdings(await flowsOf(paper, loose, { model })).x, ['5:10', '7:2']);
  const error = await flowsOf(paper, full, { model: allTrue(await formulaOf(paper, full)) }).catch(
    (it) => it,
  );
  assert.match(error.message, 'does not satisfy the clauses');
});

test('WCNF has the flow clauses hard and each negation soft', async () => {
  const hard = await formulaOf(paper, { satWithout: ['precision'] });
  const [variables, clauses] = sizeOf(hard);
  const lines = (await formulaOf(paper, { cfa: 'maxsat' })).match(/^\d.*/gm);
  assert.equal(
    lines.slice(0, clauses),
    hard.match(/^[-\d].*/gm).map((line) => `${variables + 1} ${line}`),
  );
  assert.equal(
    lines.slice(clauses),
    Array.from({ length: variables }, (_, i) => `1 -${i + 1} 0`),
  );
});

test('a decision diagram gives the first model in order, or none', () => {
  const literal = fc.integer({ min: -5, max: 5 }).filter((it) => it !== 0);
  const property = fc.property(
    fc.array(fc.array(literal, { minLength: 1, maxLength: 3 })),
    (clauses) => {
      const formula = Object.assign(new Formula(), { variableCount: 5 });
      clauses.forEach((clause) => formula.addClause(clause));
      const models = Array.from({ length: 32 }, (_, bits) =>
        Uint8Array.from({ length: 6 }, (_, variable) => ((bits << 1) >> variable) & 1),
      );
      assert.equal(
        new DecisionDiagram().solve(formula),
        models.find((it) => formula.isSatisfiedBy(it)),
      );
    },
  );
  fc.assert(property, { seed: 1 });
});

for (const satSolver of ['minisat', 'cadical']) {
  needing(test, satSolver)(`${satSolver} solves both encodings`, async () => {
    const ask = (options) =>
      flowsOf(worstCaseTerm(4), { satSolver, ...options }, { compare: '0cfa' });
    assert.is((await ask(full)).analysis, 'sat');
    for (const options of [
      { cfa: 'sat', satEncoding: 'lazy' },
      { ...full, cfa: 'maxsat' },
    ]) {
      const { analysis, comparison } = await ask(options);
      assert.equal([analysis, comparison.disagree], [options.cfa, 0]);
    }
  });
}

needing(test, 'cadical')(
  'the file for a worst-case term decodes to an acceptable answer',
  async () => {
    const source = worstCaseTerm(8);
    const input = await formulaOf(source, full);
    const { stdout: model } = spawnSync('cadical', { input, encoding: 'utf8' });
    assert.equal(holdings(await flowsOf(source, full, { model })).f1.slice(0, 1), ['1:32']);
  },
);

function mock(script) {
  return `'${process.execPath}' '${join(folderWith({ 'solver.cjs': script }), 'solver.cjs')}'`;
}

const everyFlow = `const text = require('fs').readFileSync(process.argv[2], 'utf8');
  const count = Number(/^p cnf (\\d+)/m.exec(text)[1]);
  console.log('s SATISFIABLE\\nv', Array.from({ length: count }, (_, i) => i + 1).join(' '), 0);`;

test('a program built from the largest model is right', async () => {
  const options = { ...full, satWithout: ['precision'], satSolver: mock(everyFlow) };
  assert.is(
    await outputOf(example('three-targets'), { ...options, checkFacts: true, input: '5' }),
    '61',
  );
});

test('a model is read in each form that solvers print', () => {
  const formula = new Formula();
  formula.variableCount = 3;
  const read = (text) => modelIn(text, formula, 'it').slice(1).join('');
  const forms = ['v -1 2 3 0', 'v -1 2\r\nc more\r\nv\t3', 'SAT\n-1 2 3 0', 'v -x1 x2 x3'];
  forms.push('s OPTIMUM FOUND\nv 011', 'v 01\nv 1', 'v 0 1 1', '\ufeffv 011', 'v 111\nv 011');
  forms.push('o 3\nv 1 2 3\no 2\nv 2 3\ns OPTIMUM FOUND', 'o 3\nv 111\no 2\nv 011');
  for (const text of forms) assert.is(read(text), '011', text);
  assert.throws(() => read('v 0110'), /4 bits in its model, for 3 variables/);
});

for (const [script, message, satTimeout] of [
  [undefined, 'was not found'],
  ["console.error('out of memory'); process.exit(3)", 'failed with status 3: out of memory'],
  ["process.kill(process.pid, 'SIGKILL')", 'was ended by SIGKILL'],
  ['setTimeout(() => {}, 60000)', 'gave no answer within 0.2 s', 0.2],
  ["console.log('s UNKNOWN')", 'gave no verdict'],
  ["console.log('s SATISFIABLE')", 'gave no model'],
  ["console.log('s UNSATISFIABLE')", 'says that the clauses have no model'],
  ["console.log('s SATISFIABLE\\nv -1 0')", 'does not satisfy the clauses'],
  ["console.log('s SATISFIABLE\\nv one 0')", 'is no literal'],
]) {
  test(`a faulty solver: ${message}`, async () => {
    const satSolver = script ? mock(script) : join(folderWith(), 'absent');
    const error = await flowsOf(paper, { ...full, satSolver, satTimeout }).catch((it) => it);
    assert.match(error.message, message);
  });
}

test.run();
