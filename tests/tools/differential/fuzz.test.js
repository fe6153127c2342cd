/** `schemec fuzz` finds nothing in the built-in passes, and finds each fault in tests/faults. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cliPath, folderWith, repository, runCli } from '../../support/cli.js';
import { needing } from '../../support/skip.js';

function fuzz(...flags) {
  const { stdout, status } = runCli(['fuzz', '--json', '--jobs', '1', ...flags]);
  return { ...JSON.parse(stdout), status };
}

test('a short campaign finds nothing, and each pass fires in a tenth of its programs', () => {
  const { programs, agreed, fired, status } = fuzz('--count', '80', '--check-facts');
  assert.equal(programs, []);
  assert.equal([agreed, status], [80, 0]);
  for (const [pass, count] of Object.entries(fired)) assert.ok(count >= 8, `${pass}: ${count}`);
});

needing(test, 'guile')('Guile agrees on generated programs', () => {
  const { programs, agreed } = fuzz(
    '--seed',
    '2',
    '--count',
    '20',
    '--against',
    'guile',
    '--timeout',
    '30',
  );
  assert.equal([programs, agreed], [[], 20]);
});

test('shards split a campaign without changing its programs', () => {
  const programs = (...flags) =>
    runCli(['fuzz', '--print', '--count', '5', ...flags]).stdout.split(/(?<=\.scm\n\n)/);
  const [a, b, c, d, e] = programs();
  assert.equal(
    [programs('--shard', '1/2'), programs('--shard', '2/2')],
    [
      [a, c, e],
      [b, d],
    ],
  );
});

const faults = join(repository, 'tests/faults');
for (const file of readdirSync(faults).filter((name) => name.endsWith('.mjs'))) {
  test(`the fault in ${file} is found, shrunk and blamed`, () => {
    const flags = [
      '--count',
      '300',
      '--max-findings',
      '1',
      '--reduce-for',
      '600',
      '--out',
      folderWith(),
    ];
    const { programs, status } = fuzz('--plugin', join(faults, file), ...flags);
    const { blame, savedAs } = programs.find((program) => program.status === 'disagree');
    assert.is(status, 1);
    assert.is(blame.pass, basename(file, '.mjs'));
    assert.ok(blame.limit > 0, 'one transformation is to blame, not a pass that throws');
    const saved = readFileSync(savedAs, 'utf8');
    assert.ok(saved.trimEnd().split('\n').length <= 15, saved);
  });
}

test('reduction does not drift to eq? on closures, which any level may change', () => {
  const plugin = join(faults, 'merge-allocations.mjs');
  const { programs } = fuzz('--seed', '4', '--first', '8', '--count', '1', '--plugin', plugin);
  assert.is(programs[0].blame.pass, 'merge-allocations');
});

test('Ctrl-C keeps what was found', async () => {
  const out = folderWith();
  const plugin = join(faults, 'drop-check.mjs');
  const flags = ['--count', '100000', '--max-findings', '100000', '--no-reduce', '--jobs', '1'];
  const child = spawn(process.execPath, [
    cliPath,
    'fuzz',
    ...flags,
    '--plugin',
    plugin,
    '--out',
    out,
  ]);
  let stdout = '';
  child.stdout.on('data', (chunk) => (stdout += chunk)).once('data', () => child.kill('SIGINT'));
  const [status] = await once(child, 'close');
  assert.match(stdout, /Interrupted after \d+ programs?/);
  assert.is(status, 1);
  assert.ok(readdirSync(out).length > 0);
});

test.run();
