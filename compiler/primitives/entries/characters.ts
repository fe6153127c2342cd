/** Characters. They are interned, so two are equal just when they are the same object. */
import { downcaseCode, foldcaseCode, upcaseCode } from '../../../runtime/text/case.js';
import {
  digitValue,
  integerToChar,
  isAlphabetic,
  isDecimalDigit,
  isLowerCase,
  isUpperCase,
  isWhiteSpace,
} from '../../../runtime/text/chars.js';
import { charOf, type Char } from '../../../runtime/values.js';
import { fails, pure, resultIn } from '../entry.js';
import { choose, fixnumCase } from '../numeric-cases.js';
import type { Primitive, Relation } from '../primitive.js';
import { operatorFor, orderChain, relations } from '../relations.js';
import { Type } from '../types.js';

const { boolean, char, fixnum } = Type;

const signsFor = { '=': [0], '<': [-1], '>': [1], '<=': [-1, 0], '>=': [0, 1] };

function comparison(relation: Relation, foldsCase: boolean): Primitive {
  const name = `char${foldsCase ? '-ci' : ''}${relation}?`;
  const isIdentity = relation === '=' && !foldsCase;
  const key = (operand: string): string =>
    isIdentity ? operand : foldsCase ? `foldcaseCode(${operand}.code)` : `${operand}.code`;
  return pure(name, [char, char], boolean, orderChain('areCharsOrdered', name, relation), {
    rest: char,
    split: 'chain',
    test: isIdentity ? { kind: 'equivalence', identityFor: char } : undefined,
    fold: (a: Char, b: Char, ...others: Char[]) =>
      foldsCase || others.length > 0
        ? undefined
        : signsFor[relation].includes(Math.sign(a.code - b.code)),
    inline: (types) =>
      types.length === 2 ? `${key('$0')} ${operatorFor(relation)} ${key('$1')}` : undefined,
  });
}

function property(name: string, js: string, test: (code: number) => boolean): Primitive {
  return pure(name, [char], boolean, `${js}($0.code)`, { fold: ({ code }: Char) => test(code) });
}

function conversion(name: string, js: string, convert: (code: number) => number): Primitive {
  return pure(name, [char], char, `charOf(${js}($0.code))`, {
    fold: ({ code }: Char) => charOf(convert(code)),
  });
}

export const characterPrimitives: readonly Primitive[] = [
  pure('char->integer', [char], fixnum, '$0.code', {
    ...resultIn(0, 0x10ffff),
    fold: ({ code }: Char) => code,
  }),
  pure('integer->char', [fixnum], char, 'integerToChar($0)', {
    ...fails,
    fold: integerToChar,
    inline: (types) =>
      choose([fixnumCase(types, 'charOf($0)', '$0 >= 0', '$0 < 0xd800')], 'integerToChar($0)'),
  }),
  ...relations.flatMap((relation) => [comparison(relation, false), comparison(relation, true)]),
  property('char-alphabetic?', 'isAlphabetic', isAlphabetic),
  property('char-numeric?', 'isDecimalDigit', isDecimalDigit),
  property('char-whitespace?', 'isWhiteSpace', isWhiteSpace),
  property('char-upper-case?', 'isUpperCase', isUpperCase),
  property('char-lower-case?', 'isLowerCase', isLowerCase),
  conversion('char-upcase', 'upcaseCode', upcaseCode),
  conversion('char-downcase', 'downcaseCode', downcaseCode),
  conversion('char-foldcase', 'foldcaseCode', foldcaseCode),
  pure('digit-value', [char], fixnum | Type.false, 'digitValue($0.code)', {
    fold: ({ code }: Char) => digitValue(code),
  }),
];
