/** A small program links few of the runtime's cases. Each here has just one reason to need some. */
import { spawnSync } from 'node:child_process';
import { existsSync, openSync } from 'node:fs';
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { runScheme } from '../../support/scheme.js';

const hello = '(display "Hello, world!") (newline)';
const codeOf = async (source) => (await compile(source, { filename: 'hello.scm' })).code;

test('hello world takes under 10 kB', async () => {
  const { length } = await codeOf(hello);
  assert.ok(length < 10_000, `it takes ${length} bytes`);
});

test('a program of integers carries no other numbers', async () => {
  const code = await codeOf('(define (f n) (if (< n 2) 1 (* n (f (- n 1))))) (display (f 30))');
  assert.not.match(code, /Ratio|Complex|Flonum/);
});

const outputs = {
  '(display #(1 "a"))': '#(1 a)',
  "(display '(#u8(1 2)))": '(#u8(1 2))',
  '(display (make-vector 2 0))': '#(0 0)',
  '(display (string->utf8 "a"))': '#u8(97)',
  '(display (make-string 2 #\\a))': 'aa',
  '(define s (string-append "a" "b")) (string-set! s 0 #\\c) (display s)': 'cb',
  '(display "😀")': '😀',
  '(write "a\\n")': '"a\\n"',
  "(write '|a b|)": '|a b|',
  '(write #\\space)': '#\\space',
  '(display 100000000000000000000)': '100000000000000000000',
  '(display 1/2)': '1/2',
  '(display (/ (length (command-line)) 3))': '1/3',
  '(display (sqrt (- (length (command-line)))))': '+i',
  '(display (+ (length (command-line)) 0.5))': '1.5',
  '(display (lambda () 1))': '#<procedure>',
  '(display (eof-object))': '#<eof>',
  '(display (values 1 2))': '#<values 1 2>',
  '(define-record-type p (make-p x) p? (x x)) (display (make-p 1))': '#<p x: 1>',
  '(guard (e (#t (display e))) (error "m" 1))': '#<error m 1>',
  '(define (f . items) (display items)) (f 1 2)': '(1 2)',
};

const failures = {
  '(close-port (current-output-port)) (newline)': 'newline: the port is closed:',
  '(display 1 (current-input-port))': 'display: expected a textual output port',
  '(car #(1))': 'car: expected a pair, got #(1)',
  '(raise #u8(1))': 'uncaught exception: #u8(1)',
  '(let loop ((s "a")) (loop (string-append s s)))': 'string-append: the size is too large',
};

test('each kind of value is written, and each fault reported', async () => {
  for (const level of [0, 2]) {
    for (const [source, expected] of Object.entries(outputs)) {
      assert.is((await runScheme(source, { level })).stdout, expected, source);
    }
    for (const [source, expected] of Object.entries(failures)) {
      const { stderr, status } = await runScheme(source, { level });
      assert.match(stderr, `error: ${expected}`);
      assert.is(status, 70);
    }
  }
});

(existsSync('/dev/full') ? test : test.skip)(
  'a failed write is reported alike with and without error objects',
  async () => {
    for (const source of [hello, `${hello} (unless (command-line) (error "never"))`]) {
      const { stderr, status } = spawnSync(process.execPath, ['-e', await codeOf(source)], {
        stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'],
      });
      assert.match(
        String(stderr),
        /^hello.scm:1:\d+: error: cannot write \(no space left on device\): "standard output"\n$/,
      );
      assert.is(status, 70);
    }
  },
);

test.run();
