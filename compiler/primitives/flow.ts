/**
 * The language in which a primitive says where values go: what it stores, loads and returns.
 * Control-flow analysis turns it into constraints, with `Values` standing for a set of values.
 */
import type { Shape } from './primitive.js';
import type { Type } from './types.js';

/**
 * A part of an object: `car`, `cdr`, `element` (of a vector), `content` (of a box), `value` (of
 * multiple values), or a record's field.
 */
export type Field = string;

export interface Flow<Values> {
  /** Values of types that hold no other values, such as numbers and strings. */
  atoms(type: Type): Values;
  /** Data as `read` makes it: of this type outside, with atoms, lists and vectors inside. */
  data(type: Type): Values;
  /** Objects made here, of one basic type. */
  allocate(type: Type, fields: Readonly<Record<Field, Values>>, shape?: Shape): Values;
  load(objects: Values, field: Field): Values;
  store(objects: Values, field: Field, values: Values): void;
  union(...sets: Values[]): Values;
  /** Just those of these values that have this type. */
  restrict(values: Values, type: Type): Values;
  /** Lists made here, perhaps empty, that end in `tail` or else in the empty list. */
  list(items: Values, tail?: Values): Values;
  /** These lists and all their tails. */
  tails(lists: Values): Values;
  /** The items of these lists. */
  items(lists: Values): Values;
  /** Whatever a failing check or primitive anywhere in the program may put in an error object. */
  faultValues(): Values;
  /** Hands values to code that analysis cannot see, which may call them and change them. */
  escape(values: Values): void;
  /** Whatever such code may hand back. */
  unknown(): Values;
  /** The runtime calls these procedures later and hands nothing that they return to Scheme. */
  callBack(procedures: Values, args: readonly Values[]): void;
}

/**
 * Returns the primitive's result, or nothing if that is just atoms of its result type. Optional
 * operands may be absent. A rest list of unknown length comes as two operands, each of which stands
 * for all its items.
 */
export type FlowRule = <Values>(flow: Flow<Values>, ...operands: Values[]) => Values | void;
