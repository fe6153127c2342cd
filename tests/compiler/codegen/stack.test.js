/** The model of frame sizes, held against V8's own counts and against real stacks. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { frameSize } from '#compiler/codegen/stack.js';
import { launchChromium } from '../../support/chromium.js';
import { folderWith, repository, runNode } from '../../support/cli.js';
import { needing } from '../../support/skip.js';
import { sizedPrograms } from './sized-programs.js';

const shapes = [
  ['fields', 30],
  ['fields', 128],
  ['parameters of an unknown procedure', 128],
  ['parameters before a rest list', 129],
  ['arguments in a rest list', 120],
  ['parameters of a clause', 100],
  ['captured variables', 120],
  ['locals', 2],
  ['locals', 2500],
  ['a chain of bounded calls', 60],
];
const programs = [];
for (const [name, size] of shapes) {
  const { source, expected } = sizedPrograms[name](size);
  const { code } = await compile(`${source} (newline)`, { level: name === 'locals' ? 0 : 2 });
  programs.push({ name: `${name}, ${size}`, code, expected });
}

const printBytecode = `const text = fs.readFileSync(0, 'utf8'), { Script } = vm;
  v8.setFlagsFromString('--no-lazy --print-bytecode');
  new Script(text);`;

test('no frame is smaller in the model than in V8, nor the whole much larger', async () => {
  const tour = await compile(readFileSync(join(repository, 'samples/tour.scm'), 'utf8'));
  const totals = { real: 0, modelled: 0, count: 0 };
  for (const { code } of [tour, ...programs]) {
    const { body } = parse(code, { ecmaVersion: 'latest' }).body[0].expression.callee.body;
    const functions = body.filter(
      ({ type, start }) => type === 'FunctionDeclaration' && start > code.indexOf('// The program'),
    );
    const text = functions.map(({ start, end }) => code.slice(start, end)).join('\n');
    if (text.length > 100_000) continue;
    const { stdout } = runNode(['-e', printBytecode], { input: `'use strict'; ${text}` });
    const counts = stdout.matchAll(
      /function: (\S+) \(.*\n.*\nParameter count (\d+)\nRegister count (\d+)/g,
    );
    const real = new Map(
      [...counts].map(([, name, parameters, registers]) => [name, +parameters + +registers]),
    );
    for (const node of functions) {
      // Besides registers and arguments, V8's frame has seven fixed words.
      const words = real.get(node.id.name) + 7;
      assert.ok(frameSize(node) >= words, `${node.id.name}: ${frameSize(node)} for ${words}`);
      totals.real += words;
      totals.modelled += frameSize(node);
      totals.count++;
    }
  }
  assert.ok(totals.count > 50);
  assert.ok(totals.modelled < 2 * totals.real);
});

test("deep recursion fits Node's stack, whatever its size and whichever tier runs", () => {
  for (const { name, code, expected } of programs) {
    const cwd = folderWith({ 'out.js': code });
    for (const flags of [[], ['--no-opt', '--stack-size=250']]) {
      const { stdout, stderr } = runNode([...flags, 'out.js'], { cwd });
      assert.is(stdout + stderr, `${expected}\n`, `${name} with ${flags}`);
    }
  }
});

test('deep recursion fits the stack of a Worker in Node', () => {
  const worker = (stackSizeMb) =>
    `new (require('worker_threads').Worker)('./out.js', { resourceLimits: { stackSizeMb: ${stackSizeMb} } })`;
  for (const { name, code, expected } of programs) {
    const cwd = folderWith({ 'out.js': code });
    for (const megabytes of [4, 0.5]) {
      const { stdout, stderr } = runNode(['-e', worker(megabytes)], { cwd });
      assert.is(stdout + stderr, `${expected}\n`, `${name} in ${megabytes} MB`);
    }
  }
});

needing(test, 'chromium')('deep recursion fits the stacks of a page and of a Worker', async () => {
  const inPage = (code) =>
    new Promise((resolve) => new Function('console', code)({ log: resolve, error: resolve }));
  const inWorker = (code) =>
    new Promise((resolve) => {
      const script = new Blob([`console.log = console.error = (line) => postMessage(line);`, code]);
      const worker = new globalThis.Worker(URL.createObjectURL(script));
      worker.onmessage = worker.onerror = ({ data, message }) => resolve(data ?? message);
    });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    for (const { name, code, expected } of programs) {
      assert.is(await page.evaluate(inPage, code), expected, `${name} in a page`);
      assert.is(await page.evaluate(inWorker, code), expected, `${name} in a Worker`);
    }
  } finally {
    await browser.close();
  }
});

test.run();
