/** Builds terms, and gives uniform access to what any term uses, binds and continues to. */
import type { Value } from '../../runtime/values.js';
import type { TestMeaning } from '../primitives/primitive.js';
import { operandType } from '../primitives/table.js';
import { fixnumRange, isSubtype, Type, typeOfValue } from '../primitives/types.js';
import type { Position } from '../source/position.js';
import type {
  Block,
  Constant,
  Copy,
  Exit,
  Jump,
  Known,
  Label,
  Lambda,
  Operand,
  PrimitiveUse,
  Return,
  Statement,
  StaticProcedure,
  Term,
  Unreachable,
  Variable,
} from './graph.js';

const none: readonly never[] = [];

export function constant(value: Value | undefined): Constant {
  return { kind: 'constant', value };
}

export function staticProcedure(lambda: Lambda): StaticProcedure {
  return { kind: 'procedure', lambda };
}

export function copy(result: Variable, value: Operand, at: Position | undefined): Copy {
  return { kind: 'copy', result, args: [value], at };
}

export function jump(target: Label, args: Operand[], at: Position | undefined): Jump {
  return { kind: 'jump', target, args, at };
}

/** Passes a value to a call's continuation: a block, or the caller if `next` is `undefined`. */
export function deliver(
  next: Label | undefined,
  value: Operand,
  at: Position | undefined,
): Jump | Return {
  return next === undefined ? { kind: 'return', args: [value], at } : jump(next, [value], at);
}

/** Makes blocks that were a lambda's body go on to a call's continuation, as `deliver` takes it. */
export function returnTo(next: Label | undefined, blocks: Iterable<Block>): void {
  for (const block of blocks) {
    const { exit } = block;
    if (exit.kind === 'return') block.exit = deliver(next, exit.args[0], exit.at);
    if (exit.kind === 'call') exit.next ??= next;
  }
}

export function unreachable(at: Position | undefined): Unreachable {
  return { kind: 'unreachable', args: [], at };
}

export function sameOperand(a: Operand, b: Operand): boolean {
  if (a.kind === 'constant') return b.kind === 'constant' && a.value === b.value;
  if (a.kind === 'procedure') return b.kind === 'procedure' && a.lambda === b.lambda;
  return a === b;
}

export function operandsOf(term: Term): readonly Operand[] {
  const { args } = term;
  if (term.kind !== 'call') return args;
  const operands = new Array<Operand>(args.length + 1);
  operands[0] = term.callee;
  for (let i = 0; i < args.length; i++) operands[i + 1] = args[i];
  return operands;
}

/** The procedures to which an exit may pass control. */
export function calleesOf(exit: Exit): readonly Operand[] {
  if (exit.kind === 'call') return [exit.callee];
  return exit.kind === 'dispatch' ? exit.args : none;
}

export function replaceOperands(term: Term, replace: (operand: Operand) => Operand): void {
  if (term.kind === 'call') term.callee = replace(term.callee);
  const { args } = term;
  for (let i = 0; i < args.length; i++) args[i] = replace(args[i]);
}

export function resultsOf(statement: Statement): readonly Variable[] {
  switch (statement.kind) {
    case 'operation':
    case 'copy':
    case 'load':
      return [statement.result];
    case 'closures':
      return statement.closures.map((closure) => closure.variable);
    case 'check':
    case 'store':
      return none;
  }
}

export function successorsOf(exit: Exit): readonly Label[] {
  switch (exit.kind) {
    case 'jump':
      return [exit.target];
    case 'branch':
      return [exit.consequent, exit.alternative];
    case 'call':
      return exit.next === undefined ? none : [exit.next];
    case 'return':
    case 'dispatch':
    case 'unreachable':
      return none;
  }
}

/** Only a branch has another. This spares the hottest walks a list for each block. */
export function firstSuccessorOf(exit: Exit): Label | undefined {
  if (exit.kind === 'call') return exit.next;
  return exit.kind === 'jump' ? exit.target : exit.kind === 'branch' ? exit.consequent : undefined;
}

export function replaceSuccessors(exit: Exit, replace: (label: Label) => Label): void {
  if (exit.kind === 'jump') {
    exit.target = replace(exit.target);
  } else if (exit.kind === 'branch') {
    exit.consequent = replace(exit.consequent);
    exit.alternative = replace(exit.alternative);
  } else if (exit.kind === 'call' && exit.next !== undefined) {
    exit.next = replace(exit.next);
  }
}

export const nothingKnown: Known = { type: Type.unknown, low: -Infinity, high: Infinity };

const knownOfProcedure: Known = { type: Type.procedure, low: -Infinity, high: Infinity };

export function knownOfConstant(value: Value | undefined): Known {
  if (typeof value === 'number') return { type: Type.fixnum, low: value, high: value };
  if (typeof value !== 'bigint')
    return { type: typeOfValue(value), low: -Infinity, high: Infinity };
  return value > 0n
    ? { type: Type.bignum, low: fixnumRange.high + 1, high: Infinity }
    : { type: Type.bignum, low: -Infinity, high: fixnumRange.low - 1 };
}

/** What is known of each operand, from its form or from the term's annotation. */
export function knownOperands(use: PrimitiveUse): Known[] {
  return use.args.map((operand, i) => {
    if (operand.kind === 'constant') return knownOfConstant(operand.value);
    if (operand.kind === 'procedure') return knownOfProcedure;
    return use.known?.[i] ?? nothingKnown;
  });
}

/** The table's meaning of a comparison that takes any number of operands is for two of them. */
export function meaningOf({ primitive, args }: PrimitiveUse): TestMeaning | undefined {
  return primitive.rest === undefined || args.length === 2 ? primitive.test : undefined;
}

export function canFail(use: PrimitiveUse): boolean {
  const { fails, checksItself, rest } = use.primitive;
  if (fails || (!checksItself && rest === undefined)) return fails === true;
  const { primitive, args, known } = use;
  for (let i = checksItself ? 0 : primitive.parameters.length; i < args.length; i++) {
    const type = typeOfOperand(args[i], known?.[i]) & Type.any;
    if (!isSubtype(type, operandType(primitive, i))) return true;
  }
  return false;
}

function typeOfOperand(operand: Operand, known: Known | undefined): Type {
  if (operand.kind === 'constant') return typeOfValue(operand.value);
  return operand.kind === 'procedure' ? Type.procedure : (known?.type ?? Type.unknown);
}

/** Whether the statement matters only for its results. */
export function isRemovable(statement: Statement): boolean {
  switch (statement.kind) {
    case 'operation':
      return statement.primitive.effect !== 'acts' && !canFail(statement);
    case 'copy':
    case 'closures':
    case 'load':
      return true;
    case 'check':
    case 'store':
      return false;
  }
}
