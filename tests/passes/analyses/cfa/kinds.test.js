/** What each kind of control-flow analysis answers, and how the answers lie within one another. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { analyserFor, compile, controlFlow, CubicSolver, definePass } from 'schemec';
import { worstCaseTerm } from '#tools/cli/worst-case-term.js';
import { outputOf, runScheme } from '../../../support/scheme.js';
import { example, flowsOf, generated, holdings, kinds } from './flows.js';

const header = '(import (scheme base) (scheme write) (scheme read))\n';
const exact = ['0cfa', 'sat', 'maxsat', 'bdd'];
const inFile = (procedures) => procedures.filter((at) => /^\d/.test(at));
const targetsAt = ({ calls }, at) => inFile(calls.find((call) => call.at === at).targets);

for (const cfa of exact) {
  for (const cfaPure of [false, true]) {
    test(`${cfa} gives the examples' answers${cfaPure ? ' when pure' : ''}`, async () => {
      const ask = (name) => flowsOf(example(name), { cfa, cfaPure });
      assert.equal(holdings(await ask('identity')), { x: ['3:2'], y: [] });
      const [a, z] = [['7:2'], ['5:10']];
      assert.equal(holdings(await ask('self-application')), { x: a, y: a, z, a: z });
      const { first, second } = holdings(await ask('context'));
      assert.equal([first, second], Array(2).fill(['6:21', '7:22']));
      const three = await ask('three-targets');
      assert.is(three.analysis, cfa);
      assert.equal(holdings(three).f, ['7:1', '8:1', '9:1']);
      assert.equal(targetsAt(three, '15:3'), ['7:1', '8:1', '9:1']);
    });
  }
}

test('1cfa keeps two calls apart, and 2cfa two calls through a wrapper', async () => {
  const { first, second } = holdings(await flowsOf(example('context'), { cfa: '1cfa' }));
  assert.equal([first, second], [['6:21'], ['7:22']]);
  const wrapped = `(define (same p) p) (define (wrap q) (same q))
    (define one (wrap (lambda () 1))) (define two (wrap (lambda () 2))) (one) (two)`;
  assert.is(holdings(await flowsOf(header + wrapped, { cfa: '1cfa' })).one.length, 2);
  assert.is(holdings(await flowsOf(header + wrapped, { cfa: '2cfa' })).one.length, 1);
});

test('rta adds the lambdas whose value is taken, and arity all that fit', async () => {
  const targets = async (cfa) =>
    targetsAt(await flowsOf(example('three-targets'), { cfa }), '15:3');
  assert.equal(await targets('rta'), ['7:1', '8:1', '9:1', '10:1']);
  assert.equal(await targets('arity'), ['7:1', '8:1', '9:1', '10:1', '11:1']);
});

test('unify lets values flow backwards', async () => {
  const source = `${header}(define (pick a b) (if (read) a b)) (pick (lambda () 1) (lambda () 2))`;
  assert.is(holdings(await flowsOf(source)).a.length, 1);
  assert.is(holdings(await flowsOf(source, { cfa: 'unify' })).a.length, 2);
});

for (const [condition, argument, count] of [
  ['(pair? x)', '5', 1],
  ["(eq? x 'left)", "'left", 1],
  ["(eq? x 'left)", "'right", 1],
  ['(< 3 x)', '7', 1],
  ['(zero? x)', '7', 1],
  ['(< x)', '7', 2],
  ['(eqv? x #\\a)', '(read)', 2],
  ["(eq? x 'left)", '(string->symbol "left")', 2],
  ['(= x 4)', '(+ 2 2)', 2],
]) {
  test(`${condition} of ${argument} lets ${count} of the two arms add flow`, async () => {
    const source = `${header}(define (choose x) (if ${condition} (lambda () 1) (lambda () 2)))
      (define chosen (choose ${argument})) (write (chosen))`;
    assert.is(holdings(await flowsOf(source)).chosen.length, count);
    assert.is(holdings(await flowsOf(source, { cfaPure: true })).chosen.length, 2);
    if (argument === '(read)') return;
    assert.is(await outputOf(source, { checkFacts: true }), await outputOf(source, { level: 0 }));
  });
}

test('contexts give each caller a copy with a single target', async () => {
  const source = `${header}(define (fold f n) (if (= n 0) 1 (f n (fold f (- n 1)))))
    (define (add a b) (+ a b)) (define (times a b) (* a b))
    (define n (read)) (write (list (fold add n) (fold times n)))`;
  const inlined = async (cfa) =>
    (await compile(source, { cfa, disable: ['specialize', 'convert-closures'] })).remarks.filter(
      ({ message }) => /^inlines (add|times)/.test(message),
    );
  assert.is((await inlined('0cfa')).length, 0);
  assert.ok((await inlined('1cfa')).length >= 2);
  assert.is(await outputOf(source, { cfa: '1cfa', input: '4' }), '(11 24)');
});

test('a kind that outgrows its budget falls back to 0cfa, and says so', async () => {
  const { analysis, text } = await flowsOf(worstCaseTerm(24), { cfa: '2cfa' });
  assert.is(analysis, '0cfa');
  assert.match(text, '2cfa is over its budget, and falls back to 0cfa');
});

test('an unknown kind is a usage error', async () => {
  const error = await compile('1', { cfa: '01cfa' }).catch((thrown) => thrown);
  assert.match(error.message, 'no control-flow analysis named "01cfa"');
});

test('a plug-in supplies a solver', async () => {
  let solved = 0;
  class Counting extends CubicSolver {
    solve() {
      solved++;
      super.solve();
    }
  }
  const plugin = definePass({
    name: 'own-solver',
    summary: 'Solve the constraints with another solver',
    after: 'cfa',
    async load(settings) {
      const analyser = await analyserFor(
        [{ name: 'own', newSolver: () => new Counting() }],
        settings,
      );
      return (_, context) =>
        context.provide(controlFlow, (program, asker) => analyser.answer(program, asker).flow);
    },
    run() {},
  });
  assert.is(await outputOf(example('context'), { plugins: [plugin] }), '41');
  assert.ok(solved > 0);
});

function assertWithin(small, large, sets) {
  sets(small).forEach((procedures, i) => {
    const missing = procedures.filter((procedure) => !sets(large)[i].includes(procedure));
    assert.equal(missing, [], `${small.analysis} has flows that ${large.analysis} lacks`);
  });
}

for (const seed of [1, 3]) {
  test(`the kinds form a chain on generated program ${seed}`, async () => {
    const by = {};
    for (const cfa of kinds) {
      by[cfa] = await flowsOf(generated(seed), { cfa });
      by[cfa].sets = [...by[cfa].variables, ...by[cfa].calls].map((it) => it.lambdas ?? it.targets);
    }
    assert.is(by.sat.analysis, 'sat');
    for (const chain of ['2cfa 1cfa 0cfa maxsat bdd 0cfa sat', '0cfa unify', 'rta arity']) {
      const answers = chain
        .split(' ')
        .flatMap((cfa) => (by[cfa].analysis === cfa ? [by[cfa]] : []));
      answers.slice(1).forEach((large, i) => assertWithin(answers[i], large, ({ sets }) => sets));
    }
    // What arity lists at a call is just what accepts its arguments.
    const accepted = ({ calls }) =>
      calls.map(({ targets }, i) => targets.filter((it) => by.arity.calls[i].targets.includes(it)));
    assertWithin(by['0cfa'], by.rta, accepted);
  });
}

kinds.forEach((cfa, i) => {
  test(`programs built with ${cfa} keep their meaning and their facts`, async () => {
    const source = generated(100 + i);
    const { stdout, status } = await runScheme(source, { level: 0 });
    const built = await runScheme(source, { cfa, level: 1 + (i % 2), checkFacts: true });
    assert.equal([built.stdout, built.status], [stdout, status]);
  });
});

test.run();
