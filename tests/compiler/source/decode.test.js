import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decodeSource, strayByte } from '#compiler/source/decode.js';

const text = '(display "é λ 𝄞")\n; two\n';
const decoded = (bytes) => decodeSource('a.scm', bytes).text;
const utf16 = (content) => Buffer.from(content, 'utf16le');

test('every encoding and line end gives the same text', () => {
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    for (const mark of ['', '\ufeff']) {
      const saved = mark + text.replaceAll('\n', lineEnd);
      assert.is(decoded(Buffer.from(saved)), text);
      assert.is(decoded(utf16(saved)), text);
      assert.is(decoded(utf16(saved).swap16()), text);
    }
  }
});

test('an empty file is empty text', () => {
  assert.is(decoded(new Uint8Array()), '');
});

test('no byte is lost or changed, whether it is UTF-8 or not', () => {
  const piece = fc.oneof(
    fc.integer({ min: 0x80, max: 0xff }).map((byte) => Buffer.of(byte)),
    fc.constantFrom('a', 'é', '€', '𝄞').map((character) => Buffer.from(character)),
  );
  const property = fc.property(fc.array(piece), (pieces) => {
    const bytes = Buffer.concat([Buffer.from(';;'), ...pieces]);
    const again = Array.from(decoded(bytes), (character) => {
      const byte = strayByte(character.codePointAt(0));
      return byte === undefined ? Buffer.from(character) : Buffer.of(byte);
    });
    assert.equal(Buffer.concat(again), bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.run();
