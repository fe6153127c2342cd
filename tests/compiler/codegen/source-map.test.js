/** Source maps lead from the JavaScript back to the Scheme, and backtraces list pending calls. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from 'schemec';
import { SourceMapConsumer } from 'source-map';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, runCli } from '../../support/cli.js';
import { runScheme } from '../../support/scheme.js';

const program = `(import (scheme base) (scheme read) (scheme write))
(define-syntax second (syntax-rules () ((_ x) (vector-ref x 1))))
(define (first-of items) "😀" (car items))
(define (sum-down n item)
  (if (= n 0) (first-of item) (+ 1 (sum-down (- n 1) item))))
(display (second (read)))
(display (sum-down (read) (read)))
`;

for (const level of [0, 2]) {
  test(`at -O${level}, checks map to their forms, through macros and inlining`, async () => {
    const { code, map } = await compile(program, { filename: 'p.scm', level, sourceMap: true });
    assert.is(code, (await compile(program, { filename: 'p.scm', level })).code);
    assert.equal([map.sources, map.sourcesContent], [['p.scm'], [program]]);
    assert.ok(map.names.includes('sum-down'));
    const consumer = await new SourceMapConsumer(map);
    const placesOf = (pattern) =>
      code.split('\n').flatMap((text, i) => {
        if (!pattern.test(text)) return [];
        const found = consumer.originalPositionFor({ line: i + 1, column: text.search(pattern) });
        return [`${found.line}:${found.column}`];
      });
    assert.equal([...new Set(placesOf(/"car: expected a pair/))], ['3:30']);
    assert.equal([...new Set(placesOf(/"vector-ref: expected a vector/))], ['6:9']);
    assert.equal(placesOf(/^function runProgram/), ['null:null']);
  });
}

test('what a macro that runs code passes on maps to itself, and what it makes to its use', async () => {
  const source = `(define-syntax by-case (lambda (x) (syntax-case x () ((_ e) #'(cdr e)))))
(define-macro (by-list e) (list 'vector-length e))
(display (by-case (car (read))))
(display (by-list (string-length (read))))`;
  const { code, map } = await compile(source, { filename: 'p.scm', level: 0, sourceMap: true });
  const consumer = await new SourceMapConsumer(map);
  const lines = code.split('\n');
  const placeOf = (name) => {
    const pattern = new RegExp(`faultAt\\([1-9]\\d*, "${name}: expected`);
    const index = lines.findIndex((text) => pattern.test(text));
    const column = lines[index].indexOf('"', lines[index].search(pattern));
    const found = consumer.originalPositionFor({ line: index + 1, column });
    return `${found.line}:${found.column}`;
  };
  const places = ['cdr', 'car', 'vector-length', 'string-length'].map(placeOf);
  assert.equal(places, ['3:9', '3:18', '4:9', '4:18']);
});

test('--source-map writes a map that names its sources from where it lies', () => {
  const cwd = folderWith({ 'src/p.scm': program, 'out/keep': '' });
  assert.is(runCli(['build', 'src/p.scm', '-o', 'out/p.js', '--source-map'], { cwd }).status, 0);
  assert.match(readFileSync(join(cwd, 'out/p.js'), 'utf8'), /\n\/\/# sourceMappingURL=p.js.map\n$/);
  assert.equal(JSON.parse(readFileSync(join(cwd, 'out/p.js.map'))).sources, ['../src/p.scm']);
});

test('run prints the pending calls, on the stack and on the heap', () => {
  const cwd = folderWith({ 'p.scm': program });
  const { stderr, status } = runCli(['run', '-O0', 'p.scm'], { cwd, input: '#(1 2) 100000 5' });
  assert.is(status, 70);
  assert.fixture(
    stderr,
    `p.scm:3:30: error: car: expected a pair, got 5
  in first-of at p.scm:3:30
  in sum-down at p.scm:5:15
  in sum-down at p.scm:5:36 (100000 times)
  in the top level at p.scm:7:10
`,
  );
});

test('a backtrace survives many caught errors, and a long one loses its middle', async () => {
  const source = `(define (ping n) (if (= n 0) (raise 'done) (+ 1 (pong (- n 1)))))
(define (pong n) (+ 1 (ping n)))
(do ((i 0 (+ i 1))) ((= i 100)) (guard (e (#t #f)) (car i)))
(display (ping 5000))`;
  const lines = (await runScheme(source, { level: 0, backtrace: true })).stderr.split('\n');
  assert.is(lines[1], '  in ping at test.scm:1:30');
  assert.is(lines[21], '  ... 9972 more calls');
  assert.is(lines.at(-2), '  in the top level at test.scm:4:10');
});

test('the call that enters a named let is not in that procedure', async () => {
  const source =
    '(define (outer) (+ 1 (let inner ((n 2)) (+ 1 (if (= n 0) (car n) (inner (- n 1)))))))';
  const { stderr } = await runScheme(`${source} (display (outer))`, { level: 0, backtrace: true });
  assert.match(stderr, 'in outer at test.scm:1:22');
});

test('a backtrace shows the calls that were inlined', async () => {
  const source = `(define (f x) (+ 1 (car x)))
(define (g x) (* 2 (f x)))
(define (h x) (- (g x) 1))
(display (h (read)))`;
  const [plain, inlined] = await Promise.all(
    [0, 2].map((level) => runScheme(source, { level, backtrace: true, input: '5' })),
  );
  assert.is(plain.stderr.match(/^ {2}in /gm).length, 4);
  assert.fixture(inlined.stderr, plain.stderr);
});

test('endless recursion is reported at its call', async () => {
  const { stderr } = await runScheme('(define (f n) (+ 1 (f n)))\n(display (f 1))', {
    maxDepth: 10_000,
  });
  assert.is(stderr, 'test.scm:1:20: error: recursion is too deep\n');
});

test.run();
