/**
 * R6RS's conditions as R7RS and the reports of errors see them. A simple condition is a record, and a
 * compound one is an error object. (schemec conditions) has the other direction.
 */
import { ErrorObject, wrongType, type ErrorKind } from './errors.js';
import { typeOfRecord } from './lineage.js';
import { isProperList } from './lists.js';
import { fieldAt } from './packing.js';
import { SyntaxViolation } from './syntax/objects.js';
import { SchemeString, stringOf } from './text/string.js';
import {
  arrayToList,
  isRecord,
  listToArray,
  Pair,
  SchemeSymbol,
  symbolOf,
  type RecordType,
  type SchemeRecord,
  type Value,
} from './values.js';
import { displayToString } from './write.js';

/** The standard types are known by their uids, which those that `eval` makes have too. */
function hasConditionType(value: Value, name: string): value is SchemeRecord {
  let type: RecordType | undefined = isRecord(value) ? typeOfRecord(value) : undefined;
  while (type !== undefined && type.lineage?.uid !== `rnrs:${name}`) type = type.lineage?.parent;
  return type !== undefined;
}

/** Its `message` and `irritants` are those of the report: who complains, and any other parts. */
class Condition extends ErrorObject {
  constructor(
    readonly who: Value,
    readonly ownMessage: Value,
    readonly ownIrritants: Value,
    /** The simple conditions, or the name of the type that they are yet to be made for. */
    readonly parts: SchemeRecord[] | 'error' | 'assertion',
    kind?: ErrorKind,
  ) {
    const others = typeof parts === 'string' ? [] : unspokenParts(parts);
    const words = [who === false ? '' : `${displayToString(who)}:`, displayToString(ownMessage)];
    super(
      stringOf(words.filter((word) => word !== '').join(' ') || 'condition:'),
      others.length === 0 ? ownIrritants : arrayToList(listToArray(ownIrritants).concat(others)),
      kind,
    );
  }
}

/** Beside a message, it goes without saying that something is wrong. */
function unspokenParts(parts: readonly SchemeRecord[]): SchemeRecord[] {
  const spoken = parts.some((part) => hasConditionType(part, '&message'))
    ? /^rnrs:&(message|who|irritants|error|assertion|violation|serious)$/
    : /^rnrs:&(who|irritants)$/;
  return parts.filter(({ recordType }) => !spoken.test(recordType.lineage?.uid ?? ''));
}

export function compoundCondition(parts: SchemeRecord[]): ErrorObject {
  const partOf = (name: string): SchemeRecord | undefined =>
    parts.find((part) => hasConditionType(part, name));
  const fieldOf = (name: string, otherwise: Value): Value => {
    const part = partOf(name);
    return part ? fieldAt(part, 0) : otherwise;
  };
  const kind = partOf('&i/o-filename') ? 'file' : partOf('&lexical') && 'read';
  const irritants = fieldOf('&irritants', null);
  return new Condition(
    fieldOf('&who', false),
    fieldOf('&message', stringOf('')),
    isProperList(irritants) ? irritants : arrayToList([irritants]),
    parts,
    kind,
  );
}

export function throwCondition(
  type: 'error' | 'assertion',
  who: Value,
  message: Value,
  irritants: Value[],
): never {
  throw new Condition(who, message, arrayToList(irritants), type);
}

/** R7RS's `error`, told apart from a fault. */
export function throwPlainError(message: Value, irritants: Value[]): never {
  throwCondition('error', false, message, irritants);
}

export function isCondition(value: Value): boolean {
  return value instanceof ErrorObject || hasConditionType(value, '&condition');
}

/** Anything but a simple condition stays as it is. */
export function asErrorObject(value: Value): Value {
  return hasConditionType(value, '&condition') ? compoundCondition([value]) : value;
}

export function isConditionOfKind(value: Value, kind: ErrorKind): boolean {
  const error = asErrorObject(value);
  return error instanceof ErrorObject && error.kind === kind;
}

function errorObjectIn(who: string, value: Value): ErrorObject {
  const error = asErrorObject(value);
  if (error instanceof ErrorObject) return error;
  throw wrongType(who, 'an error object', value);
}

export function messageOfCondition(value: Value): Value {
  const error = errorObjectIn('error-object-message', value);
  return error instanceof Condition ? error.ownMessage : error.message;
}

export function irritantsOfCondition(value: Value): Value {
  const error = errorObjectIn('error-object-irritants', value);
  return error instanceof Condition ? error.ownIrritants : error.irritants;
}

/** The message and then the irritants, as they are printed if nothing catches it. */
export function reportOfCondition(value: Value): Value {
  const error = asErrorObject(value);
  return error instanceof ErrorObject
    ? new Pair(error.message, error.irritants)
    : arrayToList([stringOf('uncaught exception:'), value]);
}

/** A fault has no type but what its words say, so that programs without conditions carry none. */
const faultTypes: readonly (readonly [string, RegExp])[] = [
  ['non-continuable', /^a handler returned/],
  ['undefined', /^unbound variable:/],
  ['syntax', /^eval: (?!expected an environment)/],
  ['restriction', /^recursion is too deep|^too large|: impossible length:|^expt: division by/],
  ['assertion', /^/],
];

const fileFaultTypes: readonly (readonly [string, RegExp])[] = [
  ['missing-file', /\(no such file/],
  ['existing-file', /\(file already exists/],
  ['read-only-file', /\(read-only/],
  ['protected-file', /\((permission denied|operation not permitted)/],
  ['file', /^/],
];

/** The list `(compound part …)`, or else `(type who message irritants)`. */
export function analyzeErrorObject(error: ErrorObject): Value {
  if (error instanceof Condition) {
    const { parts, who, ownMessage, ownIrritants } = error;
    if (typeof parts !== 'string') return arrayToList([symbolOf('compound'), ...parts]);
    // R7RS programs too write (error 'who "message" …).
    const [first, ...rest] = listToArray(ownIrritants);
    return who === false && ownMessage instanceof SchemeSymbol && first instanceof SchemeString
      ? arrayToList([symbolOf(parts), ownMessage, first, arrayToList(rest)])
      : arrayToList([symbolOf(parts), who, ownMessage, ownIrritants]);
  }
  if (error instanceof SyntaxViolation) {
    const { who, complaint, form, subform } = error;
    return arrayToList([symbolOf('violation'), who, complaint, arrayToList([form, subform])]);
  }
  if (error.kind === 'foreign') return arrayToList([symbolOf('error'), false, error.message, null]);
  const text = displayToString(error.message);
  const types = error.kind === 'file' ? fileFaultTypes : faultTypes;
  const type = error.kind === 'read' ? 'read' : types.find(([, words]) => words.test(text))![0];
  const [, who, message] = /^(\S+): ([^]*)/.exec(text) ?? [];
  return arrayToList([
    symbolOf(type),
    who === undefined ? false : symbolOf(who),
    who === undefined ? error.message : stringOf(message),
    error.irritants,
  ]);
}
