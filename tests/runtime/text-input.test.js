/** Text read from a file is the same however it is encoded, and wherever its bytes are split. */
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BinaryInputPort } from '#runtime/ports/binary-input-port.js';
import { readChar, readLine, readString } from '#runtime/ports/input.js';
import { TextInputPort } from '#runtime/ports/text-input-port.js';
import { readDatum } from '#runtime/read/reader.js';
import { endOfFile } from '#runtime/values.js';
import { displayToString, writeToString } from '#runtime/write.js';
import { data, holds, texts } from './arbitrary-data.js';

/** A port on a file whose bytes arrive `size` at a time. */
function portOn(bytes, size = 1000) {
  let end = 0;
  const source = { read: () => Uint8Array.from(bytes.subarray(end, (end += size))) };
  return new TextInputPort('textual', 'data.txt', '', new BinaryInputPort(source));
}

function readAll(read, port, show = displayToString) {
  const items = [];
  for (let item = read(port); item !== endOfFile; item = read(port)) items.push(show(item));
  return items;
}

const sizes = fc.constantFrom(1, 2, 3, 5, 1000);
const encodings = fc.constantFrom(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
);

test('characters survive every encoding', () => {
  holds(texts, encodings, sizes, (tail, encode, size) => {
    const text = `ab${tail}`;
    assert.equal(readAll(readChar, portOn(encode(text), size)), [...text]);
    assert.equal(
      readAll((port) => readString(3, port), portOn(encode(text), size)),
      text.match(/[^]{1,3}/gu),
    );
  });
});

test('data survive every encoding', () => {
  holds(data, encodings, sizes, (datum, encode, size) => {
    const text = writeToString(datum);
    const file = encode(`#!/bin/sh\r\n\f${text} #|#|a|#||# ; b\r\xa0${text}`);
    assert.equal(readAll(readDatum, portOn(file, size), writeToString), [text, text]);
  });
});

test('a line ends at a line feed, a carriage return or both', () => {
  holds(encodings, sizes, (encode, size) => {
    const file = encode('a\r\nb\rc\n\r\n\r\rlast');
    assert.equal(readAll(readLine, portOn(file, size)), ['a', 'b', 'c', '', '', '', 'last']);
  });
});

test('UTF-16 is known without a byte-order mark', () => {
  assert.equal(readAll(readLine, portOn(Buffer.from('some text é', 'utf16le'))), ['some text é']);
});

test('a byte that is not UTF-8 is harmless in a comment', () => {
  const file = Buffer.from('a ; caf\xe9\n#| \xff\xc3 |# b', 'latin1');
  holds(sizes, (size) => assert.equal(readAll(readDatum, portOn(file, size)), ['a', 'b']));
});

test('elsewhere it is an error, with its place', () => {
  const file = Buffer.from('one\r\ntwo\r\n"caf\xe9"', 'latin1');
  const readers = fc.constantFrom(readDatum, readLine, readChar, (port) => readString(4, port));
  holds(readers, sizes, (read, size) =>
    assert.throws(
      () => readAll(read, portOn(file, size)),
      (error) => `${error.message}`.includes('data.txt:3:5: the byte 0xE9 is not UTF-8'),
    ),
  );
});

test('any bytes are either decoded as the engine does, or refused', () => {
  const bytes = fc.constantFrom(
    0x41,
    0x80,
    0x90,
    0xa0,
    0xbf,
    0xc0,
    0xc3,
    0xe0,
    0xed,
    0xf0,
    0xf4,
    0xf8,
  );
  holds(fc.array(bytes, { maxLength: 5 }), sizes, (items, size) => {
    const file = Buffer.from(items);
    const read = () => readAll(readChar, portOn(file, size)).join('');
    if (file.toString().includes('\ufffd')) assert.throws(read, (error) => error.kind === 'read');
    else assert.is(read(), file.toString());
  });
});

test('an unfinished datum is placed at its start, many pieces back', () => {
  assert.throws(
    () => readAll(readDatum, portOn(Buffer.from('a\n\n (b\nc\nd e f g'), 2)),
    (error) => `${error.message}`.startsWith('read: data.txt:3:2: '),
  );
});

test.run();
