/**
 * The procedures of a record type that has descendants. The whole program is in sight, so each type
 * keeps a class and fields of its own, and a parent's procedure asks which of those it has been given.
 * To the passes that is a `cond` over record types, as a user of R7RS would have written it.
 */
import { stringOf } from '../../runtime/text/string.js';
import { symbolOf } from '../../runtime/values.js';
import type { RecordOperation } from '../expander/core.js';
import type { Block, Operand } from '../ir/graph.js';
import { constant, deliver } from '../ir/terms.js';
import type { Primitive } from '../primitives/primitive.js';
import type { StaticRecordType } from '../primitives/records.js';
import { primitiveNamed } from '../primitives/table.js';
import type { Builder } from './builder.js';
import { branchOnTests } from './computation.js';
import type { Operator } from './operators.js';

/** What a record of some type may be. */
export interface Family {
  /** The type and its descendants, as far as the program has constructors for them. */
  readonly members: readonly StaticRecordType[];
  /** The program can make types and records while it runs. */
  readonly isOpen: boolean;
}

/** For `test`, `get` and `set`. Those of a template take the type of this run as a last operand. */
export function familyOperator(
  type: StaticRecordType,
  { members, isOpen }: Family,
  { name, operation, field }: RecordOperation,
): Operator {
  const isTemplate = type.fieldCount > type.fieldNames.length;
  return {
    name,
    arities: [{ required: (operation === 'set' ? 2 : 1) + Number(isTemplate), rest: false }],
    write(builder, args, at) {
      const [record, value] = args;
      const wanted = isTemplate ? args[args.length - 1] : constant(type);
      const done = builder.newBlock([builder.program.newVariable()]);
      const refusal = builder.newBlock();
      const answer = (result: Operand): void => builder.end(deliver(done.label, result, undefined));
      const operate = (primitive: Primitive | string, ...operands: Operand[]): Operand =>
        builder.operate(primitive, operands, undefined);
      const requireThat = (name: string, ...operands: Operand[]): void =>
        branch(builder, primitiveNamed(name), operands, refusal);
      const alternative = (test: Primitive, write: () => Operand): void => {
        const next = builder.newBlock();
        branch(builder, test, [record], next);
        answer(write());
        builder.block = next;
      };

      for (const member of members) {
        alternative(member.test, () => {
          if (isTemplate) {
            const actual = operate(member.getters[member.fieldCount - 1], record);
            requireThat(member === type ? 'eq?' : '%subtype?', actual, wanted);
          }
          if (operation === 'get') return operate(member.getters[field], record);
          return operation === 'set'
            ? operate(member.setters[field], record, value)
            : constant(true);
        });
      }
      if (isOpen) {
        alternative(primitiveNamed('%dynamic-record?'), () => {
          requireThat('%subtype?', operate('%type-of-record', record), wanted);
          if (operation === 'test') return constant(true);
          return operation === 'get'
            ? operate('%record-ref', record, constant(field))
            : operate('%record-set!', record, value, constant(field), wanted);
        });
      }
      builder.end({ kind: 'jump', target: refusal.label, args: [], at: undefined });

      builder.block = refusal;
      if (operation === 'test') {
        answer(constant(false));
      } else {
        const complaint = [symbolOf(name), stringOf(`a record of type ${type.name}`)];
        answer(builder.operate('%wrong-type', [...complaint.map(constant), record], at));
      }
      builder.block = done;
      return { kind: 'value', value: done.parameters[0] };
    },
  };
}

/** Goes on where the test has passed. */
function branch(builder: Builder, primitive: Primitive, args: Operand[], otherwise: Block): void {
  const passed = builder.newBlock();
  branchOnTests(builder, { primitive, tests: [args] }, passed.label, otherwise.label, undefined);
  builder.block = passed;
}
