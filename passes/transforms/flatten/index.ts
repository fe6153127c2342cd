/**
 * Flattening, or scalar replacement. An object that never escapes is never made: its fields travel in
 * its place, round loops, into known procedures and back out of them. This holds alike for pairs,
 * records, promises, multiple values, tagged closures and boxes that are only read.
 */
import { definePass, findCapturedVariables, type Program } from '../../../compiler/pass-api.js';
import { planFor, type Plan } from './plan.js';
import { Flattener } from './rewriting.js';
import { findWebs, type Web } from './webs.js';

/** An object within another is seen only once the outer one has gone. */
const mostRounds = 3;

export const flatten = definePass({
  name: 'flatten',
  summary: 'Pass and return the fields of an object that never escapes, in place of making it',
  run(program, context) {
    for (let round = 0; round < mostRounds; round++) {
      const { all, callees } = findWebs(program);
      const isCaptured = capturedIn(program);
      const plans: Plan[] = [];
      for (const web of all) {
        const [first] = web.builds;
        const object = `the result of ${first.primitive.name}`;
        const plan = planFor(web, isCaptured);
        if (typeof plan === 'string' && round === 0)
          context.missed(first, `${object} is made: ${plan}`);
        if (typeof plan === 'object' && context.apply(first, `${object} is never made`))
          plans.push(plan);
      }
      if (plans.length === 0) return;
      new Flattener(program, plans, callees, context.settings).rewrite();
      program.sweep();
    }
  },
});

function capturedIn(program: Program): (web: Web) => boolean {
  let captured: Set<unknown> | undefined;
  return ({ places }) => {
    if (captured === undefined) {
      const freeIn = findCapturedVariables(program);
      captured = new Set(program.lambdas.flatMap((lambda) => [...freeIn(lambda)]));
    }
    return places.some((place) => captured?.has(place));
  };
}
