/** A compiled program as one stage of a pipeline, run by Node itself on real pipes and files. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, runNode } from '../support/cli.js';
import { needing } from '../support/skip.js';

const imports =
  '(import (scheme base) (scheme file) (scheme process-context) (scheme read) (scheme write))';

async function built(source) {
  const { code } = await compile(imports + source, { filename: 'test.scm' });
  return join(folderWith({ 'out.js': code }), 'out.js');
}

/** `ended` gives what is left of its output, and its status. */
function start(...args) {
  const child = spawn(process.execPath, args, { timeout: 60_000 });
  const rest = async (stream) => (stream.destroyed ? '' : (await stream.toArray()).join(''));
  const closed = once(child, 'close');
  child.ended = async () => {
    const [stdout, stderr] = await Promise.all([rest(child.stdout), rest(child.stderr)]);
    return { stdout, stderr, status: (await closed)[0] };
  };
  return child;
}

async function nextOutput(child) {
  await once(child.stdout, 'readable');
  return `${child.stdout.read()}`;
}

const shell = (command, ...args) =>
  spawnSync('sh', ['-c', command, process.execPath, ...args], {
    encoding: 'utf8',
    timeout: 60_000,
  });

/** Node makes a pipe non-blocking once its own stream for it is used. */
const nonBlocking = ['--import', 'data:text/javascript,process.stdin;process.stdout'];

for (const [kind, flags] of [
  ['blocking', []],
  ['non-blocking', nonBlocking],
]) {
  test(`a prompt shows before a read from a ${kind} pipe`, async () => {
    const child = start(
      ...flags,
      await built('(display "n? ") (display (* 2 (read))) (read) (display "!")'),
    );
    assert.is(await nextOutput(child), 'n? ');
    await sleep(50);
    child.stdin.write('21 ');
    assert.is(await nextOutput(child), '42');
    child.stdin.end();
    assert.equal(await child.ended(), { stdout: '!', stderr: '', status: 0 });
  });

  test(`output is whole on exit into a slow ${kind} pipe`, async () => {
    const child = start(
      ...flags,
      await built('(write-string (make-string 3000000 #\\x)) (exit 3)'),
    );
    await once(child.stdout, 'readable');
    await sleep(100);
    const { stdout, status } = await child.ended();
    assert.equal([stdout.length, status], [3_000_000, 3]);
  });
}

test('a closed pipe ends the program quietly, and no handler sees it', async () => {
  const child = start(await built('(let loop () (guard (e (#t #f)) (display "yes")) (loop))'));
  await nextOutput(child);
  child.stdout.destroy();
  assert.equal(await child.ended(), { stdout: '', stderr: '', status: 0 });
});

/** Runs a program that first reads a line, after the readers of these streams have gone. */
async function runUnheard(streams, source) {
  const child = start(await built(`(read-line) ${source}`));
  for (const name of streams) await once(child[name].destroy(), 'close');
  child.stdin.end();
  return child.ended();
}

test('a program that fails keeps its status, whichever readers have gone', async () => {
  const source = '(display "a\\n") (display "why" (current-error-port)) (display "b") (exit 3)';
  assert.equal(await runUnheard(['stderr'], source), { stdout: 'a\nb', stderr: '', status: 3 });
  assert.equal(await runUnheard(['stdout'], source), { stdout: '', stderr: 'why', status: 3 });
  assert.is((await runUnheard(['stdout', 'stderr'], source)).status, 3);
});

test('a program that writes to both streams for ever still ends with its reader', async () => {
  const source = '(let loop () (display "out") (display "error" (current-error-port)) (loop))';
  assert.is((await runUnheard(['stdout'], source)).status, 0);
});

test('lines that are finished outlive a signal', async () => {
  const child = start(await built('(display "one") (newline) (let spin () (spin))'));
  assert.is(await nextOutput(child), 'one\n');
  child.kill('SIGTERM');
  assert.is((await child.ended()).status, null);
});

test('a Node without getBuiltinModule still gives input and a status', async () => {
  const old = ['--import', 'data:text/javascript,delete process.getBuiltinModule'];
  const program = await built('(write (read-line)) (exit 3)');
  assert.equal(runNode([...old, program], { input: 'a' }), {
    stdout: '"a"',
    stderr: '',
    status: 3,
  });
  const module = join(folderWith({ 'out.mjs': readFileSync(program) }), 'out.mjs');
  const { stderr, status } = runNode([...old, module], { input: 'a' });
  assert.is(status, 70);
  assert.match(stderr, 'it takes Node 20.16, or 22.3 or later');
});

