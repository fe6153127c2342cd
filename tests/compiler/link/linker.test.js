import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { buildIndex } from '#compiler/link/build-index.js';
import { link, linkEnclosed } from '#compiler/link/link-index.js';
import { linkRuntime, reservedNames, runtimeExports } from '#compiler/link/linker.js';
import { folderWith } from '../../support/cli.js';

/** Indexes modules given as text. `main.js` is the entry, and `external.js` is external. */
function indexOf(files, entries = ['main.js']) {
  const folder = folderWith(files);
  return buildIndex({
    entries: entries.map((name) => join(folder, name)),
    isExternal: (path) => path.endsWith('external.js'),
  });
}

const evaluate = (text, expression) => new Function(`'use strict';${text};return ${expression}`)();
const valueOf = (files, name) => evaluate(link(indexOf(files), [name]).text, name);

test('keeps only what is reached, without comments', () => {
  const index = indexOf({
    'main.js': `/** Says why. */ const kept = 1; const dropped = 2;
      export function f(dropped) { /* inside */ return kept + dropped; }
      export const other = { kept: dropped };`,
  });
  const { text } = link(index, ['f']);
  assert.is(evaluate(text, 'f(5)'), 6);
  assert.not.match(text, /dropped = 2|other|why|inside/);
});

test('initializes a module after those that it imports', () => {
  const files = {
    'main.js': `import { Base } from './base.js'; class A extends Base {} export const n = new A().n;`,
    'base.js': `export * from './deeper.js';`,
    'deeper.js': `export class Base { n = 7; }`,
  };
  assert.is(valueOf(files, 'n'), 7);
});

test('renames private names that clash, in shorthands and class bodies too', () => {
  const files = {
    'main.js': `import { theirs } from './other.js';
      const { size = 0 } = { size: 1 };
      class Node { static make() { return new Node(); } mine = true; }
      export const both = [theirs, { size }, Node.make().mine, Math.abs(-3)];`,
    'other.js': `const size = 2, Math = 0; class Node {} export const theirs = { size, Math };`,
  };
  assert.equal(valueOf(files, 'both'), [{ size: 2, Math: 0 }, { size: 1 }, true, 3]);
});

test('a local does not capture an import that loses its alias', () => {
  const files = {
    'main.js': `import { a as b } from './other.js'; export const sum = ((a) => a + b)(1);`,
    'other.js': `export const a = 10;`,
  };
  assert.is(valueOf(files, 'sum'), 11);
});

test('only a top-level let becomes var', () => {
  const index = indexOf({ 'main.js': `let n = 0; export function f() { let m = n; return m; }` });
  assert.match(link(index, ['f']).text, /var n = 0[^]*let m = n/);
});

test('a plain statement goes with the variable that it sets up', () => {
  const files = { 'main.js': `export const t = []; for (let i = 0; i < 2; i++) t.push(i);` };
  assert.equal(valueOf(files, 't'), [0, 1]);
  assert.throws(() => indexOf({ 'main.js': `console.log(1);` }), /no declaration owns/);
});

test('two exports of one name are an error', () => {
  const files = { 'a.js': `export const x = 1;`, 'b.js': `export const x = 2;` };
  assert.throws(() => indexOf(files, ['a.js', 'b.js']), /exported name x already means/);
});

test('a second index lists its imports and keeps its names to itself', () => {
  const index = indexOf({
    'main.js': `import { base } from './external.js'; const step = 1; export const n = base + step;`,
  });
  const { text, imports } = linkEnclosed(index, ['n']);
  assert.equal([...imports], ['base']);
  assert.is(evaluate(`const base = 4, step = 100; ${text}`, 'n + step'), 105);
});

const shapes = `
  export function isLinked() { return true; }
  export class Square { area() { return 4; } sides() { return corners(); } toString() { return 'S'; } }
  export class Circle {}
  function corners() { return 4; }
  function roll() { return 'rolls'; }
  function isRound(shape) { return shape !== null && shape.constructor === Circle; }
  export const log = [];
  export const make = () => new Circle();
  export const area = (shape) => shape.area();
  export function move(shape) {
    if (!isRound(shape)) return slide();
    return roll();
    function slide() { return 'slides'; }
  }
  export const noted = (shape) => log.push(1) && shape instanceof Circle;
  export const either = (shape, other) => [other || shape instanceof Circle, shape instanceof Circle || other];
  export const boxed = () => (isLinked(make) ? roll() : { plain: true });
  export function count(shapes) {
    let n = 0;
    for (const shape of shapes) if (shape instanceof Circle) n += 10;
    for (const shape of shapes) if (n > 5) n++; else if (isRound(shape)) n += 100;
    return n;
  }`;

test('a test for a class that nothing makes goes, with all that hangs on it', () => {
  const index = indexOf({ 'main.js': shapes });
  const { text } = link(index, ['move', 'boxed', 'count']);
  assert.not.match(text, /Circle|roll|isRound|isLinked/);
  assert.equal(evaluate(text, '[move(1), boxed(), count([1])]'), ['slides', { plain: true }, 0]);
  const whole = link(index, ['move', 'boxed', 'count', 'make']).text;
  assert.equal(evaluate(whole, '[move(make()), boxed(), count([make()])]'), ['rolls', 'rolls', 11]);
});

test('a test that goes leaves the effects and values beside it', () => {
  const { text } = link(indexOf({ 'main.js': shapes }), ['noted', 'either', 'log']);
  assert.equal(evaluate(text, '[noted(1), log, either(1, 0)]'), [false, [1], [false, 0]]);
});

test('a method stays only if its name is mentioned, or JavaScript calls it unasked', () => {
  const index = indexOf({ 'main.js': shapes });
  const { text } = link(index, ['Square', 'area'], () => false);
  assert.not.match(text, /sides|corners/);
  assert.is(evaluate(text, '`${new Square()}${area(new Square())}`'), 'S4');
  assert.match(link(index, ['Square'], (name) => name === 'sides').text, /function corners/);
});

test('each export of the runtime links and initializes by itself', () => {
  for (const name of runtimeExports) evaluate(linkRuntime([name]), name);
  assert.is(evaluate(linkRuntime(runtimeExports), 'symbolOf("a").name'), 'a');
  assert.throws(() => linkRuntime(['symbolTable']), /no module exports it/);
});

test('private names and globals of the runtime are reserved', () => {
  for (const name of ['Pair', 'symbolTable', 'Map', 'undefined'])
    assert.ok(reservedNames.has(name));
});

test.run();
