import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { CacheFolder } from '#tools/cli/cache-folder.js';
import { cliPath, folderWith, runCli } from '../../support/cli.js';

/** A user with a home and a project. An entry that is built again is a new file. */
function user(files = { 'main.scm': '(display 1)' }) {
  const [home, cwd] = [folderWith(), folderWith(files)];
  const env = { PATH: process.env.PATH, HOME: home, XDG_CACHE_HOME: join(home, 'cache') };
  const folder = join(home, 'cache/schemec/run');
  const entries = () =>
    fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => join(folder, name)) : [];
  const state = () => String(entries().map((path) => fs.statSync(path).ino));
  const run = (words = 'main.scm', options = {}) => {
    const before = state();
    const result = runCli(['run', ...words.split(' ')], { cwd, env, ...options });
    return { ...result, kept: state() !== before };
  };
  const write = (name, text) => fs.writeFileSync(join(cwd, name), text);
  return { cwd, env, folder, entries, run, write };
}

function expect({ stdout, kept }, output, fate) {
  assert.equal([stdout, kept ? 'kept' : 'not kept'], [output, fate]);
}

test('a second run has the same warnings, errors and status, and its own arguments', () => {
  const { run } = user({ 'main.scm': '(write (command-line)) (define (f) (oops)) (f)' });
  const first = run('main.scm a');
  assert.match(first.stderr, /warning: .*oops[^]*error: unbound variable/);
  assert.equal(run('main.scm a'), { ...first, kept: false });
  assert.equal([first.status, first.kept], [70, true]);
  expect(run('main.scm b -- -c --'), '("main.scm" "b" "-c" "--")', 'not kept');
  expect(run('main.scm a -I x b'), '("main.scm" "a" "b")', 'kept');
  expect(run('main.scm a -I x c d'), '("main.scm" "a" "c" "d")', 'not kept');
  assert.equal(run('--strict main.scm').status, 1);
});

test('it goes by the content of all that was read or looked for', () => {
  const library = (n) =>
    `(define-library (n) (import (scheme base)) (export n) (begin (define n ${n})))`;
  const { run, write, cwd } = user({
    'main.scm': '(import (scheme base) (scheme write) (n)) (include "part.scm")',
    'part.scm': '(display n)',
    'a/n.sld': library(1),
    'b/n.sld': library(2),
  });
  expect(run('-I a main.scm'), '1', 'kept');
  expect(run('-I b main.scm'), '2', 'kept');
  write('part.scm', '(display n)');
  expect(run('-I a main.scm'), '1', 'not kept');

  const { atime, mtime } = fs.statSync(join(cwd, 'a/n.sld'));
  write('a/n.sld', library(3));
  fs.utimesSync(join(cwd, 'a/n.sld'), atime, mtime);
  expect(run('-I a main.scm'), '3', 'kept');
  write('n.sld', library(4));
  expect(run('-I a main.scm'), '4', 'kept');
  write('part.scm', '(display (- n))');
  expect(run('-I a main.scm'), '-4', 'kept');
  fs.rmSync(join(cwd, 'part.scm'));
  assert.is(run('-I a main.scm').status, 1);
});

test('another compiler builds anew', () => {
  const { run, env } = user();
  run();
  const patch = `const fs = process.getBuiltinModule('fs'), read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => /fingerprint$/.test(path) ? 'other' : read(path, ...rest);`;
  const NODE_OPTIONS = `--import data:text/javascript,${encodeURIComponent(patch)}`;
  expect(run('main.scm', { env: { ...env, NODE_OPTIONS } }), '1', 'kept');
});

test('it can be switched off, and keeps no build that it could not check or that was to be seen', () => {
  const { run, env } = user({ 'main.scm': '(display 1)', 'none.mjs': 'export default [];' });
  expect(run('--no-cache main.scm'), '1', 'not kept');
  expect(run('main.scm', { env: { ...env, SCHEMEC_CACHE: 'off' } }), '1', 'not kept');
  expect(run('-', { input: '(display 2)' }), '2', 'not kept');
  expect(run('--stats main.scm'), '1', 'not kept');
  assert.not.ok(run('--plugin ./none.mjs main.scm').kept);
});

