/** Which passes run, how bisection stops them, and when an analysis is computed again. */
import { compile, defineAnalysis, definePass, UsageError } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const source = '(define (f x) (+ x 1)) (display (f 2))';
const fixedStages = ['expand', 'lower', 'generate'];

async function passesRun(options) {
  const { stats } = await compile(source, options);
  return stats.map(({ name }) => name).filter((name) => !fixedStages.includes(name));
}

test('levels and switches choose the passes', async () => {
  assert.equal(await passesRun({ level: 0 }), []);
  assert.equal(await passesRun({ level: 0, enable: ['cfa'] }), ['cfa']);
  assert.equal(await passesRun({ passes: ['inline', 'shrink', 'inline'] }), [
    'inline',
    'shrink',
    'inline',
  ]);
  assert.ok((await passesRun({})).includes('inline'));
  assert.not.ok((await passesRun({ disable: ['inline'] })).includes('inline'));
});

test('an unknown pass is a usage error that suggests the nearest', async () => {
  const error = await compile(source, { disable: ['inlin'] }).catch((thrown) => thrown);
  assert.instance(error, UsageError);
  assert.match(error.message, 'did you mean "inline"?');
});

test('the bisection limit allows just the first transformations', async () => {
  const applied = async (options) =>
    (await compile(source, options)).remarks.filter(({ kind }) => kind === 'applied');
  const all = await applied({});
  assert.ok(all.length > 3);
  assert.equal(await applied({ bisectLimit: 3 }), all.slice(0, 3));
});

test('an analysis is computed again only after a change that it does not survive', async () => {
  let computed = 0;
  const counter = defineAnalysis({ name: 'counter', compute: () => ++computed });
  const seen = [];
  const asks = definePass({
    name: 'asks',
    summary: 'Asks for the analysis',
    preserves: [counter],
    run: (_, context) => void seen.push(context.analysis(counter)),
  });
  await compile(source, {
    plugins: [asks],
    passes: ['asks', 'asks', 'lift', 'asks', 'inline', 'asks'],
  });
  assert.equal(seen, [1, 1, 1, 2]);
});

test.run();
