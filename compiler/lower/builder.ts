/** Appends terms to a lambda under construction, with the checks that primitives need. */
import type {
  Block,
  CallMode,
  Exit,
  Label,
  Lambda,
  Operand,
  Statement,
  Variable,
} from '../ir/graph.js';
import type { Program } from '../ir/program.js';
import type { Primitive } from '../primitives/primitive.js';
import { predicateFor, primitiveNamed } from '../primitives/table.js';
import { isSubtype, Type, typeOfValue } from '../primitives/types.js';
import type { Position } from '../source/position.js';

export class Builder {
  block: Block;
  /** Terms appended so far. */
  size = 0;

  constructor(
    readonly program: Program,
    readonly lambda: Lambda,
    parameters: Variable[],
  ) {
    this.block = this.newBlock(parameters);
    lambda.entry = this.block.label;
  }

  newBlock(parameters: Variable[] = [], at?: Position): Block {
    const block = this.program.newBlock(this.lambda, parameters);
    block.at = at;
    return block;
  }

  add(statement: Statement): void {
    this.block.statements.push(statement);
    this.size++;
  }

  end(exit: Exit): void {
    this.block.exit = exit;
    this.size++;
  }

  /** Applies a primitive with no checks. */
  operate(
    primitive: Primitive | string,
    args: Operand[],
    at: Position | undefined,
    result = this.program.newVariable(),
  ): Variable {
    const entry = typeof primitive === 'string' ? primitiveNamed(primitive) : primitive;
    this.add({ kind: 'operation', result, primitive: entry, args, at });
    return result;
  }

  call(
    callee: Operand,
    args: Operand[],
    mode: CallMode,
    next: Label | undefined,
    at: Position | undefined,
  ): void {
    this.end({ kind: 'call', callee, args, mode, next, at });
  }

  check(primitive: Primitive, args: Operand[], message: string, at: Position | undefined): void {
    this.add({ kind: 'check', primitive, args, message, at });
  }

  /** Checks one operand with a predicate that knows what it expects. */
  expect(who: string, predicate: Primitive, operand: Operand, at: Position | undefined): void {
    const { test } = predicate;
    const expected = test !== undefined && 'expected' in test ? test.expected : predicate.name;
    this.check(predicate, [operand], `${who}: expected ${expected}, got`, at);
  }

  expectType(who: string, type: Type, operand: Operand, at: Position | undefined): void {
    if (isSubtype(Type.any, type)) return;
    if (operand.kind === 'constant' && isSubtype(typeOfValue(operand.value), type)) return;
    const predicate = predicateFor(type);
    if (predicate === undefined) throw new Error(`no predicate tests an operand of ${who}`);
    this.expect(who, predicate, operand, at);
  }

  /** Makes the checks that the table leaves to lowering. */
  checkOperands(
    who: string,
    primitive: Primitive,
    args: readonly Operand[],
    at: Position | undefined,
  ): void {
    if (primitive.checksItself) return;
    const types = primitive.parameters.slice(0, args.length);
    types.forEach((type, i) => this.expectType(who, type, args[i], at));
    if (primitive.bounds !== undefined) {
      const length = this.operate(primitive.bounds.length, [args[0]], at);
      const operands = [args[primitive.bounds.index], length];
      this.check(primitiveNamed('%index?'), operands, `${who}: index out of range:`, at);
    }
  }

  /** Passes on a variable's content once it has made sure that the definition has run. */
  requireDefined(name: string, content: Variable, at: Position | undefined): Variable {
    const message = `${name}: used before its definition`;
    this.check(primitiveNamed('%initialized?'), [content], message, at);
    return this.operate('%defined', [content], at);
  }
}
