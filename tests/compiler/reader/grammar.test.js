/** Holds the piecewise reader and the run-time `read` equal to the grammar, which here is given whole texts. */
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { datumOf } from '#compiler/syntax/datum.js';
import { schemeGrammar } from '#compiler/reader/grammar.generated.js';
import { readSource } from '#compiler/reader/index.js';
import { parseNumber } from '#runtime/numbers/parse.js';
import { openInputString } from '#runtime/ports/input.js';
import { readDatum } from '#runtime/read/reader.js';
import { stringOf } from '#runtime/text/string.js';
import { arrayToList, charOf, endOfFile, symbolOf } from '#runtime/values.js';
import { writeToString } from '#runtime/write.js';

/** Well-formed text that stands for nothing, such as 1/0. */
class Meaningless extends Error {}

function meaningful(value, condition = value !== undefined) {
  if (!condition) throw new Meaningless();
  return value;
}

function scalar(digits) {
  const code = parseInt(digits.sourceString, 16);
  return meaningful(code, code <= 0x10ffff && (code < 0xd800 || code > 0xdfff));
}

const each = (iteration) => iteration.children.map((child) => child.value());
const abbreviated = {
  "'": 'quote',
  '`': 'quasiquote',
  ',': 'unquote',
  ',@': 'unquote-splicing',
  "#'": 'syntax',
  '#`': 'quasisyntax',
  '#,': 'unsyntax',
  '#,@': 'unsyntax-splicing',
};

/** The value of a rule, from the parts at these places in it. Ohm wants a parameter for each part. */
const action = (arity, make) => Object.defineProperty(make, 'length', { value: arity });
const textOf = (parts) =>
  parts.children.map((part) => (/escape$/i.test(part.ctorName) ? part.value() : part.sourceString));

/** A comment must be meaningful too. */
const afterGaps = (gaps, value) => (gaps.flat().forEach((gap) => gap.value()), value);

const semantics = schemeGrammar()
  .createSemantics()
  .addOperation('value', {
    program: (_, gaps, data, gap) => afterGaps([gaps.children, gap], each(data)),
    gap: (parts) => each(parts),
    datumComment: (_, gap, datum) => afterGaps([gap], datum.value()),
    whitespace: action(1, () => {}),
    lineComment: action(2, () => {}),
    blockComment: action(3, () => {}),
    list_round: action(3, (_, body) => body.value()),
    list_square: action(3, (_, body) => body.value()),
    listBody_proper: (gaps, data, gap) => afterGaps([gaps.children, gap], arrayToList(each(data))),
    listBody_dotted: (gaps, data, a, _, b, tail, c) =>
      afterGaps([gaps.children, a, b, c], arrayToList(each(data), tail.value())),
    vector: action(5, (_, gaps, data, gap) => afterGaps([gaps.children, gap], each(data))),
    bytevector: action(7, (...parts) => {
      const bytes = afterGaps([parts[3].children, parts[5]], each(parts[4]));
      const isByte = (byte) => typeof byte === 'number' && byte >= 0 && byte < 256;
      return meaningful(bytes, bytes.every(isByte)) && Uint8Array.from(bytes);
    }),
    abbreviation: (mark, gap, datum) =>
      afterGaps([gap], arrayToList([symbolOf(abbreviated[mark.sourceString]), datum.value()])),
    labelled: (_hash, _digits, _equals, gap, datum) => afterGaps([gap], datum.value()),
    reference: action(3, () => meaningful()),
    identifier: action(2, (name) => symbolOf(name.value())),
    word: (parts) => textOf(parts).join(''),
    barredIdentifier: action(3, (_, parts) => symbolOf(textOf(parts).join(''))),
    string: action(3, (_, parts) => stringOf(textOf(parts).join(''))),
    escape_mnemonic: (_, { sourceString: letter }) =>
      ({ a: '\x07', b: '\b', t: '\t', n: '\n', r: '\r', v: '\v', f: '\f' })[letter] ?? letter,
    codeEscape: action(4, (...parts) => String.fromCodePoint(scalar(parts[2]))),
    escape_lineBreak: action(4, () => ''),
    boolean: action(3, (_, word) => /^t/i.test(word.sourceString)),
    character_code: action(4, (...parts) => charOf(scalar(parts[2]))),
    character_named: action(3, (_, name) =>
      charOf({ space: 32, tab: 9, vtab: 11, esc: 27 }[name.sourceString]),
    ),
    character_delimiter: (_, character) => charOf(character.sourceString.codePointAt(0)),
    character_itself: action(3, (_, character) => charOf(character.sourceString.codePointAt(0))),
    number: (numeral) => meaningful(parseNumber(numeral.sourceString, 10)),
  });