test('a damaged entry is replaced', () => {
  const { run, entries } = user();
  run();
  const [entry] = entries();
  const whole = fs.readFileSync(entry, 'utf8');
  const changed = whole.replace('displayValue(1,', 'displayValue(2,');
  const otherFormat = whole.replace('schemec cache 1', 'schemec cache 2');
  for (const damaged of [changed, otherFormat, whole.slice(0, -100)]) {
    assert.is.not(damaged, whole);
    fs.writeFileSync(entry, damaged);
    expect(run(), '1', 'kept');
  }
});

test('runs at the same time each get their program', async () => {
  const { cwd, env, entries } = user();
  const run = () =>
    promisify(execFile)(process.execPath, [cliPath, 'run', 'main.scm'], { cwd, env });
  for (const result of await Promise.all([run(), run(), run()])) {
    assert.equal({ ...result }, { stdout: '1', stderr: '' });
  }
  assert.is(entries().length, 1);
});

test('a folder that cannot be written costs only a build', () => {
  const { run, env, cwd, folder, write } = user();
  const inFile = { ...env, SCHEMEC_CACHE: join(cwd, 'main.scm') };
  assert.equal(run('main.scm', { env: inFile }), {
    stdout: '1',
    stderr: '',
    status: 0,
    kept: false,
  });
  run();
  fs.chmodSync(folder, 0o500);
  write('main.scm', '(display 2)');
  const { stdout, stderr } = run();
  fs.chmodSync(folder, 0o700);
  assert.equal([stdout, stderr], ['2', '']);
});

function folderOfOwn() {
  const root = (process.env.SCHEMEC_CACHE = folderWith());
  const cache = CacheFolder.named('run');
  process.env.SCHEMEC_CACHE = 'off';
  cache.write('key', Buffer.from('value'));
  const path = join(root, 'run');
  return { cache, path, entry: join(path, fs.readdirSync(path)[0]) };
}

test('the folder is private, and is not used once it is not', () => {
  const { cache, path, entry } = folderOfOwn();
  assert.equal(
    [path, entry].map((each) => fs.statSync(each).mode & 0o777),
    [0o700, 0o600],
  );
  assert.is(String(cache.read('key')), 'value');
  fs.chmodSync(entry, 0o666);
  assert.is(cache.read('key'), undefined);
  fs.chmodSync(entry, 0o600);
  fs.chmodSync(path, 0o777);
  assert.is(cache.read('key'), undefined);
  cache.write('other', Buffer.from('value'));
  assert.is(fs.readdirSync(path).length, 1);
});

test('its size is bounded: the least used go, with what a killed run left, but no other file', () => {
  const { cache, path, entry } = folderOfOwn();
  const plant = (name, size, time) => {
    fs.writeFileSync(join(path, name), '');
    fs.truncateSync(join(path, name), size);
    fs.utimesSync(join(path, name), time, time);
  };
  const halfWritten = `${'a'.repeat(64)}.1.tmp`;
  plant(halfWritten, 2 ** 26, 5000);
  plant('notes.txt', 1, 1);
  fs.utimesSync(entry, 1, 1);
  cache.read('key');
  cache.write('second', Buffer.from('value'));
  assert.not.ok(fs.existsSync(join(path, halfWritten)));
  for (let i = 0; i < 510; i++) plant(String(i).padStart(64, '0'), 1, 1000 + i);
  cache.write('third', Buffer.from('value'));
  assert.is(fs.readdirSync(path).length, 501);
  assert.ok(fs.existsSync(join(path, 'notes.txt')));
  assert.is(String(cache.read('key')), 'value');
});

test.run();
