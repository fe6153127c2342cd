/** Constants, which the code of macros must neither change for the program nor fill with its own objects. */
import { Keyword } from '../../runtime/keywords.js';
import { isSchemeNumber } from '../../runtime/numbers/tower.js';
import { withLeaves } from '../../runtime/syntax/objects.js';
import { SchemeString } from '../../runtime/text/string.js';
import { Char, endOfFile, SchemeSymbol, unspecified, type Value } from '../../runtime/values.js';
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
    throw new CompileError(`${maker} has put ${writeBriefly(leaf, 100)} into the program`, at, [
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
