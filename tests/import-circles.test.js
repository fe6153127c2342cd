/** Files that import each other in a circle can only be understood together, so circles stay small. */
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { stronglyConnectedComponents } from '#compiler/ir/components.js';
import { folderWith, repository } from './support/cli.js';

const mostFiles = 5;

/** Imports of types count, as do re-exports and `import()`. */
function largeCirclesIn(folder) {
  const files = ts.sys.readDirectory(folder, ['.ts'], ['dist', '**/node_modules']);
  assert.ok(files.length > mostFiles);
  const known = new Set(files.map((file) => join(file)));
  const importsOf = (file) =>
    ts
      .preProcessFile(ts.sys.readFile(file))
      .importedFiles.map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')))
      .filter((path) => known.has(path));
  return stronglyConnectedComponents(known, importsOf)
    .filter((circle) => circle.length > mostFiles)
    .map((circle) => circle.map((file) => relative(folder, file)).sort());
}

test(`no more than ${mostFiles} source files import each other in a circle`, () => {
  assert.equal(largeCirclesIn(repository), []);
});

test('a circle is found whatever kind of import closes it', () => {
  const files = {
    'a.ts': "import { b } from './b.js';",
    'b.ts': "import type { C } from './c.js';",
    'c.ts': "export * from './d.js';",
    'd.ts': "export type { E } from './e.js';",
    'e.ts': "await import('./f.js');",
    'f.ts': "type A = import('./a.js').A;",
  };
  assert.equal(largeCirclesIn(folderWith(files)), [Object.keys(files)]);
});

test.run();
