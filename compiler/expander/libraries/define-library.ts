/** Sorts the declarations of a `define-library` into its imports, its exports and its body. */
import { CompileError } from '../../source/diagnostic.js';
import { identifierOf, itemsOf, operandsOf } from '../../syntax/shapes.js';
import { headSpelling, textOf, type List, type Syntax } from '../../syntax/syntax.js';
import type { Expander } from '../expander.js';
import { chosenForms } from '../features.js';
import { includedForms } from '../files/inclusion.js';
import { libraryNameOf } from '../library-names.js';
import type { Export, LibraryDeclarations, LibraryForm } from './library-form.js';

const usage = '(name …) declaration …';

export const defineLibrary: LibraryForm = {
  keyword: 'define-library',
  extensions: ['.sld', '.sls', '.scm'],
  nameOf: (library) => libraryNameOf(operandsOf(library, usage, 1)[0]),
  declarationsOf,
};

function declarationsOf(library: List, expander: Expander): LibraryDeclarations {
  const imports: Syntax[][] = [];
  const exports: Syntax[][] = [];
  const body: Syntax[][] = [];
  const pending = operandsOf(library, usage, 1).slice(1).reverse();
  const insert = (forms: readonly Syntax[]): void => {
    for (const form of forms.toReversed()) pending.push(form);
  };
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    expander.budget.spend(1, next.at);
    const form = next as List;
    const keyword = headSpelling(next);
    switch (keyword) {
      case 'import':
        imports.push(operandsOf(form, 'import-set …', 0));
        break;
      case 'export':
        exports.push(operandsOf(form, 'name …', 0));
        break;
      case 'begin':
        body.push(operandsOf(form, 'form …', 0));
        break;
      case 'include':
      case 'include-ci':
        body.push(includedForms(form, keyword === 'include-ci', expander));
        break;
      case 'include-library-declarations':
        insert(includedForms(form, false, expander));
        break;
      case 'cond-expand':
        insert(chosenForms(form, expander));
        break;
      default:
        throw new CompileError('expected export, import, begin, include or cond-expand', next.at, [
          { message: "a library's definitions go inside (begin …)" },
        ]);
    }
  }
  return { imports: imports.flat(), exports: exports.flat().map(exportOf), body: body.flat() };
}

function exportOf(syntax: Syntax): Export {
  const expected = 'a name or (rename internal external)';
  const renames = headSpelling(syntax) === 'rename';
  const [, internal, external] = renames
    ? itemsOf(syntax, expected, 3, 3)
    : [syntax, syntax, syntax];
  return {
    internal: identifierOf(internal, expected),
    external: textOf(identifierOf(external, expected).name),
  };
}
