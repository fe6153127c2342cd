import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  closeSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cliPath, folderWith, runCli, runNode } from '../../support/cli.js';

const hello = '(display "hello")';
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

test('build writes beside the source a file that runs by itself', () => {
  const cwd = folderWith({ 'my été/a.scm': hello });
  assert.equal(runCli(['build', 'my été/a.scm'], { cwd }), { stdout: '', stderr: '', status: 0 });
  assert.is(runNode(['my été/a.js'], { cwd }).stdout, 'hello');
});

test('- is standard input and output', () => {
  const { stdout } = runCli(['build', '-'], { input: hello });
  assert.is(runNode(['-'], { input: stdout }).stdout, 'hello');
});

test('a compile error has a place and status 1, and leaves an earlier output alone', () => {
  const cwd = folderWith({ 'a.scm': '\n (if)', 'a.js': 'earlier' });
  const { stderr, status } = runCli(['build', 'a.scm'], { cwd });
  assert.match(stderr, /^a\.scm:2:2: error: /);
  assert.is(status, 1);
  assert.is(read(cwd, 'a.js'), 'earlier');
});

test('no input is overwritten, under whatever name', () => {
  const cwd = folderWith({ 'a.scm': '(include "b.scm")', 'b.scm': hello });
  symlinkSync('a.scm', join(cwd, 'link.js'));
  for (const output of ['link.js', 'b.scm']) {
    const { stderr, status } = runCli(['build', 'a.scm', '-o', output], { cwd });
    assert.match(stderr, 'would overwrite the input');
    assert.is(status, 2);
  }
  assert.equal([read(cwd, 'a.scm'), read(cwd, 'b.scm')], ['(include "b.scm")', hello]);
});

test('no command overwrites an included file, a plug-in or its standard input', () => {
  const files = {
    'a.scm': '(include "b.scm")',
    'b.scm': hello,
    'p.mjs': "export default { name: 'mine', summary: 'Does nothing', run() {} };",
  };
  const cwd = folderWith(files);
  for (const command of [
    'graph a.scm -o b.scm',
    'analyze cfa a.scm --cfa sat --dimacs b.scm',
    'build a.scm --plugin p.mjs -o p.mjs',
    'reduce a.scm --plugin p.mjs -o p.mjs',
    'reduce a.scm -o b.scm',
    'diff a.scm --junit b.scm',
    'bench a.scm -o b.scm',
    'graph - -o b.scm',
    'report - -o b.scm',
    'reduce - -o b.scm',
  ]) {
    const input = openSync(join(cwd, 'b.scm'));
    const { stderr, status } = runCli(command.split(' '), { cwd, stdio: [input, 'pipe', 'pipe'] });
    closeSync(input);
    assert.match(stderr, 'would overwrite the input', command);
    assert.is(status, 2);
  }
  for (const [name, text] of Object.entries(files)) assert.is(read(cwd, name), text);
});

test('an included file that never ends is an error', () => {
  const { stderr, status } = runCli(['check', '-'], { input: '(include "/dev/zero")' });
  assert.match(stderr, 'over the limit of 32 MiB');
  assert.is(status, 1);
});

test("the code, its map and its types do not depend on the project's or the working folder", () => {
  const library =
    '(define-library (a) (import (scheme base)) (export f) (begin (define (f x) (car x))))';
  const [first, second] = ['one', 'two/deeper'].map((place) => {
    const cwd = join(folderWith({ [`${place}/a.sld`]: library }), place);
    const path = (name) => (place === 'one' ? name : join(cwd, name));
    const args = ['build', path('a.sld'), '-o', path('a.mjs'), '--source-map'];
    runCli(args, place === 'one' ? { cwd } : {});
    return ['a.mjs', 'a.mjs.map', 'a.d.mts'].map((name) => read(cwd, name));
  });
  assert.equal(first, second);
});

test('output goes through a link and keeps its mode, and a device stays a device', () => {
  const cwd = folderWith({ 'a.scm': hello, 'real.js': '' });
  chmodSync(join(cwd, 'real.js'), 0o755);
  symlinkSync('real.js', join(cwd, 'link.js'));
  runCli(['build', 'a.scm', '-o', 'link.js'], { cwd });
  assert.ok(lstatSync(join(cwd, 'link.js')).isSymbolicLink());
  assert.match(read(cwd, 'real.js'), 'hello');
  assert.is(statSync(join(cwd, 'real.js')).mode & 0o777, 0o755);
  assert.equal(readdirSync(cwd).sort(), ['a.scm', 'link.js', 'real.js']);
  assert.is(runCli(['build', 'a.scm', '-o', '/dev/null'], { cwd }).status, 0);
  assert.ok(statSync('/dev/null').isCharacterDevice());
});