function byGrammar(text) {
  const match = schemeGrammar().match(text);
  try {
    return match.succeeded() ? writeToString(semantics(match).value()) : 'refused';
  } catch (error) {
    if (error instanceof Meaningless) return 'refused';
    throw error;
  }
}

function byReader(text) {
  const { forms, errors } = readSource({ path: 'a.scm', text });
  return errors.length > 0 ? 'refused' : writeToString(forms.map(datumOf));
}

function byRead(text) {
  const port = openInputString(stringOf(text));
  const data = [];
  try {
    for (let datum = readDatum(port); datum !== endOfFile; datum = readDatum(port))
      data.push(datum);
  } catch (error) {
    if (error.kind === 'read') return 'refused';
    throw error;
  }
  return writeToString(data);
}

const piecesOf = (text) => fc.constantFrom(...text.split(' '));
const joined = (piece, maxLength) =>
  fc.array(piece, { minLength: 1, maxLength }).map((pieces) => pieces.join(''));

const numeral = joined(
  piecesOf('0 1 7 12 98 + - . / e i @ f inf.0 nan.0 #x #b #o #e #i #d |53'),
  6,
);
const word = joined(
  piecesOf('a Z x 1 + - . @ # \\ : λ 𝄞 { “ #t #false #\\ space tab vtab esc \\x41; \\xd800; \\x4'),
  3,
);
const quoted = joined(piecesOf('a ; ( 𝄞 \\n \\\\ \\" \\| \\x41; \\x4 \\v \\f \\q \\\n \n'), 4);
const gap = fc.constantFrom(' ', ' ', ' ', '', '\n', '\u00a0', '; (\n', '#| #| ) |# |#', ' #;a ');
const { datum } = fc.letrec((tie) => ({
  datum: fc.oneof(
    { maxDepth: 3 },
    piecesOf('a + ... 12 -1.5e2 #t #\\a #\\( "b" #u8(1)'),
    fc.oneof(
      numeral,
      word,
      quoted.map((text) => `"${text}"`),
      quoted.map((text) => `|${text}|`),
    ),
    fc.tuple(piecesOf("' ` , ,@ #1= #' #` #, #,@"), tie('datum')).map((parts) => parts.join('')),
    fc
      .tuple(piecesOf('(_) (_) [_] #(_) #u8(_) #vu8(_) (_._a) (a_._) (_]'), tie('data'))
      .map(([frame, data]) => frame.replace('_', () => ` ${data} `).replace('_', ' ')),
  ),
  data: fc.array(fc.tuple(gap, tie('datum')), { maxLength: 3 }).map((all) => all.flat().join('')),
}));
const soup = joined(fc.oneof(piecesOf('( ) [ ] . \' #; #( " | #| |# a 1'), gap), 8);

for (const [name, texts, numRuns] of [
  ['numerals', numeral, 1200],
  ['words', word, 500],
  ['nested data', datum, 600],
  ['loose punctuation', soup, 600],
]) {
  test(`the reader and read agree with the grammar on ${name}`, () => {
    const outcomes = new Set();
    const property = fc.property(texts, (text) => {
      const expected = byGrammar(text);
      outcomes.add(expected === 'refused');
      assert.is(byReader(text), expected);
      assert.is(byRead(text), expected);
    });
    fc.assert(property, { seed: 7, numRuns });
    assert.is(outcomes.size, 2, 'some texts are to be accepted, and some refused');
  });
}

test.run();
