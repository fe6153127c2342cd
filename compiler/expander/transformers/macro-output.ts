/** Turns what a macro's code returns into syntax. What came from the input has its place again. */
import { elementsOf } from '../../../runtime/packing.js';
import { originOfSyntax, syntaxToDatum } from '../../../runtime/syntax/objects.js';
import { countPairs } from '../../../runtime/syntax/patterns.js';
import { Pair, type Value } from '../../../runtime/values.js';
import { complete, descend, type Recursion } from '../../recursion.js';
import { syntaxOf } from '../../syntax/syntax-of.js';
import { dottedList, list, type Label, type Syntax } from '../../syntax/syntax.js';
import type { Budget } from '../budget.js';
import type { At } from '../build.js';
import { stepsToConvert, type Origin } from './syntax-objects.js';
import { longestOutput } from './template.js';

export interface Leaves {
  /** `former` is what the input had in the same place of the same list. */
  syntaxOf(leaf: Value, former: Syntax | undefined): Syntax;
  /** The place of what the macro has made, given that of its template if it has one. */
  place(origin?: At): At;
}

type Compound = Pair | Value[];

export class MacroOutput {
  private readonly made = new Map<Compound, Syntax>();
  /** What is being converted, with a label if it turns out to hold itself. */
  private readonly open = new Map<Compound, Label | undefined>();

  constructor(
    private readonly leaves: Leaves,
    /** The syntax objects that stand for input, and may not be changed. */
    private readonly inputs: Map<Syntax, Value>,
    private readonly budget: Budget,
  ) {}

  convert(value: Value): Syntax {
    return this.known(value, undefined) ?? complete(this.compound(value as Compound));
  }

  private known(value: Value, former: Syntax | undefined): Syntax | undefined {
    if (value === null) return list([], former?.at ?? this.leaves.place());
    if (!(value instanceof Pair) && !Array.isArray(value))
      return this.leaves.syntaxOf(value, former);
    const input = originOf(value)?.input;
    if (input !== undefined && this.inputs.get(input) === value) return input;
    if (!this.open.has(value)) return this.made.get(value);
    const label = this.open.get(value) ?? { datum: undefined, cyclic: true };
    this.open.set(value, label);
    return { kind: 'labelled', label, at: this.leaves.place() };
  }

  private *compound(value: Compound): Recursion<Syntax> {
    const origin = originOf(value);
    const at = origin?.input === undefined ? this.leaves.place(origin?.at) : origin.at;
    const parts = Array.isArray(value) ? elementsOf(value).slice() : [];
    let end: Value = Array.isArray(value) ? null : value;
    for (let left = countPairs(value); left > 0 && end instanceof Pair; left--, end = end.cdr) {
      parts.push(end.car);
    }
    if (parts.length > longestOutput) throw this.budget.exhausted('grows too large');
    this.budget.spend(stepsToConvert(parts.length));
    // A list with no end can only be quoted.
    if (end instanceof Pair) return syntaxOf(syntaxToDatum(value), at);
    if (end !== null) parts.push(end);

    this.open.set(value, undefined);
    const items: Syntax[] = [];
    for (const part of parts) {
      const known = this.known(part, origin?.input?.items[items.length]);
      items.push(known ?? (yield* descend(this.compound(part as Compound))));
    }
    const tail = end === null ? undefined : items.pop();
    let syntax: Syntax = Array.isArray(value)
      ? { kind: 'vector', items, at }
      : dottedList(items, tail, at);
    const label = this.open.get(value);
    if (label !== undefined) {
      label.datum = syntax;
      syntax = { kind: 'labelled', label, at };
    }
    this.open.delete(value);
    this.made.set(value, syntax);
    return syntax;
  }
}

export function originOf(value: Value): Origin | undefined {
  return originOfSyntax(value) as Origin | undefined;
}
