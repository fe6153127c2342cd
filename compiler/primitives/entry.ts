/** Short ways to write an entry of the table, one for each kind of effect. */
import type { Effect, Primitive } from './primitive.js';
import type { Type } from './types.js';

export type Details = Partial<Primitive>;

type EntryMaker = (
  name: string,
  parameters: readonly Type[],
  result: Type,
  js: string,
  details?: Details,
) => Primitive;

function withEffect(effect: Effect): EntryMaker {
  return (name, parameters, result, js, details) => ({
    name,
    parameters,
    result,
    effect,
    js,
    ...details,
  });
}

export const pure = withEffect('none');
export const reading = withEffect('reads');
export const acting = withEffect('acts');

export const fails: Details = { fails: true };

/** For a primitive whose last two parameters are an optional start and end. */
export const ranged: Details = { fails: true, optional: 2 };

export function resultIn(low: number, high: number): Details {
  return { rangeFor: () => ({ low, high }) };
}
