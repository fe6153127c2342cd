/**
 * What is known of R6RS's record types while a program is expanded. A type's name is a variable that
 * holds its descriptor, so it is imported, exported and evaluated like any other.
 */
import type { CoreVariable, RecordShape } from './core.js';

export type NamedType = StaticType | DynamicType;

/** A type whose ancestors are all known. Its procedures are the core's record operations. */
export interface StaticType {
  readonly kind: 'static';
  readonly shape: RecordShape;
  readonly descriptor: CoreVariable;
  readonly parent: StaticType | undefined;
  readonly protocol: Protocol | undefined;
}

/** A type whose parent is known only at run time. The procedural layer makes it. */
export interface DynamicType {
  readonly kind: 'dynamic';
  readonly descriptor: CoreVariable;
  readonly constructorDescriptor: CoreVariable;
}

export interface Protocol {
  readonly procedure: CoreVariable;
  /** Set once it is seen to be `(lambda (new) (lambda (a b) …))`: `(lambda (new a b) …)` and the 2. */
  uncurried?: { readonly procedure: CoreVariable; readonly arity: number };
}

export class RecordNames {
  readonly types = new Map<CoreVariable, NamedType>();
  readonly shapesByUid = new Map<string, RecordShape>();
}
