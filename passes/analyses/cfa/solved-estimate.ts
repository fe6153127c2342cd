/** Reads solved constraints out as an `Estimate`. */
import { remember, Type } from '../../../compiler/pass-api.js';
import type { Constraints } from './constraints.js';
import type { Activation, Estimate, Values } from './estimate.js';
import { setIfBound, type Frame } from './frames.js';
import type { TokenSet } from './solver.js';
import { openTypes } from './tokens.js';

const nothing: Values = { type: Type.none, open: Type.none, tokens: new Set() };

export function estimateOf(constraints: Constraints): Estimate {
  const { solver, frames, tokens, escaped, faults } = constraints;
  const read = new Map<TokenSet, Values>();
  const valuesIn = (set: TokenSet | undefined): Values =>
    set === undefined
      ? nothing
      : remember(read, solver.representative(set), () => ({
          type: solver.typesIn(set) & Type.unknown,
          open: openTypes(solver.typesIn(set)),
          tokens: new Set(solver.tokensIn(set).map((number) => tokens[number])),
        }));

  const activations = new Map<Frame | undefined, Activation>();
  const framesOf = new Map<Activation, Frame>();
  for (const frame of frames.all) {
    const activation: Activation = {
      lambda: frame.closure.lambda,
      result: valuesIn(frame.result),
      runs: ({ label }) => frame.runs(label),
      variable: (variable) => valuesIn(setIfBound(frame.find(variable))),
    };
    activations.set(frame, activation);
    framesOf.set(activation, frame);
  }

  return {
    hasData: constraints.hasData,
    activations: [...activations.values()],
    escaped: escaped && valuesIn(escaped),
    faults: faults && valuesIn(faults),
    global: (global) => valuesIn(constraints.globals.get(global)),
    field(token, field) {
      const set = constraints.fieldOf(token, field);
      return set && valuesIn(set);
    },
    resumed: ({ result }) => valuesIn(result),
    staticClosure(lambda) {
      const set = constraints.soleClosures.get(lambda);
      return set && constraints.closureTokens.get(set);
    },
    entered(closure, caller) {
      const from = caller && framesOf.get(caller.activation);
      const callString = from ? frames.extend(from.callString, caller.call) : [];
      return activations.get(frames.existing(closure, callString));
    },
    escapes: (lambda) => constraints.escaping.get(lambda)?.isRaised ?? false,
  };
}
