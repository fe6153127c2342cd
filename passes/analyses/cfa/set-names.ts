/** Says in source terms what a set or a token stands for, for explanations and legends. */
import {
  remember,
  Type,
  writeToString,
  type Global,
  type Lambda,
  type Position,
} from '../../../compiler/pass-api.js';
import type { Constraints } from './constraints.js';
import type { TokenSet } from './solver.js';
import type { Token } from './tokens.js';

export type Place = (at: Position) => string;

function withPlace({ name, at }: Global | Lambda, place: Place): string {
  return at === undefined ? name : `${name} at ${place(at)}`;
}

export function tokenName(token: Token, place: Place): string {
  if (token.kind === 'closure') return `procedure ${withPlace(token.lambda, place)}`;
  if (token.kind === 'constant') return `the constant ${writeToString(token.value)}`;
  if (token.kind === 'object') return `an object with ${[...token.fields.keys()].join(', ')}`;
  return token.kind === 'unknown' ? 'a value from outside' : 'a continuation';
}

/** Temporaries have no name. Variables that share a set are all listed. */
export function namesOfSets(constraints: Constraints, place: Place): Map<TokenSet, string[]> {
  const { frames, globals, tokens, escaped, faults } = constraints;
  const names = new Map<TokenSet, string[]>();
  const add = (set: TokenSet | undefined, name: string): void => {
    if (set !== undefined) remember(names, set, () => []).push(name);
  };
  for (const [global, set] of globals) add(set, `variable ${withPlace(global, place)}`);
  /** An assigned variable is a box in the IR. */
  const contentIfBox = (set: TokenSet): TokenSet | undefined => {
    const token = tokens[constraints.solver.tokensIn(set)[0]];
    const isBox =
      token?.kind === 'object' && token.type === Type.box && !constraints.solver.unifies;
    return isBox ? token.fields.get('content') : set;
  };
  for (const bindings of new Set(frames.all.map((frame) => frame.bindings))) {
    for (const { variable, set } of bindings.values()) {
      const { name, at } = variable;
      if (at !== undefined) add(contentIfBox(set), `variable ${name} at ${place(at)}`);
    }
  }
  for (const { closure, result } of frames.all) {
    add(result, `the result of ${withPlace(closure.lambda, place)}`);
  }
  tokens.forEach((token) => {
    if (token.kind === 'object')
      token.fields.forEach((set, field) => add(set, `the field ${field}`));
  });
  add(escaped, 'code outside the program');
  add(faults, 'an error object');
  return names;
}
