/**
 * What users wrote for version 0.1.0, or stored with it, still works. That version made the files in
 * the folders here, so they are never made again: a change of format needs a migration.
 */
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { optimize } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { describeMachine } from '#tools/bench/results.js';
import { generate } from '#compiler/codegen/generate.js';
import { runInSandbox } from '#tools/execution/sandbox.js';
import { parseProgram } from '#compiler/ir/parse.js';
import { folderWith, repository, runCli } from '../support/cli.js';

const here = join(repository, 'tests/release');
const read = (...path) => readFileSync(join(...path), 'utf8');

function copyOf(name) {
  const folder = folderWith();
  cpSync(join(here, name), folder, { recursive: true });
  return folder;
}

function outputOfIr(text) {
  const program = parseProgram({ path: 'saved.ir', text });
  const { code } = generate(program, {}, {});
  const options = { commandLine: ['saved'], input: Buffer.from(''), seconds: 120 };
  const { stdout, stderr } = runInSandbox(code, options);
  return stdout + stderr;
}

for (const name of readdirSync(join(here, 'ir')).filter((name) => name.endsWith('.ir'))) {
  test(`${name} verifies and runs, as it is and after the passes`, async () => {
    const text = read(here, 'ir', name);
    const expected = read(here, 'ir', name.replace(/\..*/, '.out'));
    assert.is(outputOfIr(text), expected);
    const { code, diagnostics } = await optimize(text, { verify: true });
    assert.equal(diagnostics, []);
    assert.is(outputOfIr(code), expected);
  });
}

test('a plug-in changes the program, and gives its report', () => {
  const cwd = copyOf('plugin');
  const run = (...words) => runCli([...words, 'powers.scm', '--plugin', './doubling.ts'], { cwd });
  const remark = ['--remarks', '--pass-option', 'doubling.remark=adds "to itself"'];
  const { stdout, stderr } = run('run', ...remark);
  assert.is(stdout, '(1180591620717411303424 3.0)');
  assert.match(stderr, /1:33.*adds\/to itself/);
  assert.is(run('analyze', 'doublings').stdout, '{"powers.scm":["1:33"]}\n');
});

test('bench resumes from a result, and keeps all of it', () => {
  const cwd = copyOf('bench');
  // Times from another machine are refused on purpose.
  const stored = { ...JSON.parse(read(cwd, 'results.json')), machine: describeMachine() };
  writeFileSync(join(cwd, 'results.json'), JSON.stringify(stored));
  const configurations = ['--config=-O0', '--config', 'plain=--disable inline'];
  const flags = [...configurations, '--runs', '2', '-o', 'results.json', '--resume'];
  assert.is(runCli(['bench', 'fib.scm', ...flags], { cwd }).status, 0);
  assert.equal({ ...JSON.parse(read(cwd, 'results.json')), date: stored.date }, stored);

  const { stdout } = runCli(['bench', 'fib.scm', ...flags, '--runs', '3'], { cwd });
  assert.match(stdout, 'Medians of 3 runs, start-up included');
  const timesIn = ({ programs }) => programs[0].measurements.map((each) => each.runMilliseconds);
  assert.equal(
    timesIn(JSON.parse(read(cwd, 'results.json'))).map((times) => times.slice(0, -1)),
    timesIn(stored),
  );
  const { stderr } = runCli(['bench', 'fib.scm', ...flags, '--net'], { cwd });
  assert.match(stderr, 'it was begun without --net');
});

test('a DIMACS file has the same legend, and a model of the old file is read back', () => {
  const cwd = copyOf('dimacs');
  const analyze = (...flags) =>
    runCli(['analyze', 'cfa', 'calls.scm', '--cfa', 'sat', ...flags], { cwd });
  const legendOf = (name) => read(cwd, name).match(/^c .*/gm);
  analyze('--dimacs', 'new.cnf');
  assert.equal(legendOf('new.cnf'), legendOf('calls.cnf'));
  assert.is(analyze('--model', 'calls.model', '--verify').stdout, read(cwd, 'calls.out'));
});

test.run();
