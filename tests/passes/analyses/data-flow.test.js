/** The classic analyses: their answers in source terms, and the passes that use them. */
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  analyze,
  compile,
  definePass,
  findFreeVariables,
  findLiveVariables,
  FlowGraph,
  optimize,
} from 'schemec';
import { solveLiveness } from '#passes/analyses/dataflow/live.js';
import { shrink } from '#passes/transforms/shrink/index.js';
import { unbox } from '#passes/transforms/unbox.js';
import { afterPasses } from '../../support/ir.js';
import { runScheme } from '../../support/scheme.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
/** The lines given are lines 2 and on. */
const program = (...lines) =>
  ['(import (scheme base) (scheme read) (scheme write))', ...lines].join('\n');
const answer = async (name, source, options) => (await analyze(name, source, options)).answer.data;
const named = (items, wanted) => items.filter(({ name }) => name === wanted);

test('constants: x is 8 at every test of a loop that never ends', async () => {
  const { uses, tests } = await answer(
    'constants',
    read('../../examples/dataflow-constant-loop.scm'),
  );
  assert.equal(named(uses, 'x'), [{ name: 'x', at: '6:19', value: '8' }]);
  assert.equal(tests, [{ at: '6:16', always: true }]);
});

test('constants: correlated tests need k = 1', async () => {
  const source = read('../../examples/dataflow-correlated-tests.scm');
  assert.equal((await answer('constants', source, { edgeK: 0 })).unreachable, []);
  assert.equal((await answer('constants', source, { edgeK: 1 })).unreachable, ['10:24']);
});

test('types: intervals, sign and parity', async () => {
  const source = program('(do ((i 1 (+ i 2))) ((> i 100))', '(write i))');
  assert.equal(named((await answer('types', source)).uses, 'i').at(-1), {
    ...{ name: 'i', at: '3:1', types: ['fixnum'] },
    ...{ low: 1, high: 99, sign: 'positive', parity: 'odd' },
  });
});

test('reaching: an assignment hides those before it, and a closure adds its own', async () => {
  const source = program(
    '(let ((x 1) (y 1))',
    '(set! x 2)',
    '(if (read) (set! x 3))',
    '(write x)',
    '(for-each (lambda (z) (set! y z)) (read))',
    '(write y))',
  );
  assert.equal((await answer('reaching', source)).uses, [
    { name: 'x', at: '5:8', definitions: ['3:1', '4:12'] },
    { name: 'y', at: '7:8', definitions: ['2:14', '6:23'] },
  ]);
});

test('available: only what every path has computed', async () => {
  const source = program(
    '(let ((x (read)))',
    '(write (+ x 1))',
    '(if (read) (write (* x x)))',
    '(list (+ x 1) (* x x)))',
  );
  assert.equal((await answer('available', source)).expressions, [
    { name: '+', at: '5:7', from: ['3:8'] },
  ]);
});

test('live: a variable that only feeds itself is not truly live', async () => {
  const source = program(
    '(define (f x unused)',
    "(let loop ((x x) (seen '()))",
    '(if (pair? x)',
    '(loop (cdr x) (cons 1 seen)))))',
  );
  const { points } = await answer('live', source);
  assert.equal(points.find(({ point }) => point === 'on entry').live, ['x']);
  const { live, trulyLive } = points.find(({ at }) => at === '5:1');
  assert.equal([live, trulyLive], [['seen', 'x'], ['x']]);
});

test('live: tracing back from uses gives the solution of the framework', async () => {
  let compared = 0;
  const ids = (variables) => [...variables].map(({ id }) => id).sort();
  const compare = definePass({
    name: 'compare',
    summary: 'Compare the two ways to find live variables',
    run({ lambdas }) {
      const freeIn = findFreeVariables(lambdas);
      for (const graph of lambdas.map(FlowGraph.of)) {
        const traced = findLiveVariables(graph, freeIn, Infinity);
        const { onEntry } = solveLiveness(graph, { freeIn, truly: false, assigned: new Set() });
        for (const vertex of graph.vertices) {
          const solved = [...onEntry(vertex)].filter((it) => !vertex.node.parameters.includes(it));
          assert.equal(ids(solved), ids(traced[vertex.index]));
          compared++;
        }
      }
    },
  });
  const source = read('../../../samples/benchmarks/generators.scm');
  assert.equal((await compile(source, { plugins: [compare], emit: 'ssa' })).diagnostics, []);
  assert.ok(compared > 20);
});

