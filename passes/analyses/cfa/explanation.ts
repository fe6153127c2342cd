/** Why a lambda reaches a call: the shortest chain of bindings from its closure to the operator. */
import { remember, type Call, type Lambda } from '../../../compiler/pass-api.js';
import type { Constraints } from './constraints.js';
import { setIfBound } from './frames.js';
import { namesOfSets, type Place } from './set-names.js';
import type { TokenSet } from './solver.js';

export class Explainer {
  private readonly sources = new Map<TokenSet, Set<TokenSet>>();

  /** For the generator to call. */
  readonly trace = (from: TokenSet, to: TokenSet): void =>
    void remember(this.sources, to, () => new Set()).add(from);

  /** `undefined` if there is none, and the lambda is there only because the analysis is coarse. */
  chain(call: Call, lambda: Lambda, solved: Constraints, place: Place): string[] | undefined {
    const { callee } = call;
    if (callee.kind !== 'variable') return [];
    const { solver, tokens, frames, closureTokens } = solved;
    const holdsIt = (set: TokenSet): boolean =>
      solver.tokensIn(set).some((number) => {
        const token = tokens[number];
        return token.kind === 'closure' && token.lambda === lambda;
      });

    // Breadth first, against the flow. Each set is kept with the next one towards the call.
    const onward = new Map<TokenSet, TokenSet | undefined>();
    for (const { bindings } of frames.all) {
      const set = setIfBound(bindings.get(callee));
      if (set !== undefined) onward.set(set, undefined);
    }
    for (const set of onward.keys()) {
      if (closureTokens.get(set)?.lambda === lambda) {
        const names = namesOfSets(solved, place);
        const steps: string[] = [];
        for (let at = onward.get(set); at !== undefined; at = onward.get(at)) {
          const name = names.get(at)?.[0];
          if (name !== undefined && name !== steps.at(-1)) steps.push(name);
        }
        return steps;
      }
      for (const source of this.sources.get(set) ?? []) {
        if (!onward.has(source) && holdsIt(source)) onward.set(source, set);
      }
    }
    return undefined;
  }
}