test('run gives the program its arguments, input and status', () => {
  const source = '(write (cdr (command-line))) (write (read)) (exit 3)';
  const cwd = folderWith({ 'a.scm': source });
  assert.equal(runCli(['run', 'a.scm', '-O1', '--', '-O3', 'b c'], { cwd, input: 'x' }), {
    stdout: '("-O3" "b c")x',
    stderr: '',
    status: 3,
  });
});

test('check passes a warning unless it is strict, and writes nothing', () => {
  const cwd = folderWith({ 'a.scm': '(define (f) (nowhere))' });
  const { stderr, status } = runCli(['check', 'a.scm'], { cwd });
  assert.match(stderr, /^a\.scm:1:14: warning: /);
  assert.is(status, 0);
  assert.is(runCli(['check', '--strict', 'a.scm'], { cwd }).status, 1);
  assert.equal(readdirSync(cwd), ['a.scm']);
});

test('--emit goes to standard output, and remarks, dumps and stats to standard error', () => {
  const cwd = folderWith({ 'a.scm': '(define (f x) (+ x 1)) (display (f 1))' });
  const flags = ['--emit', 'ssa', '--remarks', '--stats', '--print-after', 'inline'];
  const { stdout, stderr } = runCli(['build', 'a.scm', ...flags], { cwd });
  assert.match(stdout, '(lambda @main');
  assert.match(stderr, /^a\.scm:1:\d+: remark: .* \[[a-z-]+\]$/m);
  assert.match(stderr, ';; after inline');
  assert.match(stderr, /^total +\d/m);
});

test('passes lists a plug-in, from a file or a package, with the built-in ones', () => {
  const pass = (name) => `export default { name: '${name}', summary: 'Does nothing', run() {} };`;
  const cwd = folderWith({
    'p.mjs': pass('mine'),
    'node_modules/q/index.mjs': pass('theirs'),
    'node_modules/q/package.json': '{"main":"index.mjs"}',
  });
  const { stdout } = runCli(['passes', '--plugin', 'p.mjs', '--plugin', 'q'], { cwd });
  for (const name of ['inline', 'mine', 'theirs'])
    assert.match(stdout, new RegExp(`^${name} +-O`, 'm'));
});

test('help ends quietly if its reader has gone', async () => {
  const child = spawn(process.execPath, [cliPath, '--help']);
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  assert.equal([stderr, status], ['', 0]);
});

const misuses = [
  [['build', 'absent.scm'], 'cannot read absent.scm: no such file'],
  [['build', '.'], 'cannot read .: it is a folder'],
  [['build', 'a.scm', '-o', 'no/a.js'], 'cannot write no/a.js: no such file'],
  [['build', 'a.scm', '-O7'], 'The levels are'],
  [['build', 'a.scm', '--edge-k', 'two'], 'Give a whole number'],
  [['build', 'a.scm', '--disable', 'inlin'], 'did you mean "inline"'],
  [['build', 'a.scm', '--plugin', './absent.mjs'], 'plug-in ./absent.mjs: there is no such file'],
  [['build', 'a.scm', '--plugin', 'throws.mjs'], 'plug-in throws.mjs: broken'],
  [['build', 'a.scm', '--plugin', 'number.mjs'], 'must be a pass or an array of passes'],
  [['diff', 'a.scm', '--config=--nonsense'], "in the configuration '--nonsense'"],
  [['diff', 'a.scm', '--against', 'no-such-scheme'], 'cannot find the program no-such-scheme'],
  [['fuzz', '--shard', '3/2'], 'Give I/N'],
  [['biuld'], 'Did you mean build?'],
];
for (const [args, message] of misuses) {
  test(`schemec ${args.join(' ')} is wrong usage`, () => {
    const cwd = folderWith({
      'a.scm': hello,
      'throws.mjs': 'throw new Error("broken");',
      'number.mjs': 'export default 5;',
    });
    const { stderr, status } = runCli(args, { cwd });
    assert.match(stderr, message);
    assert.not.match(stderr, /^ +at /m);
    assert.is(status, 2);
  });
}

test.run();
