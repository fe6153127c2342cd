/**
 * Inexact arithmetic without boxes. Types seldom prove that a number is a flonum, since `read` and
 * `sqrt` can give a complex one, so this pass guesses. A number that is expected to be a flonum is
 * kept as a bare double, with a second variable that holds it instead if it is something else, and
 * is boxed only where it leaves arithmetic. A wrong guess costs only time.
 */
import { definePass, findCapturedVariables } from '../../../compiler/pass-api.js';
import { controlFlow } from '../../analyses/cfa/control-flow.js';
import { expectedFlonums } from './expectations.js';
import { Splitter } from './splitting.js';

export const floats = definePass({
  name: 'floats',
  summary: 'Keep the numbers that are expected to be flonums out of their boxes',
  run(program, context) {
    const flow = context.analysis(controlFlow);
    const isExpected = context.analysis(expectedFlonums);
    const freeIn = findCapturedVariables(program);
    for (const lambda of program.lambdas) {
      const splitter = new Splitter(program, lambda, flow, freeIn, isExpected);
      const [first] = splitter.chosen;
      if (first !== undefined && context.apply(first, `unboxes the flonums in ${lambda.name}`))
        splitter.run();
    }
  },
});
