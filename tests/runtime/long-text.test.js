/** Text of more than one piece. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { foldcaseText } from '#runtime/text/case.js';
import { pieceLength } from '#runtime/text/pieces.js';
import { stringOf } from '#runtime/text/string.js';
import { symbolOf } from '#runtime/values.js';
import { writeBriefly, writeDatum, writeToString } from '#runtime/write.js';

// The first piece would end within a character.
const text = `\n${'𐐀'.repeat(pieceLength)}\n`;

test('a long string is written in pieces of whole characters', () => {
  const pieces = [];
  writeDatum(stringOf(text), 'write', { putText: (piece) => pieces.push(piece) });
  assert.ok(pieces.join('') === JSON.stringify(text));
  assert.ok(pieces.every((piece) => piece.isWellFormed() && piece.length < pieceLength + 9));
});

test('long symbols and bytevectors are written whole, and long text is folded', () => {
  assert.ok(writeToString(symbolOf(text)) === `|${text.replaceAll('\n', '\\n')}|`);
  const bytes = new Uint8Array(2 * pieceLength).fill(7);
  assert.ok(writeToString(bytes) === `#u8(${bytes.join(' ')})`);
  assert.ok(foldcaseText(text) === text.toLowerCase());
});

test('an error shows the start of a value that no string could hold', () => {
  const value = new Array(100_000).fill(stringOf('x'.repeat(100_000)));
  assert.is(writeBriefly(value, 5), '#("xx ...');
});

test.run();
