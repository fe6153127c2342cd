/** `inline` and `direct-calls` act on what only the whole-program analysis can know. */
import { compile } from 'schemec';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf, runScheme } from '../../support/scheme.js';

// The call on line 2 is in a recursive procedure, so inlining alone cannot reveal its target.
const routes = {
  'a parameter': `(define (sum f n) (if (= n 0) 0 (+
    (f n)
    (sum f (- n 1)))))
    (display (sum MAKE (read)))`,
  'a record field': `(define (sum r n) (if (= n 0) 0 (+
    ((action r) n)
    (sum r (- n 1)))))
    (define-record-type holder (hold action) holder? (action action))
    (display (sum (hold MAKE) (read)))`,
  'a return value': `(define (sum n) (if (= n 0) 0 (+
    ((pick n) n)
    (sum (- n 1)))))
    (define (pick n) (if (> n 0) (let ((f (pick (- n 1)))) (display "") f) MAKE))
    (display (sum (read)))`,
};

async function passesThatFire(source, options) {
  const { remarks } = await compile(source, options);
  const onTheCall = remarks.filter(
    ({ kind, at }) => kind === 'applied' && at?.line === 2 && at.column === 5,
  );
  return [...new Set(onTheCall.map(({ pass }) => pass))].filter(
    (pass) => pass === 'inline' || pass === 'direct-calls',
  );
}

for (const [route, template] of Object.entries(routes)) {
  const closed = template.replace('MAKE', '(lambda (x) (* x x))');
  const open = template.replace(
    'MAKE',
    '(let ((k (string-length (number->string (current-jiffy))))) (lambda (x) (* x x (/ k k))))',
  );

  test(`a procedure that arrives by ${route} is inlined`, async () => {
    assert.equal(await passesThatFire(closed), ['inline']);
    assert.equal(await passesThatFire(closed, { disable: ['inline'] }), ['direct-calls']);
    assert.is(await outputOf(closed, { input: '3' }), '14');
  });

  test(`a closure that arrives by ${route} is inlined, in its own environment`, async () => {
    const ways = ['hoist-closures', 'convert-closures'];
    assert.equal(await passesThatFire(open, { disable: ['hoist-closures'] }), ['inline']);
    // Only the first two are made just once.
    const hoisted = route === 'a return value' ? 'direct-calls' : 'inline';
    assert.equal(await passesThatFire(open, { disable: ['convert-closures'] }), [hoisted]);
    assert.equal(await passesThatFire(open, { disable: ways }), ['direct-calls']);
    assert.is(await outputOf(open, { input: '3' }), '14');
  });

  test(`neither happens by ${route} without cfa`, async () => {
    assert.equal(await passesThatFire(closed, { disable: ['cfa'] }), []);
    assert.equal(await passesThatFire(open, { disable: ['cfa'] }), []);
  });
}

test('one lambda and a number still need the procedure check', async () => {
  const source = '(define (f) 1)\n(display ((if (read) f 5)))';
  assert.is(await outputOf(source, { input: '#t' }), '1');
  const { stderr } = await runScheme(source, { input: '#f' });
  assert.is(stderr, 'test.scm:2:10: error: not a procedure: 5\n');
});

test('a lambda keeps its arity check while one caller may be wrong', async () => {
  const source = `(define (f x) x)
(define (g h) (if (read) (h 1) (h 1 2)))
(display (g f))`;
  assert.is(await outputOf(source, { input: '#t' }), '1');
  const { stderr } = await runScheme(source, { input: '#f' });
  assert.is(stderr, 'test.scm:2:32: error: f: expected 1 argument, got 2\n');
});

test.run();
