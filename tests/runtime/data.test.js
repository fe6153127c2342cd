/** Writing, reading, comparing and hashing data, however deep or cyclic it is. */
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isEqual } from '#runtime/equivalence.js';
import { equalHash } from '#runtime/hash.js';
import { appendTwoLists, copyList, isProperList, listLength, reverseList } from '#runtime/lists.js';
import { openInputString } from '#runtime/ports/input.js';
import { readDatum } from '#runtime/read/reader.js';
import { compareStrings } from '#runtime/text/order.js';
import { stringOf } from '#runtime/text/string.js';
import { appendStrings, copyString, stringSet } from '#runtime/text/strings.js';
import { charOf, endOfFile, Pair } from '#runtime/values.js';
import { writeDatum, writeToString } from '#runtime/write.js';
import { data, holds, texts } from './arbitrary-data.js';

const read = (text) => readDatum(openInputString(stringOf(text)));

function writeShared(value) {
  let text = '';
  writeDatum(value, 'write-shared', { putText: (piece) => (text += piece) });
  return text;
}

/** Pairs and vectors that point at one another freely, and at the numbers 0 and 1. */
const graphs = fc
  .array(fc.tuple(fc.boolean(), fc.nat(7), fc.nat(7)), { minLength: 1, maxLength: 6 })
  .map((plan) => {
    const nodes = plan.map(([isPair]) => (isPair ? new Pair(0, 0) : []));
    plan.forEach(([isPair, ...targets], i) => {
      const parts = targets.map((target) => nodes[target] ?? target % 2);
      if (isPair) [nodes[i].car, nodes[i].cdr] = parts;
      else nodes[i].push(...parts);
    });
    return nodes[0];
  });

/** `equal?` by its definition: no pair of places that can be reached together differs. */
function areBisimilar(first, second) {
  const partsOf = (node) => (node instanceof Pair ? [node.car, node.cdr] : node);
  const reached = [[first, second]];
  for (const [a, b] of reached) {
    if (typeof a === 'number' ? a !== b : a.constructor !== b.constructor) return false;
    for (const i of typeof a === 'number' ? [] : [0, 1]) {
      const [x, y] = [partsOf(a)[i], partsOf(b)[i]];
      if (!reached.some((seen) => seen[0] === x && seen[1] === y)) reached.push([x, y]);
    }
  }
  return true;
}

test('read undoes write, and equal data hash alike', () => {
  holds(fc.oneof(data, graphs), (datum) => {
    const port = openInputString(stringOf(writeToString(datum)));
    const copy = readDatum(port);
    assert.ok(isEqual(copy, datum), writeToString(datum));
    assert.is(equalHash(copy), equalHash(datum));
    assert.is(readDatum(port), endOfFile);
  });
});

test('read keeps the sharing that write-shared shows', () => {
  holds(graphs, (graph) => writeShared(read(writeShared(graph))) === writeShared(graph));
});

test('equal? is bisimilarity on cyclic data, and sameness of text on the rest', () => {
  holds(graphs, graphs, (a, b) => isEqual(a, b) === areBisimilar(a, b));
  holds(data, data, (a, b) => isEqual(a, b) === (writeToString(a) === writeToString(b)));
});

test('equal? sees a difference at the far end of a long cycle', () => {
  const ring = (last) => read(`#0=(${'a '.repeat(5000)}${last} . #0#)`);
  assert.ok(isEqual(ring('a'), read('#0=(a . #0#)')));
  assert.not.ok(isEqual(ring('b'), read('#0=(a . #0#)')));
});

test('write labels only cycles', () => {
  assert.is(writeToString(read('(#0=(a) #0# . #1=#(#1#))')), '((a) (a) . #0=#(#0#))');
});

test('data 200,000 deep is read, written and compared', () => {
  const text = `${'(#('.repeat(100_000)}x${'))'.repeat(100_000)}`;
  assert.is(writeToString(read(text)), text);
  assert.ok(isEqual(read(text), read(text)));
  assert.not.ok(isEqual(read(text), read(text.replace('x', 'y'))));
});

test('the list procedures end on a circular list', () => {
  const ring = read('(1 2 . #0=(3 4 5 . #0#))');
  assert.not.ok(isProperList(ring));
  for (const walk of [
    reverseList,
    copyList,
    (x) => appendTwoLists(x, null),
    (x) => listLength('length', x),
  ]) {
    assert.throws(
      () => walk(ring),
      (error) => /expected a list/.test(error.message),
    );
  }
});

test('a read error gives its cause and place', () => {
  const errors = {
    '\n  (a (b)': '2:3: the input ends inside the datum that starts here',
    '"abc': '1:1: the input ends inside a string',
    '#| #| |#': '1:1: the input ends inside a comment',
    '(a\r\n b]': '2:3: expected ), not ]',
    '(a . )': '1:6: expected a datum before )',
    '(a . b c)': '1:8: expected only one datum after the dot',
    '( . a)': '1:3: unexpected dot',
    ' )': '1:2: unexpected )',
    '#u8(1 256)': '1:9: expected a byte',
    '(#1#)': '1:2: #1# has no label',
    '#0=#0#': '1:6: a label stands for itself',
    '(😀 #\\foo)': '1:4: unknown character #\\foo',
    '"a\\q"': '1:3: unknown escape \\q',
    '"\\xD800;"': '1:2: expected the code of a character, as in \\x41;',
    '(say “hi”)': '1:6: “ is a curly quote; write a straight one',
  };
  for (const [text, message] of Object.entries(errors)) {
    assert.throws(
      () => read(text),
      (error) => error.kind === 'read' && `${error.message}` === `read: string:${message}`,
      text,
    );
  }
});

test('a string acts as an array of code points, whatever is inside', () => {
  const codesOf = (text) => Array.from(text, (character) => character.codePointAt(0));
  holds(texts, texts, fc.nat(), fc.constantFrom(65, 955, 0x1f600), (first, second, at, code) => {
    const string = appendStrings([stringOf(first), stringOf(second), stringOf('z')]);
    const model = codesOf(`${first}${second}z`);
    const index = at % model.length;
    const before = copyString('copy', string);
    stringSet(string, index, charOf(code));
    assert.is(Math.sign(compareStrings(string, before)), Math.sign(code - model[index]));
    model[index] = code;
    assert.is(string.length, model.length);
    assert.equal(codesOf(string.toString()), model);
    assert.equal(codesOf(copyString('copy', string, index).toString()), model.slice(index));
  });
});

test.run();