const early = program(
  '(define (maybe c) (if c a 0))',
  '(define (never) b)',
  '(define table (list never))',
  '(maybe (read))',
  '(define a (read))',
  '(define b (read))',
  '(write (list (maybe #t) ((car table))))',
);

test('uninitialized: follows the call graph', async () => {
  assert.equal((await answer('uninitialized', early)).reads, [
    { name: 'a', at: '2:25', uninitialized: 'maybe' },
    { name: 'b', at: '3:17', uninitialized: 'never' },
  ]);
});

test('uninitialized: only the check that cannot fail goes', async () => {
  const { code } = await compile(early);
  assert.equal(
    code.match(/\w+: used before its definition/g).filter((it) => it[0] !== 'a'),
    [],
  );
  assert.match((await runScheme(early, { input: '#t' })).stderr, 'a: used before its definition');
  assert.is((await runScheme(early, { input: '#f 1 2', checkFacts: true })).stdout, '(1 2)');
});

test('uninitialized: a closure may outlive a definition that was abandoned', async () => {
  const source = program('((call/cc (lambda (k) (letrec ((x (k (lambda () x)))) x))))');
  assert.match((await runScheme(source)).stderr, 'x: used before its definition');
});

test('uninitialized: a check belongs to its read, wherever that stands', async () => {
  const checksLeft = async (statements) => {
    const text = `(schemec-ir 1) (lambda @main
      (b0 () ${statements} (jump b1))
      (b1 () (check (%initialized? x) "early") (let y (%defined x)) (return y)))`;
    const { code } = await optimize(text, { passes: ['initialized'], verify: true });
    return code.includes('%initialized?');
  };
  assert.not(await checksLeft('(store $x 1) (load x $x :early) (let z (read))'));
  assert.ok(await checksLeft('(load x $x :early) (store $x 1)'));
});

test('points-to: tells sites apart', async () => {
  const source = program(
    '(define a (cons 1 2))',
    '(define b (cons 3 4))',
    '(define c (if (read) a b))',
    '(set-car! a 5)',
    '(write (list (car b) (car c)))',
  );
  const { variables, loads } = await answer('points-to', source);
  assert.equal(named(variables, 'c')[0].sites, ['2:11', '3:11']);
  assert.equal(
    loads.map(({ changedBy }) => changedBy),
    [[], ['5:1']],
  );
});

test('unbox passes each definition along the edges', () => {
  const before = `(lambda @main (b0 () (let x (%box 1)) (let c (read)) (branch (pair? c) b1 b2))
    (b1 () (let s (%set-box! x 2)) (jump b2)) (b2 () (let v (%unbox x)) (let w (write v)) (return w)))`;
  const after = `(lambda @main (b0 () (let c (read)) (branch (pair? c) b1 b3))
    (b1 () (jump b2 2)) (b3 () (jump b2 1)) (b2 (x) (let w (write x)) (return w)))`;
  assert.fixture(afterPasses(before, unbox, shrink), afterPasses(after));
});

test('unbox keeps a box only if a second return could tell', async () => {
  const isUnboxed = async (body) => {
    const { remarks } = await compile(program(`(let ((x 0)) ${body})`));
    return remarks.some(({ message }) => message === 'x needs no box');
  };
  assert.ok(await isUnboxed('(set! x (read)) (write (call/cc values)) (write x)'));
  assert.not(await isUnboxed('(write (call/cc values)) (write x) (set! x (read))'));
});

test('the study counts a string as new only where a shorter one finds nothing', async () => {
  const { lengths } = await answer('edge-study', read('../../examples/edges-two-joins.scm'));
  assert.equal(
    lengths.map(({ uncovered }) => uncovered > 0),
    [false, false, true, false],
  );
});

test.run();
