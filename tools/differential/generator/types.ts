/**
 * The types by which programs are generated. They keep most operations from failing, and make every
 * program end: data is never cyclic, and no procedure can be passed to itself. There are few of
 * them, so that two values of one type often meet, as aliases or as rival callees.
 */
import type { Form } from '../form.js';

export type Type = Printable | Container | ProcedureType;

/** `list` holds integers. `any` holds any printable value, and its pairs are never mutated. */
export interface Printable {
  readonly kind: 'integer' | 'number' | 'boolean' | 'list' | 'any';
}

/** A mutable object with two parts. */
export interface Container {
  readonly kind: 'container';
  readonly constructorName: string;
  readonly parts: readonly Part[];
}

export interface Part {
  readonly type: Type;
  load(object: Form): Form[];
  /** Lacks the last operand, the value. */
  store(object: Form): Form[];
}

export interface ProcedureType {
  readonly kind: 'procedure';
  readonly parameters: readonly Type[];
  readonly result: Type;
}

export const integer: Printable = { kind: 'integer' };
export const number: Printable = { kind: 'number' };
export const boolean: Printable = { kind: 'boolean' };
export const list: Printable = { kind: 'list' };
export const any: Printable = { kind: 'any' };

export function procedure(parameters: readonly Type[], result: Type): ProcedureType {
  return { kind: 'procedure', parameters, result };
}

export const unary = procedure([integer], integer);
export const thunk = procedure([], integer);
export const factory = procedure([integer], unary);

function withFields(constructorName: string, fields: string[], types: Type[]): Container {
  const parts = fields.map((field, i) => ({
    type: types[i],
    load: (object: Form) => [field, object],
    store: (object: Form) => [`set-${field}!`, object],
  }));
  return { kind: 'container', constructorName, parts };
}

export function pairOf(...types: [Type, Type]): Container {
  return withFields('cons', ['car', 'cdr'], types);
}

export function recordOf(...types: [Type, Type]): Container {
  return withFields('make-duo', ['duo-a', 'duo-b'], types);
}

export function vectorOf(...types: [Type, Type]): Container {
  const parts = types.map((type, i) => ({
    type,
    load: (object: Form) => ['vector-ref', object, String(i)],
    store: (object: Form) => ['vector-set!', object, String(i)],
  }));
  return { kind: 'container', constructorName: 'vector', parts };
}

export function isPrintable(type: Type): type is Printable {
  return type.kind !== 'container' && type.kind !== 'procedure';
}

/** Whether a value of `type` will do where one of `wanted` is needed. */
export function fits(type: Type, wanted: Type): boolean {
  if (type === wanted) return true;
  return wanted === any ? isPrintable(type) : wanted === number && type === integer;
}

export function holdsProcedures(type: Type): boolean {
  if (type.kind === 'container') return type.parts.some((part) => holdsProcedures(part.type));
  return type.kind === 'procedure';
}
