import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { isEqual } from '#runtime/equivalence.js';
import { eqvHash, stringHash } from '#runtime/hash.js';
import { LargeMap } from '#runtime/tables.js';
import { stringOf } from '#runtime/text/string.js';
import { Pair } from '#runtime/values.js';

test('a large map finds and changes keys in each of its parts', () => {
  const map = new LargeMap(3);
  const keys = Array.from({ length: 10 }, (_, i) => i);
  for (const key of keys) map.set(key, 'old');
  for (const key of keys) map.set(key, -key);
  assert.is(map.size, 10);
  for (const key of keys) assert.is(map.get(key), -key);
  assert.not(map.has(10));
});

test('neighbouring keys seldom share the low bits of their hashes', () => {
  const slots = Array.from({ length: 1000 }, (_, i) => stringHash(stringOf(`key${i}`)) % 32);
  const shared = slots.filter((slot, i) => slot === slots[i - 1]).length;
  assert.ok(shared < 60, `${shared} do, and by chance 31 would`);
});

test('an object keeps its hash, unseen, however many have one', () => {
  const objects = () => [new Pair(1, 2), [1], new Uint8Array(1), () => 1, Object.freeze([])];
  const early = objects();
  const earlyHashes = early.map(eqvHash);
  for (let i = 0; i < 2 ** 20; i++) eqvHash(new Pair(i, i));
  const late = objects();
  const lateHashes = late.map(eqvHash);
  assert.equal([...early, ...late].map(eqvHash), [...earlyHashes, ...lateHashes]);
  assert.is(new Set([...earlyHashes, ...lateHashes]).size, 10);
  assert.equal(late.map(Reflect.ownKeys), early.map(Reflect.ownKeys));
});

test('equal? sees every element of long vectors, and ends on their cycles', () => {
  const make = () => {
    const vector = Array.from({ length: 2 ** 17 + 1 }, (_, i) => i);
    vector[5] = vector;
    return vector;
  };
  assert.ok(isEqual(make(), make()));
  for (const index of [0, 1, 2 ** 16, 2 ** 16 + 1, 2 ** 17]) {
    const changed = make();
    changed[index] = -1;
    assert.not(isEqual(make(), changed));
  }
});

test.run();
