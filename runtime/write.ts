/** The text of any value, for `write`, `display` and the reports of errors. */
import { ErrorObject } from './errors.js';
import { Keyword } from './keywords.js';
import { isBytevector, isLinked, isVector } from './linking.js';
import { formatNumber } from './numbers/format.js';
import { hasWrittenParts, isCyclic, objectsToLabel, writtenParts } from './sharing.js';
import { LargeMap } from './tables.js';
import { spellChar, spellString, spellSymbol, spellWithinString } from './text/notation.js';
import { forEachPiece, pieceLength, TextBuilder } from './text/pieces.js';
import { R6rsSink, spellCharAsR6rs, spellSymbolAsR6rs } from './text/r6rs-notation.js';
import { SchemeString, textOfCode } from './text/string.js';
import {
  Char,
  Complex,
  Flonum,
  isRecord,
  Opaque,
  Pair,
  Ratio,
  SchemeSymbol,
  type Value,
} from './values.js';

/** Each is named for the procedure that writes so. */
export type WritingStyle = 'display' | 'write' | 'write-shared' | 'write-simple';

export interface TextSink {
  putText(text: string): void;
}

export function writeToString(value: Value): string {
  return datumToString(value, 'write');
}

export function displayToString(value: Value): string {
  return datumToString(value, 'display');
}

export function datumToString(value: Value, style: WritingStyle): string {
  const builder = new TextBuilder();
  writeDatum(value, style, builder);
  return builder.contents();
}

/** Stops once it has `limit` units, since the whole might be more than a string can hold. */
export function writeBriefly(value: Value, limit: number): string {
  let result = '';
  const sink = {
    putText(text: string): void {
      result += text;
      if (result.length > limit) throw sink;
    },
  };
  try {
    writeDatum(value, 'write', sink);
    return result;
  } catch (thrown) {
    if (thrown !== sink) throw thrown;
    return `${result.slice(0, limit)} ...`;
  }
}

/** Only `displayDatum` comes in another way, so a program with no more than that quotes nothing. */
function quotes(style: WritingStyle): boolean {
  return isLinked(writeDatum) && style !== 'display';
}

/** The commonest atoms are spared the tests for the rest. */
function isCompound(value: Value): boolean {
  return typeof value === 'object' && !(value instanceof SchemeString) && hasWrittenParts(value);
}

function writeAtom(value: Value, style: WritingStyle, sink: TextSink): void {
  if (isBytevector(value)) {
    if (sink instanceof R6rsSink) sink.putText('#vu8(');
    else sink.putText('#u8(');
    for (let start = 0; start < value.length; start += pieceLength) {
      sink.putText((start > 0 ? ' ' : '') + value.subarray(start, start + pieceLength).join(' '));
    }
    return sink.putText(')');
  }
  if (quotes(style) && value instanceof SchemeString && value.length > pieceLength) {
    sink.putText('"');
    forEachPiece(value.toString(), (piece) => sink.putText(spellWithinString(piece)));
    return sink.putText('"');
  }
  if (sink instanceof R6rsSink && quotes(style)) {
    if (value instanceof SchemeSymbol) return sink.putText(spellSymbolAsR6rs(value.name));
    if (value instanceof Char) return sink.putText(spellCharAsR6rs(value.code));
  }
  sink.putText(atomText(value, style));
}

function atomText(value: Value, style: WritingStyle): string {
  if (typeof value === 'number' || typeof value === 'bigint') return `${value}`;
  if (value instanceof SchemeString)
    return quotes(style) ? spellString(`${value}`) : value.toString();
  if (value instanceof SchemeSymbol) return quotes(style) ? spellSymbol(value.name) : value.name;
  if (value instanceof Char) return quotes(style) ? spellChar(value.code) : textOfCode(value.code);
  if (value === null) return '()';
  if (typeof value === 'boolean') return value ? '#t' : '#f';
  if (value instanceof Flonum || value instanceof Ratio || value instanceof Complex) {
    return formatNumber(value, 10);
  }
  if (typeof value === 'function' || 'lambda' in value) return '#<procedure>'; // or a tagged closure
  if (value instanceof Keyword) return `#:${value.keywordName}`;
  return value instanceof Opaque ? `#<${value.description}>` : '#<object>';
}

/** An object that is partly written. For a list, `parts` is absent and `rest` is what remains. */
interface OpenObject {
  readonly parts?: Value[];
  readonly names?: readonly string[];
  readonly closing: string;
  rest: Value;
  count: number;
}

export function writeDatum(root: Value, style: WritingStyle, sink: TextSink): void {
  if (isCompound(root)) writeCompound(root, style, sink);
  else writeAtom(root, style, sink);
}

export function displayDatum(root: Value, sink: TextSink): void {
  if (isCompound(root)) writeCompound(root, 'display', sink);
  else writeAtom(root, 'display', sink);
}

function writeCompound(root: Value, style: WritingStyle, sink: TextSink): void {
  // Even `write-simple` labels a cycle: the alternative is to fill memory or the disk.
  const which = style === 'write-shared' ? 'shared' : isCyclic(root) && 'cyclic';
  const labelled = which ? objectsToLabel(root, which) : undefined;
  const labels = labelled && new LargeMap<Value, number>();
  const open: OpenObject[] = [];

  const begin = (value: Value): void => {
    if (labels && labelled.has(value)) {
      if (labels.has(value)) return sink.putText(`#${labels.get(value)}#`);
      sink.putText(`#${labels.size}=`);
      labels.set(value, labels.size);
    }
    if (isCompound(value)) sink.putText(openObject(value, open));
    else writeAtom(value, style, sink);
  };

  begin(root);
  while (open.length > 0) {
    const object = open[open.length - 1];
    const { parts, names, rest } = object;
    const index = object.count++;
    if (parts ? index === parts.length : rest === null) {
      sink.putText(open.pop()!.closing);
    } else if (parts) {
      if (names) sink.putText(` ${names[index]}: `);
      else if (index > 0) sink.putText(' ');
      begin(parts[index]);
    } else if (rest instanceof Pair && (index === 0 || !labelled?.has(rest))) {
      if (index > 0) sink.putText(' ');
      object.rest = rest.cdr;
      begin(rest.car);
    } else {
      sink.putText(' . ');
      object.rest = null;
      begin(rest);
    }
  }
}

/** Pushes the object on `open`, and returns the text that it opens with. */
function openObject(value: Value, open: OpenObject[]): string {
  const isBracketed = value instanceof Pair || isVector(value);
  const names = isRecord(value) ? value.recordType.fieldNames : undefined;
  const parts =
    value instanceof Pair || value instanceof ErrorObject ? undefined : writtenParts(value);
  const rest = value instanceof ErrorObject ? new Pair(value.message, value.irritants) : value;
  open.push({ parts, names, closing: isBracketed ? ')' : '>', rest, count: 0 });
  if (isBracketed) return value instanceof Pair ? '(' : '#(';
  if (isRecord(value)) return `#<${value.recordType.name.replace(/^<(.+)>$/, '$1')}`;
  return value instanceof ErrorObject ? '#<error ' : '#<values ';
}
