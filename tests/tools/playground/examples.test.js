/** Each of the playground's examples shows what it says that it does. */
import { build } from 'esbuild';
import { describePasses } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runInSandbox } from '#tools/execution/sandbox.js';
import { service } from '#tools/playground/service.js';
import { repository } from '../../support/cli.js';

const { outputFiles } = await build({
  absWorkingDir: repository,
  entryPoints: ['tools/playground/browser/examples.ts'],
  bundle: true,
  format: 'esm',
  loader: { '.scm': 'text' },
  define: { builtInPasses: JSON.stringify(describePasses()) },
  write: false,
});
const { examples } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);
const all = Object.assign({}, ...Object.values(examples));

const findingsOf = async (title, some) =>
  (await service.study(all[title].source, { ...all[title].options, ...some })).findings;

async function outputOf({ source, input }, options) {
  const { code, problems } = await service.build(source, options, false);
  assert.equal(problems, []);
  const given = { commandLine: ['main.scm'], input: Buffer.from(input), seconds: 120 };
  const { stdout, stderr, status } = runInSandbox(code, given);
  assert.equal([stderr, status], ['', 0]);
  return stdout;
}

for (const [title, example] of Object.entries(all)) {
  if (/never ends/.test(example.source)) continue;
  test(`${title} runs`, async () => {
    assert.not.match(await outputOf(example, example.options), 'never');
  });
}

for (const [title, { source, baseline, options, view }] of Object.entries(all)) {
  if (view !== 'Compare') continue;
  test(`${title} has work for each pass that its baseline leaves out`, async () => {
    const { stages } = await findingsOf(title);
    const didWork = (pass) => stages.some(({ name, applied }) => name === pass && applied > 0);
    assert.ok(baseline.disable.length > 0 && baseline.disable.every(didWork));
    const { diff } = await service.compare(source, baseline, options);
    assert.ok(diff.some(([sign]) => sign !== ' '));
  });
}

test('the dead branches take edge strings of the lengths that the comments give', async () => {
  for (const [title, k] of Object.entries({
    'A tour': 1,
    'Correlated tests': 1,
    'Edge strings on variables': 1,
    'Edge strings on a match': 1,
    'Two joins': 2,
  })) {
    const deadAt = async (edgeK) => (await findingsOf(title, { edgeK })).deadCode.length;
    assert.equal([await deadAt(k - 1), await deadAt(k)], [0, 1], title);
  }
  assert.not.match((await findingsOf('A constant in a loop')).code, /never\$text/);
});

test('the flows and targets are those that the comments give', async () => {
  const flowsIn = async (title, cfa) => {
    const { flows, source } = await findingsOf(title, { cfa });
    const parameterOf = ({ offset }) => source[offset + '(lambda ('.length];
    return flows.map(({ name, procedures }) => `${name}:${procedures.map(parameterOf)}`).sort();
  };
  assert.equal(await flowsIn('The identity', '0cfa'), ['x:y', 'y:']);
  for (const cfa of ['0cfa', 'sat', 'maxsat', 'bdd']) {
    assert.equal(await flowsIn('Self-application, by SAT', cfa), ['a:z', 'x:a', 'y:a', 'z:z'], cfa);
  }

  const targetsOf = async (title, call, cfa) => {
    const { sites, source } = await findingsOf(title, { cfa });
    const site = sites.find(({ start }) => start === source.lastIndexOf(call));
    return site.call.targets.flatMap(({ text, offset }) => (offset ? text : [])).join(' ');
  };
  const three = (cfa) => targetsOf('Three targets', '(f n)', cfa);
  assert.is(await three('0cfa'), 'inc dec ide');
  assert.is(await three('rta'), 'inc dec ide twice');
  assert.is(await three('arity'), 'inc dec ide twice unused');
  const first = (cfa) => targetsOf('Contexts: 0CFA and 1CFA', '(first ', cfa);
  assert.equal([await first('0cfa'), await first('1cfa')], ['lambda lambda', 'lambda']);
});

test.run();
