/** What the procedures and the declared imports of (schemec js) do to JavaScript's objects. */
import { fault, wrongType } from '../errors.js';
import {
  arrayToList,
  Flonum,
  listToArray,
  SchemeSymbol,
  unspecified,
  type Value,
} from '../values.js';
import { callOut } from './activations.js';
import { argumentFor, arrayBehind, vectorStandingFor, type PropertyUse } from './arrays.js';
import { toJavaScript, toScheme } from './conversion.js';
import { wrongOperand } from './exceptions.js';
import type { JavaScriptFunction } from './procedures.js';
import { describeJavaScript, holdObject, JavaScriptObject } from './stand-ins.js';

type Properties = Record<PropertyKey, unknown>;

function resultOf(action: () => unknown, isNew = false): Value {
  return callOut(() => {
    const result = action();
    return Array.isArray(result) ? vectorStandingFor(result, isNew) : toScheme(result);
  });
}

function receiverOf(who: PropertyUse, value: Value, key: PropertyKey): Properties {
  const receiver = Array.isArray(value) ? arrayBehind(value, who, key) : toJavaScript(value);
  if (receiver !== undefined && receiver !== null) return receiver as Properties;
  throw wrongOperand(who, `an object for the key "${String(key)}"`, value);
}

function propertyKeyOf(value: Value): PropertyKey {
  return value instanceof SchemeSymbol ? value.name : (toJavaScript(value) as PropertyKey);
}

function applyMethod(
  receiver: unknown,
  method: unknown,
  args: Value[],
  name: PropertyKey,
): unknown {
  if (typeof method !== 'function')
    throw new TypeError(`${String(name)} is not a function in JavaScript`);
  return method.apply(receiver, args.map(argumentFor));
}

export function globalObject(): Value {
  return holdObject(globalThis);
}

export function getProperty(object: Value, key: Value): Value {
  return resultOf(() => {
    const name = propertyKeyOf(key);
    return receiverOf('js-get', object, name)[name];
  });
}

export function setProperty(object: Value, key: Value, value: Value): Value {
  callOut(() => {
    const name = propertyKeyOf(key);
    receiverOf('js-set!', object, name)[name] = argumentFor(value);
  });
  return unspecified;
}

export function callMethod(object: Value, key: Value, args: Value): Value {
  return resultOf(() => {
    const name = propertyKeyOf(key);
    const receiver = receiverOf('js-call', object, name);
    return applyMethod(receiver, receiver[name], listToArray(args), name);
  });
}

export function constructObject(constructor: Value, args: Value): Value {
  const construct = (): unknown => {
    const callee = toJavaScript(constructor) as JavaScriptFunction;
    try {
      return Reflect.construct(callee, listToArray(args).map(argumentFor));
    } catch (thrown) {
      throw isConstructor(callee) ? thrown : wrongOperand('js-new', 'a constructor', constructor);
    }
  };
  return resultOf(construct, true);
}

/** Does not run it. */
function isConstructor(callee: JavaScriptFunction): boolean {
  try {
    return Boolean(Reflect.construct(Object, [], callee));
  } catch {
    return false;
  }
}

export function makeObject(keysAndValues: Value): Value {
  const items = listToArray(keysAndValues);
  if (items.length % 2 === 1) throw fault('js-object: no value for the key', items.at(-1)!);
  const entryAt = (key: Value, i: number): unknown[][] =>
    i % 2 === 0 ? [[propertyKeyOf(key), toJavaScript(items[i + 1])]] : [];
  return resultOf(() => Object.fromEntries(items.flatMap(entryAt)));
}

export function bigIntOf(integer: Value): Value {
  if (typeof integer === 'number' || typeof integer === 'bigint') {
    return new JavaScriptObject(BigInt(integer));
  }
  throw wrongType('js-bigint', 'an exact integer', integer);
}

export function iterableToList(value: Value): Value {
  return callOut(() => {
    const iterable = toJavaScript(value);
    if (typeof Object(iterable)[Symbol.iterator] === 'function') return listOfIterable(iterable);
    throw wrongOperand('js->list', 'an iterable', value);
  });
}

function listOfIterable(iterable: unknown): Value {
  return arrayToList([...(iterable as Iterable<unknown>)].map(toScheme));
}

/** The exports of other modules that the program declares, by "SPECIFIER NAME". */
let moduleImports: Readonly<Record<string, () => unknown>> = {};

export function useImports(imports: typeof moduleImports): void {
  moduleImports = imports;
}

/**
 * Gets or calls what `define-foreign` declared. A declaration holds the Scheme name, whether it is a
 * procedure, the key of an import or else false, and then a path of properties.
 */
export function reachDeclared(declaration: Value[], args: Value[]): unknown {
  const [name, isProcedure, key] = declaration;
  return callOut(() => {
    let holder: unknown;
    let value: unknown = globalThis;
    if (key instanceof SchemeSymbol) {
      if (!(key.name in moduleImports)) throw new Error('eval cannot import a JavaScript module');
      value = moduleImports[key.name]();
    }
    for (let i = 3; i < declaration.length; i++) {
      holder = value;
      value = (holder as Properties | undefined)?.[(declaration[i] as SchemeSymbol).name];
    }
    if (!isProcedure) return value;
    return applyMethod(holder, value, args, (name as SchemeSymbol).name);
  });
}

/** Converts what a declared import gave to its declared type, which analysis relies on. */
export function declaredResult(declaration: Value[], type: string, result: unknown): Value {
  const isNumber = typeof result === 'number';
  if (type === 'real' && isNumber) return new Flonum(result);
  if (type === 'boolean') return Boolean(result);
  if (type === 'integer' && isNumber && Number.isInteger(result)) {
    return toScheme(Number.isSafeInteger(result) ? result : BigInt(result));
  }
  if (type === 'list' && Symbol.iterator in Object(result)) {
    return callOut(() => listOfIterable(result));
  }
  if (type === 'object' && Array.isArray(result)) return holdObject(result);
  if (convertsAsItIs(type, result)) return callOut(() => toScheme(result));
  const { name } = declaration[0] as SchemeSymbol;
  throw fault(
    `${name}: declared to give ${type}, but JavaScript gave ${describeJavaScript(result)}`,
  );
}

function convertsAsItIs(type: string, result: unknown): boolean {
  switch (type) {
    case 'integer':
    case 'bigint':
      return typeof result === 'bigint';
    case 'number':
      return typeof result === 'number' || typeof result === 'bigint';
    case 'string':
      return typeof result === 'string';
    case 'vector':
      return Array.isArray(result);
    case 'bytevector':
      return result instanceof Uint8Array;
    case 'procedure':
      return typeof result === 'function';
    default:
      return type === 'any' || type === 'object';
  }
}
