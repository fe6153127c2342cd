/** The primitives as the sandbox has them: checked, paid for, and refused if they reach outside it. */
import { fault, wrongType } from '../../runtime/errors.js';
import { valuesOf } from '../../runtime/multiple-values.js';
import { listLength } from '../../runtime/lists.js';
import { listToArray, Pair, type Value } from '../../runtime/values.js';
import { MacroFailure } from '../expander/transformers/runner.js';
import type { Primitive } from '../primitives/primitive.js';
import { predicateFor, primitives } from '../primitives/table.js';
import { isSubtype, Type } from '../primitives/types.js';
import { remember } from '../remember.js';
import { Builtin } from './code.js';
import { costOf } from './costs.js';
import type { Meter } from './meter.js';
import { safePrimitives } from './primitives.generated.js';

export type Implementation = (operands: Value[]) => Value;

const controlOperators = ['apply', 'call-with-values', '%capture', '%capture-exit'];

export class Builtins {
  private readonly implementations: Map<string, Implementation>;
  private readonly made = new Map<string, Builtin>();

  /** `own` are the sandbox's stand-ins for primitives of the table. */
  constructor(
    own: Readonly<Record<string, Implementation>>,
    private readonly meter: Meter,
  ) {
    this.implementations = new Map([...safePrimitives(), ...Object.entries(own)]);
  }

  named(name: string): Builtin {
    return remember(this.made, name, () => new Builtin(name, this.runOf(name)));
  }

  private runOf(name: string): Implementation | undefined {
    if (controlOperators.includes(name)) return undefined;
    if (/^c[ad]{2,4}r$/.test(name)) return pathOperator(name);
    if (name === '%list->values') {
      return ([list]) => (this.meter.spend(listLength(name, list)), valuesOf(listToArray(list)));
    }
    const implementation = this.implementations.get(name);
    if (implementation !== undefined) return this.checked(primitives.get(name)!, implementation);
    return () => {
      throw new MacroFailure({
        kind: 'refused',
        what: `cannot ${refusedAct(name)} while the program is built`,
      });
    };
  }

  private checked(primitive: Primitive, implementation: Implementation): Implementation {
    const {
      title: name = primitive.name,
      parameters,
      optional = 0,
      rest,
      bounds,
      checksItself,
    } = primitive;
    const [least, most] = [
      parameters.length - optional,
      rest === undefined ? parameters.length : Infinity,
    ];
    const checks = checksItself ? [] : parameters.map((type) => this.checkFor(name, type));
    const lengthOf = bounds && this.implementations.get(bounds.length)!;
    const { before, after } = costOf(primitive);
    const { meter } = this;
    return (operands) => {
      const count = operands.length;
      if (count < least || count > most) throw wrongType(name, describeCount(least, most), count);
      for (let i = 0; i < checks.length && i < count; i++) checks[i]?.(operands[i]);
      if (lengthOf !== undefined) {
        const index = operands[bounds!.index] as number;
        const isWithin = index >= 0 && index < (lengthOf(operands) as number);
        if (!isWithin) throw fault(`${name}: index out of range:`, index);
      }
      try {
        before?.(operands, meter);
        const result = implementation(operands) as Value | undefined;
        if (result === undefined) throw new TypeError();
        after?.(result, meter);
        return result;
      } catch (thrown) {
        // The primitives whose names open with % trust their callers.
        if (thrown instanceof TypeError) throw fault(`${name}: cannot take these arguments`);
        throw thrown instanceof RangeError ? fault(`${name}: too large`) : thrown;
      }
    };
  }

  private checkFor(who: string, type: Type): ((operand: Value) => void) | undefined {
    if (isSubtype(Type.any, type)) return undefined;
    const { name, test } = predicateFor(type)!;
    const holds = this.implementations.get(name)!;
    const expected = test !== undefined && 'expected' in test ? test.expected : name;
    return (operand) => {
      if (!holds([operand])) throw wrongType(who, expected, operand);
    };
  }
}

function describeCount(least: number, most: number): string {
  const range =
    least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  return `${range} argument${range.endsWith(' 1') || range === '1' ? '' : 's'}`;
}

function pathOperator(name: string): Implementation {
  return (operands) => {
    if (operands.length !== 1) throw wrongType(name, '1 argument', operands.length);
    let [value] = operands;
    for (let i = name.length - 2; i > 0; i--) {
      if (!(value instanceof Pair)) throw wrongType(name, 'a pair', value);
      value = name[i] === 'a' ? value.car : value.cdr;
    }
    return value;
  };
}

function refusedAct(primitive: string): string {
  if (primitive.startsWith('%js-')) return 'reach JavaScript';
  if (primitive.startsWith('%eval-')) return 'use eval';
  return `call ${primitive.replace(/^%/, '')}`;
}
