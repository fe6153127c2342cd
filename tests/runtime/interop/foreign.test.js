/** (schemec js) in programs that need a real process: modules, promises, timers and exits. */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, runCli, runNode } from '../../support/cli.js';
import { runScheme } from '../../support/scheme.js';

const header = '(import (scheme base) (scheme write) (scheme process-context) (schemec js))\n';

test('a program imports modules and awaits, under run and in both formats', () => {
  const cwd = folderWith({
    'greeting.mjs': 'export default { text: "hi", twice() { return this.text + this.text } };',
    'main.scm': `${header}
      (define-foreign join "node:path" "posix.join" string string -> string)
      (define-foreign sleep "node:timers/promises" "setTimeout" integer any -> object)
      (define-foreign twice "./greeting.mjs" "default.twice" -> string)
      (define-foreign say "console.log" any -> void)
      (display (join "a" (twice)))
      (say 1)
      (define (sum n) (if (= n 0) (await (sleep 1 0)) (+ n (sum (- n 1)))))
      (display (sum 100000))
      (display (guard (e (#t e)) (await (js-call (js-global "Promise") "reject" 'no))))
      (js-call (js-global) "setInterval" (lambda () #f) 1000)
      (await (js-call (js-global "Promise") "reject" (js-new (js-global "Error") "bad")))`,
  });
  const expected = {
    stdout: 'a/hihi1\n5000050000no',
    stderr: 'main.scm:13:54: error: bad\n',
    status: 70,
  };
  assert.equal(runCli(['run', 'main.scm'], { cwd }), expected);
  for (const [format, output] of [
    ['script', 'out.cjs'],
    ['esm', 'out.mjs'],
  ]) {
    runCli(['build', 'main.scm', '--format', format, '-o', output], { cwd });
    assert.equal(runNode([output], { cwd }), expected);
  }
});

test('a callback may run after the top level has ended, re-enter it, and exit', () => {
  const input = `${header}
    (define (soon thunk) (js-call (js-global) "setTimeout" thunk 1))
    (define turn (call/cc (lambda (k) (soon (lambda () (k 2))) 1)))
    (display turn)
    (when (= turn 2) (soon (lambda () (exit 3))) (soon (lambda () (display "late"))))`;
  assert.equal(runCli(['run', '-'], { input }), { stdout: '12', stderr: '', status: 3 });
});

test('an error that leaves a timer ends the program as any other does', () => {
  const input = `${header}(js-call (js-global) "setTimeout" (lambda () (raise 'late)) 1)`;
  assert.equal(runCli(['run', '-'], { input }), {
    stdout: '',
    stderr: '<stdin>:2:46: error: uncaught exception: late\n',
    status: 70,
  });
});

test('the prompt can call JavaScript', () => {
  const input = `(import (schemec js))
    (define-foreign larger "Math.max" real real -> real)
    (larger 1 2)
    (js-call #(1 2) "map" (lambda (x . _) (* x 2)))
    (js-call #(1 2) "map" (lambda (x i) (* x i)))
    (js-call #("10" "11") "map" string->number)`;
  assert.is(runCli(['repl'], { input }).stdout, '2.0\n#(2 4)\n#(0 2)\n#(10 11)\n');
});

test('evaluated code can detach a bytevector', async () => {
  const { stdout } = await runScheme(`(import (scheme base) (scheme write) (scheme eval))
    (define detach!
      (eval '(lambda (bytes)
               (let ((buffer (js-get bytes "buffer")))
                 (js-call (js-global) "structuredClone" buffer
                          (js-object "transfer" (vector buffer)))))
            (environment '(scheme base) '(schemec js))))
    (let* ((bytes (make-bytevector 2)) (before (bytevector-length bytes)))
      (detach! bytes)
      (write (list before (bytevector-length bytes))))`);
  assert.is(stdout, '(2 0)');
});

test('a length is read again only after JavaScript may have run', async () => {
  const checksIn = async (between) => {
    const source = `${header}(define bytes (js-global "bytes"))
      (let ((b bytes)) (write (bytevector-u8-ref b 3)) ${between} (write (bytevector-u8-ref b 3)))`;
    return (await compile(source, { emit: 'ssa' })).code.match(/index out of range/g).length;
  };
  assert.equal([await checksIn('(newline)'), await checksIn('(js-global "x")')], [1, 2]);
});

test('a malformed declaration is a compile error', async () => {
  const errorOf = async (form) => (await runScheme(header + form)).stderr.split('\n')[0];
  assert.match(
    await errorOf('(define-foreign f "f" int -> void)'),
    /^test.scm:2:23: error: expected a type/,
  );
  assert.match(
    await errorOf('(define-foreign f "f" real real)'),
    /2:1: error: malformed define-foreign/,
  );
  assert.match(
    await errorOf('(define-foreign f g -> void)'),
    /2:1: error: malformed define-foreign/,
  );
});

test.run();
