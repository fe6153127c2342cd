/**
 * Operators that lowering writes out in line: the table's primitives, a record type's procedures,
 * and the few, such as `cadr` and `apply`, that become several terms or a call.
 */
import { fits, type Arity, type Operand } from '../ir/graph.js';
import { constant } from '../ir/terms.js';
import { mostCountedValues } from '../primitives/entries/control.js';
import type { Primitive } from '../primitives/primitive.js';
import type { StaticRecordType } from '../primitives/records.js';
import { operandType, primitiveNamed, primitives } from '../primitives/table.js';
import { Type } from '../primitives/types.js';
import type { RecordOperation } from '../expander/core.js';
import type { Position } from '../source/position.js';
import type { Builder } from './builder.js';
import type { Computation } from './computation.js';

type Writer = (builder: Builder, args: Operand[], at: Position | undefined) => Computation;

export interface Operator {
  readonly name: string;
  /** The clauses that it has as a value. */
  readonly arities: readonly Arity[];
  readonly write: Writer;
  /** For the clause with a rest list, which is the last of `args`. */
  readonly writeSpread?: Writer;
}

export function accepts(operator: Operator, count: number): boolean {
  return operator.arities.some((arity) => fits(arity, count));
}

const exactly = (required: number): Arity => ({ required, rest: false });
const valueOf = (value: Operand): Computation => ({ kind: 'value', value });

function isPredicate(primitive: Primitive): boolean {
  return primitive.result === Type.boolean && primitive.effect !== 'acts';
}

function use(primitive: Primitive, ...[builder, args, at]: Parameters<Writer>): Computation {
  if (isPredicate(primitive)) return { kind: 'tests', primitive, tests: [args] };
  return valueOf(builder.operate(primitive, args, at));
}

function writePrimitive(primitive: Primitive): Writer {
  const { title: name = primitive.name, split } = primitive;
  return (builder, args, at) => {
    if (split === 'chain' && (args.length > 2 || !primitive.checksItself)) {
      // The chain stops at the first false link, yet every operand must be checked.
      args.forEach((arg, i) => builder.expectType(name, operandType(primitive, i), arg, at));
      if (args.length < 2) return valueOf(constant(true));
      return { kind: 'tests', primitive, tests: args.slice(1).map((arg, i) => [args[i], arg]) };
    }
    if (split === 'fold' && args.length > 2) {
      const combine = (a: Operand, b: Operand): Operand => {
        builder.checkOperands(name, primitive, [a, b], at);
        return builder.operate(primitive, [a, b], at);
      };
      return valueOf(args.reduce(combine));
    }
    builder.checkOperands(name, primitive, args, at);
    return use(primitive, builder, args, at);
  };
}

function primitiveOperator(primitive: Primitive): Operator {
  const { title: name = primitive.name, parameters, optional = 0, rest } = primitive;
  const arities: Arity[] = [];
  const most = rest === undefined ? parameters.length : Math.max(parameters.length, 2);
  for (let count = parameters.length - optional; count <= most; count++) {
    arities.push(exactly(count));
  }
  if (rest !== undefined) arities.push({ required: parameters.length, rest: true });
  return {
    name,
    arities,
    write: writePrimitive(primitive),
    writeSpread(builder, args, at) {
      builder.checkOperands(name, primitive, args.slice(0, -1), at);
      const result = builder.program.newVariable();
      builder.add({ kind: 'operation', result, primitive, args, spread: true, at });
      return valueOf(result);
    },
  };
}

/** `caar` to `cddddr`. */
function pathOperators(): Operator[] {
  const paths = ['a', 'd'];
  for (const path of paths) if (path.length < 4) paths.push(`a${path}`, `d${path}`);
  return paths.slice(2).map((path) => ({
    name: `c${path}r`,
    arities: [exactly(1)],
    write(builder, [pair], at) {
      const step = (object: Operand, letter: string): Operand => {
        builder.expectType(`c${path}r`, Type.pair, object, at);
        return builder.operate(`c${letter}r`, [object], at);
      };
      return valueOf([...path].reduceRight(step, pair));
    },
  }));
}

/** A short list is made of single pairs, so that passes can see into it. */
const longestConsedList = 8;

function writeList(builder: Builder, items: Operand[], at: Position | undefined): Operand {
  if (items.length > longestConsedList) return builder.operate('list', items, at);
  const prepend = (tail: Operand, item: Operand): Operand =>
    builder.operate('cons', [item, tail], at);
  return items.reduceRight(prepend, constant(null));
}

function derivedOperators(): Operator[] {
  const applyWith: Writer = (_, [callee, ...args]) => ({
    kind: 'call',
    callee,
    args,
    mode: 'spread',
  });
  return [
    ...pathOperators(),
    {
      ...primitiveOperator(primitiveNamed('list')),
      arities: [{ required: 0, rest: true }],
      write: (builder, items, at) => valueOf(writeList(builder, items, at)),
      writeSpread: (_, [items]) => valueOf(items),
    },
    {
      ...primitiveOperator(primitiveNamed('values')),
      write(builder, items, at) {
        if (items.length === 1) return valueOf(items[0]);
        const isCounted = items.length > 1 && items.length <= mostCountedValues;
        return valueOf(builder.operate(isCounted ? `%values${items.length}` : 'values', items, at));
      },
    },
    {
      name: '%list->values',
      arities: [exactly(1)],
      write: primitiveOperator(primitiveNamed('values')).writeSpread as Writer,
    },
    {
      name: 'apply',
      arities: [exactly(2), { required: 2, rest: true }],
      write: applyWith,
      writeSpread(builder, [callee, first, others], at) {
        const operands = builder.operate('cons', [first, others], at);
        return applyWith(builder, [callee, builder.operate('%spread-last', [operands], at)], at);
      },
    },
    {
      name: 'call-with-values',
      arities: [exactly(2)],
      write(builder, [producer, consumer], at) {
        const values = builder.program.newVariable();
        const next = builder.newBlock([values]);
        builder.call(producer, [], 'plain', next.label, at);
        builder.block = next;
        return applyWith(builder, [consumer, builder.operate('%values->list', [values], at)], at);
      },
    },
    {
      name: '%capture',
      arities: [exactly(1)],
      write: (_, [callee]) => ({ kind: 'call', callee, args: [], mode: 'capture' }),
    },
    {
      name: '%capture-exit',
      arities: [exactly(1)],
      write: (_, [callee]) => ({ kind: 'call', callee, args: [], mode: 'capture', exits: true }),
    },
  ];
}

/** What `(schemec primitives)` exports. */
export const operators: ReadonlyMap<string, Operator> = new Map([
  ...Array.from(primitives, ([name, primitive]) => [name, primitiveOperator(primitive)] as const),
  ...derivedOperators().map((operator) => [operator.name, operator] as const),
]);

export function recordOperator(
  type: StaticRecordType,
  { name, operation, field }: RecordOperation,
): Operator {
  const reachesField = operation === 'get' || operation === 'set';
  const primitive = reachesField
    ? (operation === 'get' ? type.getters : type.setters)[field]
    : operation === 'test'
      ? type.test
      : type.construct;
  return {
    name,
    arities: [exactly(primitive.parameters.length)],
    write(builder, args, at) {
      if (reachesField) builder.expect(name, type.test, args[0], at);
      return use(primitive, builder, args, at);
    },
  };
}
