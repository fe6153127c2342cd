/**
 * What stands for a value on the other side of the boundary when it has no equal there. A value has
 * one stand-in, so that it keeps its identity however often it crosses.
 */
import { Opaque, type Value } from '../values.js';
import { displayToString } from '../write.js';

export const schemeSide = new WeakMap<object, Value>();
export const javaScriptSide = new WeakMap<object, object>();

export function pairUp(scheme: Value & object, javaScript: object): void {
  schemeSide.set(javaScript, scheme);
  javaScriptSide.set(scheme, javaScript);
}

/** A JavaScript value in Scheme. */
export class JavaScriptObject extends Opaque {
  constructor(readonly content: unknown) {
    super(`js ${describeJavaScript(content)}`);
  }
}

export const javaScriptNull = new JavaScriptObject(null);

export function describeJavaScript(value: unknown): string {
  if (value === null) return 'null';
  return typeof value === 'object'
    ? Object.prototype.toString.call(value).slice(8, -1)
    : typeof value;
}

const heldObjects = new WeakMap<object, JavaScriptObject>();

export function holdObject(object: object): JavaScriptObject {
  let holder = heldObjects.get(object);
  if (holder === undefined) heldObjects.set(object, (holder = new JavaScriptObject(object)));
  return holder;
}

/** A Scheme value in JavaScript, such as a record. It can be printed and handed back. */
export class SchemeObject {
  toString(): string {
    return displayToString(schemeSide.get(this) ?? null);
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.toString();
  }
}
