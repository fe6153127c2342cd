/** The inexact functions where doubles overflow, underflow or cancel, and on their branch cuts. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { outputOf } from '../support/scheme.js';

/** Each with its real and imaginary parts, as mpmath gives them at 6,000 bits. */
const nearValues = [
  ['(log 1.5e308+1.5e308i)', 709.9482473405542, 0.7853981633974483],
  ['(log 0.6+0.8i)', 2.2204460492503132e-17, 0.9272952180016123],
  ['(log 1.0+1e-20i)', 5e-41, 1e-20],
  ['(log 5e-324+5e-324i)', -744.0934983311013, 0.7853981633974483],
  ['(log (make-rectangular huge 1))', 921.0340371976183, 0.0],
  ['(log (+ 1 small))', 1e-30, 0.0],
  ['(log (- tiny))', -921.0340371976183, 3.141592653589793],
  ['(log (- 1 small) 10)', -4.342944819032518e-31, 0.0],
  ['(angle (make-rectangular huge (* 10 huge)))', 1.4711276743037347, 0.0],
  ['(atan tiny (- tiny))', 2.356194490192345, 0.0],
  ['(atan 1e300 huge)', 1e-100, 0.0],
  ['(sqrt 1e-320+1e-320i)', 1.0986779977260263e-160, 4.5508732733903664e-161],
  ['(sqrt 1.7e308+1.7e308i)', 1.4325088230154573e154, 5.933645827121221e153],
  ['(sqrt (make-rectangular huge 1e300))', 1e200, 5e99],
  ['(sqrt (make-rectangular (- tiny) tiny))', 4.550898605622274e-201, 1.0986841134678099e-200],
  ['(exp 709.9+0.8i)', 1.4083243747866555e308, 1.4500650771141882e308],
  ['(sin 0.8+710.6i)', 1.4600362375236074e308, 1.4180085113617112e308],
  ['(cos 0.8-710.6i)', 1.4180085113617112e308, 1.4600362375236074e308],
  ['(tan 1.5707963267948966+1e-20i)', 1.6331238917625912e16, 2667093716979.68],
  ['(tan 1.0+300.0i)', 4.819997531428952e-261, 1.0],
  ['(sin huge)', -0.9985382319830978, 0.0],
  ['(cos (- (expt 10 23)))', -0.7130230032300483, 0.0],
  ['(tan (/ huge 7))', 2.0361327405161505, 0.0],
  ['(asin 1e-20+1e-20i)', 1e-20, 1e-20],
  ['(asin 1e200+1e200i)', 0.7853981633974483, 461.55673936964905],
  ['(asin huge)', 1.5707963267948966, -921.7271843781782],
  ['(asin (+ 1 small))', 1.5707963267948966, -1.414213562373095e-15],
  ['(acos 1e-20+1e-20i)', 1.5707963267948966, -1e-20],
  ['(acos 1.0+1e-200i)', 1e-100, -1e-100],
  ['(acos (- 1 small))', 1.414213562373095e-15, 0.0],
  ['(acos -2)', 3.141592653589793, -1.3169578969248168],
  ['(atan 1e-20+1e-20i)', 1e-20, 1e-20],
  ['(atan 1e-200+1.0i)', 0.7853981633974483, 230.60508288968455],
  ['(atan 1e200+1e200i)', 1.5707963267948966, 5e-201],
  ['(atan -2i)', -1.5707963267948966, -0.5493061443340549],
  ['(expt huge 0.5)', 1e200, 0.0],
  ['(expt (- huge) 1/3)', 1.0772173450159419e133, 1.865795172362064e133],
  ['(expt (+ 1 small) 1e30)', 2.718281828459045, 0.0],
  ['(expt 1e160+2e160i -1)', 2e-161, -4e-161],
  ['(* huge (expt (make-rectangular huge 1) -1))', 1.0, -0.0],
  ['(make-polar (* 2 (expt 10 308)) 0.8)', 1.3934134186943309e308, 1.4347121817990456e308],
  ['(/ 1.7e308+1.7e308i 1.7e308+1e308i)', 1.179948586118252, 0.30591259640102825],
  ['(/ 5e-324+1e-323i 1e-323+2e-323i)', 0.5, 0.0],
  ['(* 1.4e154+0.5e154i 1.4e154+0.5e154i)', 1.7099999999999999e308, 1.4e308],
  ['(/ huge 1e300)', 1e100, 0.0],
  ['(* tiny 1e300)', 1e-100, 0.0],
];

const writtenValues = [
  ['(sqrt -4.0-0.0i)', '0.0-2.0i'],
  ['(sqrt -4.0+0.0i)', '0.0+2.0i'],
  ['(sqrt -inf.0-1.0i)', '0.0-inf.0i'],
  ['(log -0.0)', '-inf.0+3.141592653589793i'],
  ['(log -1.0-0.0i)', '0.0-3.141592653589793i'],
  ['(exp 1000.0+0.0i)', '+inf.0+0.0i'],
  ['(exp -inf.0+inf.0i)', '0.0+0.0i'],
  ['(sin 0.0+1000.0i)', '0.0+inf.0i'],
  ['(positive? (imag-part (asin 2.0+0.0i)))', '#t'],
  ['(positive? (imag-part (asin 2.0-0.0i)))', '#f'],
  ['(real-part (atan -0.0+2.0i))', '-1.5707963267948966'],
  ['(atan +inf.0+inf.0i)', '1.5707963267948966+0.0i'],
  ['(make-polar +inf.0 0.0)', '+inf.0+0.0i'],
  ['(+ 1 1.0-0.0i)', '2.0-0.0i'],
  ['(* 0.0 huge)', '0.0'],
  ['(- +inf.0 huge)', '+inf.0'],
  ['(expt 0.0 tiny)', '0.0'],
  ['(expt 2.0 -1074)', '5.0e-324'],
  ['(expt -2.0 +inf.0)', '+inf.0'],
  ['(expt 1+i 2.0)', '0.0+2.0i'],
];

async function linesOf(expressions, level) {
  const source = `(import (scheme base) (scheme complex) (scheme inexact) (scheme write))
    (define huge (expt 10 400)) (define tiny (/ huge)) (define small (expt 10 -30))
    (define (show z) (write z) (newline))
    (define (parts z) (list (inexact (real-part z)) (inexact (imag-part z))))
    ${expressions.map((expression) => `(show ${expression})`).join('\n')}`;
  return (await outputOf(source, { level })).trimEnd().split('\n');
}

for (const level of [0, 2]) {
  test(`each part is right to twelve digits at -O${level}`, async () => {
    const lines = await linesOf(
      nearValues.map(([call]) => `(parts ${call})`),
      level,
    );
    nearValues.forEach(([call, ...expected], row) => {
      const parts = lines[row].slice(1, -1).split(' ').map(Number);
      const isNear = (part, i) => Math.abs(parts[i] - part) <= 1e-12 * Math.abs(part);
      assert.ok(expected.every(isNear), `${call} gave ${lines[row]}`);
    });
  });

  test(`zeros keep their signs, and infinities make no NaN, at -O${level}`, async () => {
    const lines = await linesOf(
      writtenValues.map(([call]) => call),
      level,
    );
    assert.equal(
      writtenValues.map(([call], row) => [call, lines[row]]),
      writtenValues,
    );
  });
}

test.run();
