/** No exported name, command or flag comes or goes unnoticed. */
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { repository } from '../support/cli.js';
import { changesBetween, storedSurface, surfaceOf } from './surface.js';

const { removed, unlisted } = changesBetween(storedSurface(), await surfaceOf(repository));

test('every stored name, command and flag is still there', () => {
  assert.equal(removed, []);
});

test('every name, command and flag is stored', () => {
  assert.equal(unlisted, [], 'if these are meant to be public, run node tests/release/surface.js');
});

test.run();
