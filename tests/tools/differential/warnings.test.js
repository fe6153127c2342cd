/** The fuzzer holds each warning against what the program does, and so finds one that is false. */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { drawConfiguration } from '#tools/differential/draw-configuration.js';
import { possibleMistake } from '#tools/differential/generator/mistakes.js';
import { printForms } from '#tools/differential/print-forms.js';
import { Random } from '#tools/differential/random.js';
import { judgeAlone } from '#tools/differential/verdict.js';
import { runInSandbox } from '#tools/execution/sandbox.js';
import { Compilation } from '#compiler/pipeline/compilation.js';
import { inspections } from '#passes/reports/warnings/index.js';
import { builtInPipeline } from '#passes/pipeline.js';
import { runScheme } from '../../support/scheme.js';

const asFuzzed = drawConfiguration({ chance: () => true }, { checkFacts: true }, {});

/** The number of warnings, and the fuzzer's verdict on the run. */
async function trial(source, inspections) {
  const compilation = new Compilation(source, { ...asFuzzed, verify: true }, builtInPipeline);
  const { code, diagnostics } = await compilation.compile(asFuzzed.inspect ? inspections : []);
  const run = runInSandbox(code, { commandLine: [], input: Buffer.from(''), seconds: 60 });
  return [diagnostics.length, judgeAlone(run)?.kind];
}

/** Warns of the first term of this kind in the user's text, with no ground at all. */
function liar(kind, claimOf) {
  const find = (program) => {
    const term = program.lambdas
      .flatMap((lambda) => lambda.terms())
      .find((term) => term.at && term.kind === kind);
    return [{ severity: 'warning', message: 'a lie', at: term.at, claim: claimOf(term) }];
  };
  return { name: 'liar', prepare: [], find };
}

const fails = (term) => ({ kind: 'fails', term, always: true, isEvident: true });
const correct = '(define (f) (write x)) (define x (read)) (f)';

test('a call that was said to fail, and returns', async () => {
  assert.equal(await trial(correct, [liar('call', fails)]), [1, 'fact']);
});

test('a read that was said to be too early, and is not', async () => {
  const source = '(define (f) x) (if (pair? (read)) (f)) (define x (read)) (f)';
  assert.equal(await trial(source, [liar('check', fails)]), [1, 'fact']);
});

test('code that was said to be dead, and runs', async () => {
  const dead = ({ at }) => ({ kind: 'dead', within: at });
  assert.equal(await trial(correct, [liar('call', dead)]), [1, 'fact']);
});

test('a call that was said to be reached, and is not', async () => {
  const source = '(if (pair? (read)) (5))';
  const reached = (term) => ({ ...fails(term), inEveryRun: true });
  // The search for a witness stops at a string port, and so cannot take the lie back.
  const unwitnessed = `(open-input-string "") ${source}`;
  assert.equal(await trial(unwitnessed, [liar('call', reached)]), [1, 'fact']);
});

test('true warnings of each kind pass', async () => {
  const source = `(define (f x) (cond ((pair? x) 1) ((pair? x) (write 2)) (else 3)))
    (define (g) (define a (list b)) (define b (list a)) a)
    (guard (e (#t (f e))) (g))
    (guard (e (#t (f e))) (f))`;
  assert.equal(await trial(source, inspections), [3, undefined]);
});

test('of the mistakes that the fuzzer may make, only those that happen get a warning', async () => {
  let warned = 0;
  for (let seed = 0; seed < 60; seed++) {
    const scene = printForms([possibleMistake(new Random(`${seed}`))]);
    const source = `(define (show x) x) (define (attempt thunk) (thunk)) ${scene}`;
    const { diagnostics } = await compile(source, { inspect: true, emit: 'ast' });
    if (diagnostics.length === 0) continue;
    warned++;
    const { line, column } = diagnostics[0].at;
    assert.match(
      (await runScheme(source, { level: 0 })).stderr,
      `:${line}:${column}: error`,
      scene,
    );
  }
  assert.ok(warned >= 5, `${warned} warnings`);
});

test.run();
