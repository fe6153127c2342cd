/** Guile's `use-modules` and `define-module`, rewritten as imports and libraries. */
import { Keyword } from '../../../runtime/keywords.js';
import { CompileError } from '../../source/diagnostic.js';
import { guileHeader } from '../../source/guile-header.js';
import { identifierOf, itemsOf, operandsOf } from '../../syntax/shapes.js';
import {
  headSpelling,
  identifier,
  list,
  spelling,
  type List,
  type Syntax,
} from '../../syntax/syntax.js';
import type { At } from '../build.js';
import { libraryNameOf } from '../library-names.js';

function formOf(at: At, ...items: (Syntax | string)[]): List {
  return list(
    items.map((item) => (typeof item === 'string' ? identifier(item, at) : item)),
    at,
  );
}

/** The `#:option value` pairs of a form. */
function optionsIn(items: readonly Syntax[], known: readonly string[]): [string, Syntax][] {
  const options: [string, Syntax][] = [];
  for (let i = 0; i < items.length; i += 2) {
    const item = items[i];
    const isKeyword = item.kind === 'constant' && item.value instanceof Keyword;
    const name = isKeyword
      ? (item.value as Keyword).keywordName
      : spelling(item)?.replace(/^:/, '');
    if (name === undefined || !known.includes(name) || i + 1 === items.length) {
      const choices = known.map((each) => `#:${each}`).join(', ');
      throw new CompileError(
        `of Guile's options, schemec takes only ${choices}, each with a value`,
        item.at,
      );
    }
    options.push([name, items[i + 1]]);
  }
  return options;
}

/** Each is `name` or `(old . new)`, and becomes `(old new)`. */
function renamings(names: Syntax): List[] {
  return itemsOf(names, 'a list of names', 0).map((name) => {
    const isPair = name.kind === 'list' && name.items.length === 1 && name.tail !== undefined;
    const pair = isPair ? [name.items[0], name.tail!] : [name, name];
    return list(
      pair.map((each) => identifierOf(each, 'a name or (old . new)')),
      name.at,
    );
  });
}

function importSetOf(specification: Syntax): Syntax {
  const { at } = specification;
  const [module, ...rest] = itemsOf(specification, 'a module, such as (ice-9 match)', 1);
  if (module.kind !== 'list') return specification;
  const options = new Map(optionsIn(rest, ['select', 'hide', 'prefix', 'renamer']));
  const [select, hide, renamer] = ['select', 'hide', 'renamer'].map((name) => options.get(name));
  const prefix = renamer ? prefixOf(renamer) : options.get('prefix');
  let set: Syntax = module;
  if (hide) set = formOf(at, 'except', set, ...itemsOf(hide, 'a list of names', 0));
  if (select) {
    const pairs = renamings(select);
    set = formOf(
      at,
      'rename',
      formOf(at, 'only', set, ...pairs.map(({ items }) => items[0])),
      ...pairs,
    );
  }
  return prefix ? formOf(at, 'prefix', set, prefix) : set;
}

function prefixOf(renamer: Syntax): Syntax {
  const operand = headSpelling(renamer) === 'symbol-prefix-proc' && (renamer as List).items.at(1);
  if (operand && headSpelling(operand) === 'quote')
    return operandsOf(operand as List, 'prefix', 1, 1)[0];
  throw new CompileError(
    "the only renamer that schemec takes is (symbol-prefix-proc 'prefix)",
    renamer.at,
  );
}

const exportOptions = ['export', 'export-syntax', 're-export', 'replace'];

function moduleOptions(form: List): [string, Syntax][] {
  const options = operandsOf(form, '(name …) option …', 1).slice(1);
  return optionsIn(options, ['use-module', ...exportOptions, 'declarative?']);
}

/** The `import` that a form amounts to, if it is `use-modules` or `define-module`. */
export function guileImport(form: Syntax): List | undefined {
  const keyword = headSpelling(form);
  if (keyword !== 'use-modules' && keyword !== 'define-module') return undefined;
  const used =
    keyword === 'use-modules'
      ? operandsOf(form as List, 'module …', 0)
      : moduleOptions(form as List).flatMap(([name, value]) =>
          name === 'use-module' ? [value] : [],
        );
  return formOf(form.at, 'import', ...used.map(importSetOf));
}

function definedName(form: Syntax): Syntax | undefined {
  let target = /^def/.test(headSpelling(form) ?? '') ? (form as List).items.at(1) : undefined;
  while (target?.kind === 'list') target = target.items.at(0);
  return target;
}

export function moduleNameOf(forms: readonly Syntax[]): string | undefined {
  const isModule = forms.length > 0 && headSpelling(forms[0]) === 'define-module';
  return isModule ? libraryNameOf(operandsOf(forms[0] as List, '(name …)', 1)[0]) : undefined;
}

/** A file that opens with `define-module` is one library. Any other is left as it is. */
export function asLibraryForms(forms: readonly Syntax[]): readonly Syntax[] {
  if (moduleNameOf(forms) === undefined) return forms;
  const { at, items } = forms[0] as List;
  const imports: Syntax[] = [formOf(at, 'schemec', 'guile')];
  const exports = moduleOptions(forms[0] as List).flatMap(([name, value]) =>
    exportOptions.includes(name) ? renamings(value) : [],
  );
  const body: Syntax[] = [];
  for (const form of forms) {
    const keyword = headSpelling(form) ?? '';
    const imported = guileImport(form);
    if (imported) imports.push(...imported.items.slice(1));
    else if (exportOptions.includes(keyword))
      exports.push(...renamings(list((form as List).items.slice(1), form.at)));
    else body.push(form);
    const name = /^define\*?-public$/.test(keyword) ? definedName(form) : undefined;
    if (name) exports.push(list([name, name], name.at));
  }
  const exported = formOf(at, 'export', list([identifier('rename', at), ...exports], at));
  const head = formOf(
    at,
    'library',
    items[1],
    exported,
    list([identifier('import', at), ...imports], at),
  );
  return [list([...head.items, ...body], at)];
}

/**
 * If the file is a Guile script, its forms, after an import of Guile's core, and with a call of the
 * entry point that its header names by `-e`.
 */
export function asGuileScript(forms: readonly Syntax[]): Syntax[] | undefined {
  const at = forms.at(0)?.at;
  const header = at && guileHeader(at.file.text);
  const has = (keyword: string): boolean =>
    forms.some((form) => headSpelling(form) === keyword) &&
    !forms.some((form) => spelling(definedName(form)) === keyword);
  if (!(has('use-modules') || has('define-module') || (header && !has('import')))) return undefined;
  const entry = header && /\s-e\s+["']?(?:\(@@? \([^)]*\) )?([^\s()"']+)/.exec(header)?.[1];
  const namesModule = header && /\s-e\s+["']?\([^@]/.test(header);
  const main = namesModule ? 'main' : entry;
  const start = main ? [formOf(at, main, formOf(at, 'command-line'))] : [];
  return [formOf(at, 'import', formOf(at, 'schemec', 'guile')), ...forms, ...start];
}
