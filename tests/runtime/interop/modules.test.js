/** A library, imported as an ES module: its names, its values, its errors and its control. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile } from 'schemec';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, repository, runCli, runNode } from '../../support/cli.js';

const source = readFileSync(new URL('shapes.sld', import.meta.url), 'utf8');
const folder = folderWith({ 'shapes.sld': source });

let count = 0;
async function load(text, options) {
  const { code, diagnostics } = await compile(text, {
    filename: 'shapes.sld',
    verify: true,
    ...options,
  });
  assert.equal(
    diagnostics.map(({ message }) => message),
    [],
  );
  const path = join(folder, `module${count++}.mjs`);
  writeFileSync(path, code);
  return import(pathToFileURL(path));
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  assert.unreachable('nothing was thrown');
}

const other = await load(source, { level: 1 });

const configurations = [{ level: 0, stackBudget: 0 }, { level: 2 }, { level: 3, checkFacts: true }];
const modules = await Promise.all(configurations.map((options) => load(source, options)));

for (const [i, shapes] of modules.entries()) {
  const test = suite(JSON.stringify(configurations[i]));

  test('names are exported as written and in camelCase', () => {
    assert.is(shapes['tree-size'], shapes.treeSize);
    assert.is(shapes['empty?'], shapes.isEmpty);
    assert.is(shapes['list->tree'], shapes.listToTree);
    assert.is(shapes['insert!'], shapes.insert);
    assert.is(shapes.answer, 42);
  });

  test('values convert, and come back as they were', () => {
    const values = [1, 2.5, 2n ** 70n, 'a😀', true, null, undefined, Symbol.for('s'), [1, ['x']]];
    assert.is(
      shapes.written(values),
      '#(1 2.5 1180591620717411303424 "a😀" #t #<js null> #<unspecified> s #(1 #("x")))',
    );
    assert.equal(shapes.same(values), values);
    for (const value of [{}, () => 1, new Error('e'), Uint8Array.of(1), shapes.makePoint(1)]) {
      assert.is(shapes.same(value), value);
    }
    assert.equal(
      [3, 3.5, 3n, 1e300].map((n) => shapes.kindOf(n).description),
      ['exact', 'inexact', 'exact', 'inexact'],
    );
    assert.equal([shapes.factorial(5), shapes.factorial(20)], [120, 2432902008176640000n]);
    assert.equal(shapes.halves(1), [0.5, 'a']);
    assert.is(shapes.pointX(shapes.makePoint(7)), 7);
    assert.is(String(shapes.makePoint(7)), '#<point x: 7>');
  });

  test('cyclic and deep arrays cross', () => {
    const cyclic = [1];
    cyclic.push(cyclic);
    const copy = shapes.same(cyclic);
    assert.is(copy[1], copy);
    let deep = [];
    for (let i = 0; i < 50_000; i++) deep = [deep];
    assert.is(shapes.same(deep).length, 1);
  });

  test('lists are iterable, and pass between modules', () => {
    assert.equal([[...shapes.upto(3)], [...shapes.upto(0)]], [[1, 2, 3], []]);
    assert.equal([shapes.isEmpty(shapes.upto(0)), shapes.treeSize(shapes.upto(3))], [true, 4]);
    assert.is(other.written(shapes.upto(3)), '(1 2 3)');
    assert.is(other.twice(shapes.makeAdder(2), 1), 5);
  });

  test('procedures cross both ways, and only exports refuse surplus arguments', () => {
    assert.is(
      shapes.twice((x) => `${x}!`, 'a'),
      'a!!',
    );
    assert.equal([1, 2].map(shapes.makeAdder(10)), [11, 12]);
    assert.equal([shapes.pick(5), shapes.pick(...Array(1000).fill(0))], [5, 998]);
    assert.throws(() => shapes.same(1, 2), /echo: expected 1 argument, got 2/);
    assert.throws(() => shapes.makeAdder(1)(), /expected 1 argument, got 0/);
  });

  test('tail calls and deep recursion hold, in nested calls too', () => {
    assert.is(shapes.countDown(200_000), 'done');
    const nest = (levels) => (levels === 0 ? 0 : shapes.depth(5000, () => nest(levels - 1)));
    assert.is(nest(40), 200_000);
  });

  test('endless recursion through JavaScript is an error', () => {
    const inward = () => shapes.protected(inward);
    const outward = () => shapes.factorial(50) + outward();
    assert.throws(inward, /call stack/);
    assert.throws(() => shapes.twice(outward, 0), /call stack/);
    shapes.log();
  });

  test('an uncaught error is an Error, after which the module works on', () => {
    const error = thrownBy(() => shapes.protected(() => shapes.firstOf(5)));
    assert.instance(error, Error);
    assert.equal(
      [error.message, error.position],
      ['car: expected a pair, got 5', 'shapes.sld:29:30'],
    );
    assert.equal([...shapes.log()], ['in', 'out']);
    assert.is(thrownBy(() => shapes.fail(7)).raised, 7);
    const own = new RangeError('mine');
    assert.is(
      thrownBy(() =>
        shapes.twice(() => {
          throw own;
        }, 0),
      ),
      own,
    );
    assert.is(shapes.factorial(3), 6);
  });

  test('a continuation escapes through JavaScript, but does not re-enter it', () => {
    const seen = [];
    const result = shapes.escaping((leave) => {
      try {
        leave(9);
      } finally {
        seen.push(...shapes.log());
      }
    });
    assert.equal([result, seen], [9, ['in', 'out']]);
    assert.is(shapes.save(), 1);
    assert.throws(() => shapes.resume(), /cannot re-enter a call from JavaScript/);
  });

  test('a procedure that awaits gives a promise, and keeps its parameters to itself', async () => {
    const both = [shapes.later(Promise.resolve(1)), shapes.later(Promise.reject(new Error('no')))];
    assert.equal([shapes.setting(), [...shapes.log()]], ['outside', ['in', 'in']]);
    assert.equal(await Promise.all(both), [[1, 'inside'], 'no']);
    assert.equal([shapes.setting(), [...shapes.log()]], ['outside', ['out', 'out']]);
  });

  test.run();
}

const test = suite('modules');

test("a library's body may await, and its failure fails the import", async () => {
  const library = (body) =>
    `(define-library (a) (import (scheme base) (schemec js)) (export x) (begin ${body}))`;
  assert.is((await load(library('(define x (await 5))'))).x, 5);
  assert.is((await load(library('(define x (error "bad" 1))')).catch((e) => e)).message, 'bad 1');
});

test('import() loads a library that exports then, which stays a procedure', async () => {
  for (const name of ['then', 'then!']) {
    const steps = await load(`(define-library (steps) (import (scheme base)) (export ${name})
      (begin (define (${name} f g) (lambda (x) (g (f x))))))`);
    assert.is(await Promise.resolve(steps).then((same) => same), steps);
    assert.is(steps.then(Math.abs, Math.sqrt)(-9), 3);
  }
});

test("a library's bytevector may lose its buffer in a callback, or between calls", async () => {
  const { around, kept, size } = await load(`(define-library (a) (import (scheme base))
    (export around kept size)
    (begin (define kept #u8(1 2)) (define (size) (bytevector-length kept))
      (define (around bytes f) (bytevector-u8-ref bytes 0) (f bytes) (bytevector-u8-ref bytes 0))))`);
  const detach = ({ buffer }) => void structuredClone(buffer, { transfer: [buffer] });
  assert.throws(() => around(Uint8Array.of(1), detach), /index out of range/);
  detach(kept);
  assert.is(size(), 0);
});

test('an array argument is a copy, which keeps what Scheme has JavaScript do to it', async () => {
  const { extend } = await load(`(define-library (a) (import (scheme base) (schemec js))
    (export extend) (begin (define (extend items) (js-call items "push" 2) items)))`);
  const items = [1];
  assert.equal([extend(items), items], [[1, 2], [1]]);
});

for (const level of [0, 2]) {
  test(`at -O${level}, node shows the Scheme line and column of a thrown error`, () => {
    runCli(['build', `-O${level}`, 'shapes.sld', '-o', 'shapes.mjs', '--source-map'], {
      cwd: folder,
    });
    const script = `import { firstOf } from './shapes.mjs';
      try { firstOf(5) } catch (error) { console.log(error.stack) }`;
    const args = ['--enable-source-maps', '--input-type=module', '-e', script];
    const [, firstCall] = runNode(args, { cwd: folder }).stdout.split('\n');
    assert.match(firstCall, /^ +at first-of \(.*shapes\.sld:29:30\)$/);
  });
}

test("a map's sources are URLs that lead back to the files", () => {
  for (const name of ['a:b.scm', ' 50% #1?.scm', 'a\\b\t.scm']) {
    const cwd = folderWith({ [name]: '(display 1)' });
    runCli(['build', name, '-o', 'out.js', '--source-map'], { cwd });
    const map = pathToFileURL(join(cwd, 'out.js.map'));
    const [url] = JSON.parse(readFileSync(map, 'utf8')).sources;
    assert.is(readFileSync(new URL(url, map), 'utf8'), '(display 1)');
  }
});

test('tsc accepts a right caller of the generated types, and refuses a wrong one', () => {
  writeFileSync(
    join(folder, 'caller.mts'),
    `import { treeSize, answer, pick, 'empty?' as empty } from './shapes.mjs';
    export const total: number = treeSize(answer + 1) + pick(1, 2, 3) + empty(1);
    // @ts-expect-error
    treeSize();
    // @ts-expect-error
    answer.length;`,
  );
  const tsc = join(repository, 'node_modules/typescript/bin/tsc');
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es5', 'caller.mts'];
  assert.equal(runNode([tsc, ...flags], { cwd: folder }), { stdout: '', stderr: '', status: 0 });
});

test('as a script, a library becomes a global; its neighbours are found from its root', () => {
  const cwd = folderWith({
    'lib/my/sums.sld': '(define-library (my sums) (import (my ones)) (export just-one))',
    'lib/my/ones.sld':
      '(define-library (my ones) (import (scheme base)) (export just-one) (begin (define (just-one) 1)))',
  });
  assert.is(runCli(['build', 'lib/my/sums.sld', '--format', 'script'], { cwd }).stderr, '');
  assert.is(runNode(['-r', './lib/my/sums.js', '-p', 'mySums.justOne()'], { cwd }).stdout, '1\n');
});

test.run();
