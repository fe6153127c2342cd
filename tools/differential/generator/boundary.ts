/** Productions that hand values and control to JavaScript, which gives them back unseen. */
import type { Form } from '../form.js';
import type { Context, Production } from './context.js';
import { unlessSafe } from './procedures.js';
import type { Type } from './types.js';

function roundTrip(context: Context, type: Type): Form {
  return ['via-javascript', context.expression(type)];
}

/** Its body may store, raise or escape, all beneath a call that looks like a primitive's. */
function callback(context: Context, type: Type): Form {
  return ['under-javascript', ['lambda', [], ...context.with({ handled: false }).body(type, 0.9)]];
}

export const boundaryProductions: readonly Production<Type>[] = [
  { weight: 6, make: roundTrip },
  { weight: 6, make: unlessSafe(callback) },
];
