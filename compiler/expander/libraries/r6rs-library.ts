/** R6RS's `library`: a name with a version, the exports, the imports, and then the body. */
import { CompileError } from '../../source/diagnostic.js';
import { identifierOf, itemsOf, operandsOf } from '../../syntax/shapes.js';
import { headSpelling, textOf, type List, type Syntax } from '../../syntax/syntax.js';
import { libraryNameOf } from '../library-names.js';
import type { Export, LibraryDeclarations, LibraryForm } from './library-form.js';

const usage = '(name …) (export …) (import …) body …';

export const r6rsLibrary: LibraryForm = {
  keyword: 'library',
  extensions: ['.schemec.sls', '.sls', '.ss', '.scm'],
  nameOf: (library) => libraryNameOf(operandsOf(library, usage, 1)[0]),
  declarationsOf,
};

function declarationsOf(library: List): LibraryDeclarations {
  const [, exports, imports, ...body] = operandsOf(library, usage, 3);
  return {
    exports: clause(exports, 'export').flatMap(exportsOf),
    imports: clause(imports, 'import'),
    body,
  };
}

function clause(syntax: Syntax, keyword: string): Syntax[] {
  if (headSpelling(syntax) === keyword) return operandsOf(syntax as List, '…', 0);
  throw new CompileError(`expected (${keyword} …)`, syntax.at, [
    { message: `write (library ${usage})` },
  ]);
}

function exportsOf(syntax: Syntax): Export[] {
  const expected = 'a name or (rename (internal external) …)';
  const pairs =
    headSpelling(syntax) === 'rename'
      ? itemsOf(syntax, expected)
          .slice(1)
          .map((pair) => itemsOf(pair, '(internal external)', 2, 2))
      : [[syntax, syntax]];
  return pairs.map(([internal, external]) => ({
    internal: identifierOf(internal, expected),
    external: textOf(identifierOf(external, expected).name),
  }));
}
