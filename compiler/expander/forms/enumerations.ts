/**
 * `(%symbol-among (name …) name)` quotes a name that must be one of the list, as R6RS's enumerations
 * do. Names are compared by their spelling, which the literals of `syntax-rules` cannot do.
 */
import type { Recursion } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import { datumOf } from '../../syntax/datum.js';
import { itemsOf, operandsOf } from '../../syntax/shapes.js';
import { spelling, type List } from '../../syntax/syntax.js';
import { literal } from '../build.js';
import type { Expression } from '../core.js';
import { deferred } from '../definitions.js';

export function expandSymbolAmong(form: List): Recursion<Expression> {
  const [choices, chosen] = operandsOf(form, '(name …) name', 2, 2);
  const names = itemsOf(choices, 'a list of names', 0).map(spelling);
  if (!names.includes(spelling(chosen))) {
    throw new CompileError(`expected one of ${names.join(', ')}`, chosen.at ?? form.at);
  }
  return deferred(() => literal(datumOf(chosen), form.at))();
}