test('standard input may be a file, and the two outputs keep their order', async () => {
  const program = await built(
    '(write (read-line)) (write (read) (current-error-port)) (write (read))',
  );
  const file = join(folderWith({ input: '\ufeffone\r\ntwo 3' }), 'input');
  assert.is(shell('"$0" "$1" < "$2" 2>&1', program, file).stdout, '"one"two3');
});

test('the standard streams carry bytes', async () => {
  const program = await built('(write-u8 (read-u8)) (write-bytevector (read-bytevector 9))');
  const input = Buffer.from([255, 0, 13, 10]);
  assert.equal(runNode([program], { input, encoding: 'buffer' }).stdout, input);
});

test('a file that is left open is flushed, even after an error', async () => {
  const cwd = folderWith();
  const { status } = runNode([await built('(write 1 (open-output-file "left")) (car 0)')], { cwd });
  assert.equal([status, readFileSync(join(cwd, 'left'), 'utf8')], [70, '1']);
});

const onLinux = existsSync('/proc/self/fd') ? test : test.skip;

onLinux('a full disk is an error', async () => {
  const full = openSync('/dev/full', 'w');
  const { stderr, status } = runNode([await built('(display 1)')], {
    stdio: ['pipe', full, 'pipe'],
  });
  closeSync(full);
  assert.is(status, 70);
  assert.match(stderr, 'cannot write (no space left on device): "standard output"');
});

onLinux('exit cannot report success once output is lost', async () => {
  const program = await built('(display "a\\n") (exit (string->number (cadr (command-line))))');
  const statusFor = (given) => shell('"$0" "$1" "$2" > /dev/full', program, given).status;
  assert.equal(['0', '3'].map(statusFor), [70, 3]);
});

for (const [what, first, before, rest] of [
  ['nothing', [], '', [0xc3, 0xa9]],
  ['half a character', [0xc3], '', [0xa9]],
  ['the end of a CRLF', [13], '(read-line)', [0xc3, 0xa9]],
]) {
  onLinux(`char-ready? is false on a socket that has ${what}`, async () => {
    const child = start(
      await built(`${before} (display "?") (flush-output-port)
        (let wait () (unless (file-exists? (cadr (command-line))) (wait)))
        (write (char-ready?)) (let wait () (unless (char-ready?) (wait))) (write (read-char))`),
      join(folderWith(), 'sent'),
    );
    child.stdin.write(Buffer.from(first));
    assert.is(await nextOutput(child), '?');
    if (before !== '') await new Promise((done) => child.stdin.write('\n', done));
    closeSync(openSync(child.spawnargs.at(-1), 'w'));
    assert.is(await nextOutput(child), '#f');
    child.stdin.end(Buffer.from(rest));
    assert.is((await child.ended()).stdout, '#\\é');
  });
}

test('bytes can still be read after char-ready?', async () => {
  const program = await built('(char-ready?) (write (read-u8))');
  assert.is(runNode([program], { input: 'é' }).stdout, '195');
});

onLinux('char-ready? is false until input arrives', async () => {
  const program =
    await built(`(write (char-ready?)) (close-port (open-output-file (cadr (command-line))))
    (let wait () (unless (char-ready?) (wait))) (write (read-char))`);
  const command = '(until [ -e "$2" ]; do sleep 0.05; done; echo x) | "$0" "$1" "$2"';
  assert.is(shell(command, program, join(folderWith(), 'asked')).stdout, '#f#\\x');
});

needing(test, 'python3')('output to a terminal is not held back', async () => {
  const driver = `import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
print(os.read(terminal, 99).decode())
os.kill(pid, 9)`;
  const program = await built('(display "working") (let spin () (spin))');
  assert.is(shell('python3 -c "$2" "$0" "$1"', program, driver).stdout, 'working\n');
});

test('without Node, lines go to the console and there is no input', async () => {
  const program = await built('(display "a") (flush-output-port) (display "b\\nc") (write (read))');
  const lines = [];
  const page = { TextDecoder, TextEncoder, console: { log: (line) => lines.push(line) } };
  runInNewContext(readFileSync(program, 'utf8'), page);
  assert.equal(lines, ['ab', 'c#<eof>']);
});

test.run();
