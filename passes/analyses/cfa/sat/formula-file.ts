/** The full encoding as a file with a legend, and a model of that file read back as an answer. */
import {
  basicTypes,
  CompileError,
  type Program,
  type Settings,
} from '../../../../compiler/pass-api.js';
import { Constraints } from '../constraints.js';
import { namesOfSets, tokenName, type Place } from '../set-names.js';
import { OverBudget } from '../solver.js';
import { dimacsChunks, modelIn } from './dimacs.js';
import { firstToken, type EncodedSet } from './encoder.js';
import type { ModelFinder } from './formula.js';
import { fullMethod } from './index.js';

const capacity = 10_000_000;
const memberNames = [...Object.keys(basicTypes), 'any fixnum', 'any symbol', 'any char'];

/** It encodes just as `--cfa` says, and takes the model that is given instead of looking for one. */
export function methodWithModel(settings: Settings, text: string): ReturnType<typeof fullMethod> {
  const finder: ModelFinder = {
    capacity,
    roundsAhead: 0,
    solve(formula) {
      const model = modelIn(text, formula, 'the model file');
      if (model === undefined) throw new CompileError('the model file has no model');
      return model;
    },
  };
  return fullMethod(settings.cfa === 'maxsat' ? 'maxsat' : 'sat', settings, () => finder, false);
}

/** WCNF for `maxsat`, and CNF for any other kind. */
export function formulaFile(
  program: Program,
  settings: Settings,
  place: Place,
): Iterable<Uint8Array> {
  const { abstraction, newSolver } = methodWithModel(settings, '');
  const encoder = newSolver(program);
  const constraints = new Constraints(program, encoder, {
    isPure: settings.cfaPure,
    ...abstraction,
  });
  try {
    encoder.encode();
  } catch (thrown) {
    if (!(thrown instanceof OverBudget)) throw thrown;
    throw new CompileError(`the full encoding of this program has over ${capacity} clauses`);
  }

  const legend = ['schemec-cfa 1'];
  for (const [set, names] of namesOfSets(constraints, place)) {
    (set as EncodedSet).variables.forEach((variable, member) => {
      const value =
        member < firstToken
          ? `the type ${memberNames[member]}`
          : tokenName(constraints.tokens[member - firstToken], place);
      legend.push(`${variable} ${names.join(' and ')} holds ${value}`);
    });
  }
  return dimacsChunks(encoder.formula, settings.cfa === 'maxsat', legend);
}
