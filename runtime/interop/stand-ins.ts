/**
 * What stands for a value on the other side of the boundary when it has no equal there. A value has
 * one stand-in, so that it keeps its identity however often it crosses.
 */
import { Opaque, Pair, type Value } from '../values.js';
import { displayToString } from '../write.js';
import { toJavaScript } from './conversion.js';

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

/** Marks a list of any compiled module, each of which has classes of its own. */
export const listMark = Symbol.for('schemec.list');

/** A view of a pair or of the empty list. Its parts are converted when they are read. */
export class SchemeList extends SchemeObject {
  get [listMark](): 'empty' | 'pair' {
    return this === emptyListView ? 'empty' : 'pair';
  }

  get car(): unknown {
    return this.part('car');
  }

  get cdr(): unknown {
    return this.part('cdr');
  }

  *[Symbol.iterator](): Iterator<unknown> {
    let rest = schemeSide.get(this) ?? null;
    for (; rest instanceof Pair; rest = rest.cdr) yield toJavaScript(rest.car);
    if (rest !== null) throw new TypeError('a dotted list cannot be iterated: use car and cdr');
  }

  toJSON(): unknown[] {
    return [...this];
  }

  private part(field: 'car' | 'cdr'): unknown {
    const pair = schemeSide.get(this);
    return pair instanceof Pair ? toJavaScript(pair[field]) : undefined;
  }
}

export const emptyListView: SchemeList = new SchemeList();
