/** Constants, which the code of macros must neither change for the program nor fill with its own objects. */
import { Keyword } from '../../runtime/keywords.js';
import { isSchemeNumber } from '../../runtime/numbers/tower.js';
import { hasWrittenParts } from '../../runtime/sharing.js';
import { withLeaves } from '../../runtime/syntax/objects.js';
import { SchemeString } from '../../runtime/text/string.js';
import {
  Char,
  endOfFile,
  isRecord,
  SchemeSymbol,
  unspecified,
  type Value,
} from '../../runtime/values.js';
import { writeBriefly } from '../../runtime/write.js';
import type { Literal } from '../expander/core.js';
import { unshared } from '../expander/transformers/syntax-objects.js';
import { CompileError } from '../source/diagnostic.js';

export function copyOfDatum(datum: Value): Value {
  return withLeaves(datum, unshared);
}

export function requireDatum({ value, at }: Literal): void {
  withLeaves(value, (leaf) => {
    if (isAtom(leaf)) return leaf;
    const maker = at?.macro === undefined ? 'a macro' : `the macro ${at.macro.name}`;
    const object = isRecord(leaf)
      ? `a record of type ${leaf.recordType.name}`
      : hasWrittenParts(leaf)
        ? 'an object'
        : writeBriefly(leaf, 100);
    throw new CompileError(`${maker} has put ${object} into the program`, at, [
      { message: 'only data that could be written in the source outlast the build' },
    ]);
  });
}

function isAtom(value: Value): boolean {
  if (value === null || typeof value === 'boolean' || isSchemeNumber(value)) return true;
  const kinds = [SchemeSymbol, SchemeString, Char, Uint8Array, Keyword];
  return (
    value === unspecified || value === endOfFile || kinds.some((kind) => value instanceof kind)
  );
}
