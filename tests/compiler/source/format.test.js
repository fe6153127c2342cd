import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { formatDiagnostic } from '#compiler/source/format.js';

function placeOf(word, text) {
  const start = text.indexOf(word);
  const lines = text.slice(0, start).split('\n');
  const column = lines.at(-1).length + 1;
  const file = { path: 'a.scm', text };
  return { file, line: lines.length, column, start, end: start + word.length };
}

const format = (at, notes, colour = false) =>
  formatDiagnostic({ severity: 'error', message: 'wrong', at, notes }, { colour });

test('underlines the place, and adds the notes', () => {
  const lines = format(placeOf('bad', '(a)\n\t(b bad)\n'), [{ message: 'mend it' }]).split('\n');
  assert.equal(lines, [
    'a.scm:2:5: error: wrong',
    ' 2 | \t(b bad)',
    '   | \t   ^~~',
    '  note: mend it',
  ]);
});

test('wide characters take two columns', () => {
  assert.is(format(placeOf('x', '日本 x')).split('\n')[2], '   |      ^');
});

test('a long line is cut around the place', () => {
  const shown = format(placeOf('bad', `${'a '.repeat(5000)}bad${' a'.repeat(5000)}`));
  assert.ok(shown.length < 400);
  assert.match(shown, /…(a )+bad( a)+ ?…/);
});

test('only colour puts escapes in the text', () => {
  const at = placeOf('bad', '\x1b[2J bad');
  assert.not.match(format(at), '\x1b');
  assert.match(format(at, [], true), '\x1b[1;31merror:');
});

test.run();
