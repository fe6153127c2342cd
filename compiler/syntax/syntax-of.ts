/** From data to syntax, for `eval`. What is cyclic gets a label, as if it had been read. */
import { elementsOf } from '../../runtime/packing.js';
import { objectsToLabel } from '../../runtime/sharing.js';
import { SyntaxAtom } from '../../runtime/syntax/objects.js';
import { Pair, SchemeSymbol, type Value } from '../../runtime/values.js';
import {
  constant,
  dottedList,
  identifier,
  list,
  type Label,
  type List,
  type Syntax,
} from './syntax.js';
import { complete, descend, type Recursion } from '../recursion.js';
import type { Position } from '../source/position.js';

export function syntaxOf(root: Value, at?: Position): Syntax {
  const cycles = objectsToLabel(root, 'cyclic');
  const made = new Map<Value, Syntax>();

  function* convert(value: Value): Recursion<Syntax> {
    if (value instanceof SyntaxAtom) value = value.datum;
    if (value instanceof SchemeSymbol) return identifier(value.name, at);
    if (value === null) return list([], at);
    if (!(value instanceof Pair) && !Array.isArray(value)) return constant(value, at);
    const known = made.get(value);
    if (known !== undefined) return known;

    const label: Label | undefined = cycles.has(value)
      ? { datum: undefined, cyclic: true }
      : undefined;
    if (label !== undefined) made.set(value, { kind: 'labelled', label, at });
    const items: Syntax[] = [];
    let syntax: Syntax;
    if (Array.isArray(value)) {
      for (const item of elementsOf(value)) items.push(yield* descend(convert(item)));
      syntax = { kind: 'vector', items, at, datum: value };
    } else {
      let rest: Value = value;
      do {
        items.push(yield* descend(convert(rest.car)));
        rest = rest.cdr;
      } while (rest instanceof Pair && !cycles.has(rest));
      syntax = { ...(dottedList(items, yield* descend(convert(rest)), at) as List), datum: value };
    }
    if (label === undefined) made.set(value, syntax);
    else label.datum = syntax;
    return made.get(value)!;
  }
  return complete(convert(root));
}
