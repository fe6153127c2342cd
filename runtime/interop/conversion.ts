/** Converts values as they cross between Scheme and JavaScript. docs/javascript.md has the table. */
import { noteForeignBytes } from '../bytevectors.js';
import { ErrorObject } from '../errors.js';
import { doubleOf } from '../numbers/exactness.js';
import { integerOf } from '../numbers/integers.js';
import { SchemeString, stringOf, textOfCode } from '../text/string.js';
import {
  Char,
  Flonum,
  MultipleValues,
  Pair,
  Ratio,
  SchemeSymbol,
  symbolOf,
  unspecified,
  type Procedure,
  type Value,
} from '../values.js';
import { arrayFor, vectorFor } from './arrays.js';
import { errorObjectFor, exceptionFor } from './exceptions.js';
import { callbackFor, procedureFor } from './procedures.js';
import {
  holdObject,
  javaScriptNull,
  JavaScriptObject,
  javaScriptSide,
  pairUp,
  SchemeObject,
  schemeSide,
} from './stand-ins.js';

export function toJavaScript(value: Value): unknown {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  return value instanceof Flonum ? value.value : otherToJavaScript(value);
}

function otherToJavaScript(value: Exclude<Value, number | boolean>): unknown {
  if (value instanceof SchemeString) return value.toString();
  if (value === unspecified) return undefined;
  if (value === null) return emptyListView;
  if (value instanceof JavaScriptObject) return value.content;
  if (typeof value === 'bigint' || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return arrayFor(value);
  if (value instanceof MultipleValues) return arrayFor(value.items);
  if (value instanceof SchemeSymbol) return Symbol.for(value.name);
  if (value instanceof Char) return textOfCode(value.code);
  if (value instanceof Ratio) return doubleOf(value);
  if (!javaScriptSide.has(value)) pairUp(value, standInFor(value));
  return javaScriptSide.get(value);
}

function standInFor(value: Value): object {
  if (typeof value === 'function') return callbackFor(value as Procedure);
  if (value instanceof ErrorObject) return exceptionFor(value);
  return value instanceof Pair ? new SchemeList() : new SchemeObject();
}

export function toScheme(value: unknown): Value {
  if (typeof value !== 'number') return otherToScheme(value);
  // The addition turns -0 into 0.
  return Number.isSafeInteger(value) ? value + 0 : new Flonum(value);
}

function otherToScheme(value: unknown): Value {
  if (typeof value === 'string') return stringOf(value);
  if (typeof value === 'boolean') return value;
  if (typeof value === 'bigint') return integerOf(value);
  if (value === undefined) return unspecified;
  if (value === null) return javaScriptNull;
  if (typeof value === 'symbol') {
    const name = Symbol.keyFor(value);
    return name === undefined ? new JavaScriptObject(value) : symbolOf(name);
  }
  if (Array.isArray(value)) return vectorFor(value);
  if (value instanceof Uint8Array) return bytevectorFor(value);
  const known = schemeSide.get(value);
  if (known !== undefined) return known;
  if (isListView(value)) return copyListView(value);
  if (typeof value !== 'function' && !(value instanceof Error)) return holdObject(value);
  const standIn = value instanceof Error ? errorObjectFor(value) : procedureFor(value as never);
  pairUp(standIn, value);
  return standIn;
}

function bytevectorFor(bytes: Uint8Array): Uint8Array {
  noteForeignBytes();
  if (bytes.constructor === Uint8Array) return bytes;
  // A subclass may behave otherwise: the `slice` of Node's Buffer makes no copy.
  const { buffer, byteOffset, length } = bytes;
  return length === 0 ? new Uint8Array(0) : new Uint8Array(buffer, byteOffset, length);
}

/** Marks a list of any compiled module, each of which has classes of its own. */
const listMark = Symbol.for('schemec.list');

/** A view of a pair or of the empty list. Its parts are converted when they are read. */
class SchemeList extends SchemeObject {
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

const emptyListView: SchemeList = new SchemeList();

function isListView(value: unknown): value is SchemeList {
  return typeof value === 'object' && value !== null && listMark in value;
}

/** For the empty list, and for the lists of another compiled module. */
function copyListView(root: SchemeList): Value {
  const copies = new Map<SchemeList, Pair>();
  const copyOf = (part: unknown): Value => {
    if (!isListView(part)) return toScheme(part);
    if (part[listMark] === 'empty') return null;
    if (!copies.has(part)) copies.set(part, new Pair(null, null));
    return copies.get(part)!;
  };
  const result = copyOf(root);
  for (const [view, pair] of copies) {
    pair.car = copyOf(view.car);
    pair.cdr = copyOf(view.cdr);
  }
  return result;
}
