/** What users see of control-flow analysis: explanations, comparisons, tables and warnings. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compile } from 'schemec';
import { folderWith, runCli } from '../../../support/cli.js';
import { example, flowsOf } from './flows.js';

const header = '(import (scheme base) (scheme read))\n';

test('--why follows a lambda through bindings, fields and results', async () => {
  const source = `${header}(define (wrap p) (list p))\n(define box (wrap (lambda () 1)))\n((car box))`;
  const { why } = await flowsOf(source, {}, { why: '4:1' });
  assert.equal(why.targets, [{ lambda: '3:19', through: ['variable p at 2:15', 'the field car'] }]);
  const assigned = await flowsOf(example('three-targets'), {}, { why: '15:3' });
  assert.match(assigned.text, 'ide (9:1) reaches the call at 15:3 through\n  variable f at 13:16');
  const { text } = await flowsOf(example('three-targets'), { cfa: 'rta' }, { why: '15:3' });
  assert.match(text, 'twice (10:1) reaches the call at 15:3');
});

test('--why needs a call', async () => {
  const error = await flowsOf(example('identity'), {}, { why: '9:9' }).catch((it) => it);
  assert.match(error.message, 'there is no call at 9:9');
});

test('--compare counts pairs of a variable and a lambda', async () => {
  const { comparison, text } = await flowsOf(example('context'), {}, { compare: '1cfa' });
  assert.equal([comparison.agree, comparison.disagree], [6 * 3 - 2, 2]);
  assert.match(text, 'first holds lambda (7:22) only by 0cfa');
});

test('the tables have a row for each size, solver and kind', () => {
  const cwd = folderWith({ 'context.scm': example('context') });
  const args = ['cfa-tables', '--largest', '4', '--kinds', '0cfa,1cfa', '--json', 'context.scm'];
  const { worstCases, solvers, programs, kinds } = JSON.parse(runCli(args, { cwd }).stdout);
  assert.equal([worstCases.length, solvers.length, programs.length], [4, 3, 1]);
  assert.equal(
    kinds.map((row) => row['one target %']),
    [50, 100],
  );
  assert.type(kinds[0]['run ms'], 'number');
});

async function warningsOf(body) {
  const { diagnostics } = await compile(header + body, { inspect: true, level: 0 });
  return diagnostics.map(({ message }) => message).filter((message) => /must fail/.test(message));
}

for (const [body, reason] of [
  ['(define (call f) (f 1 2)) (call (lambda (x) x))', 'lambda does not take 2 arguments'],
  ['(define (call f) (f)) (call (if (read) car cdr))', 'none of its 2 targets takes 0 arguments'],
  ['(define (call f) (f 1)) (call (if (read) 5 "five"))', 'its operator is never a procedure'],
  ['(apply (lambda (x) x) 1 2 (read))', 'lambda does not take 2 or more arguments'],
  ['(define (call f) (f 1)) (call (if (read) 5 -))'],
  ['(define (call f) (if (procedure? f) (f 1))) (call #f)'],
  ['(define (call f n) (if (= n 1) (f 1) (f 1 2))) (call (lambda (x) x) 1)'],
  ['(define (unused) (5))'],
  ['(apply (lambda (x y) x) 1 (read))'],
]) {
  test(`${body} ${reason ? 'must fail' : 'draws no warning'}`, async () => {
    assert.equal(await warningsOf(body), reason ? [`this call must fail: ${reason}`] : []);
  });
}

test.run();
