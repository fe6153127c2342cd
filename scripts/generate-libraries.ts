/** Reads the standard libraries ahead of time, and stores them as the expander decodes them. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { libraryNameOf } from '../compiler/expander/library-names.js';
import { storedText, type Encoded } from '../compiler/expander/libraries/standard-libraries.js';
import {
  headSpelling,
  textOf,
  type Constant,
  type List,
  type Syntax,
} from '../compiler/syntax/syntax.js';
import { readSource } from '../compiler/reader/index.js';
import { formatDiagnostic } from '../compiler/source/format.js';
import { Keyword } from '../runtime/keywords.js';
import { formatNumber } from '../runtime/numbers/format.js';
import { SchemeString } from '../runtime/text/string.js';
import { Char, type SchemeNumber, type Value } from '../runtime/values.js';

const folder = new URL('../../runtime/scheme/', import.meta.url);

export function generateLibraries(): void {
  const libraries: Record<string, string> = {};
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  for (const path of paths.filter((name) => name.endsWith('.sld')).sort()) {
    const forms = readForms(path);
    if (forms.length !== 1 || headSpelling(forms[0]) !== 'define-library') {
      throw new Error(`runtime/scheme/${path} must hold one define-library form`);
    }
    const { items } = forms[0] as List;
    const encoded = items.map((item) => encodeDeclaration(item, path));
    libraries[libraryNameOf(items[1])] = storedText(encoded);
  }
  for (const entry of readForms('other-names.scm')) {
    const [name, ...originals] = (entry as List).items;
    const imports = ['import', ...originals.map(encode)];
    libraries[libraryNameOf(name)] = storedText(['define-library', encode(name), imports]);
  }
  writeFileSync(
    new URL('../compiler/expander/libraries/standard-libraries.generated.js', import.meta.url),
    `export const encodedLibraries = ${JSON.stringify(libraries, undefined, 1)};\n`,
  );
}

function readForms(path: string): readonly Syntax[] {
  const text = readFileSync(new URL(path, folder), 'utf8');
  const { forms, errors } = readSource({ path: `runtime/scheme/${path}`, text });
  if (errors.length > 0) throw new Error(errors.map((error) => formatDiagnostic(error)).join('\n'));
  return forms;
}

/** Included files are not shipped, so their forms take the place of the `include`. */
function encodeDeclaration(declaration: Syntax, libraryPath: string): Encoded {
  if (headSpelling(declaration) !== 'include') return encode(declaration);
  const names = (declaration as List).items.slice(1) as Constant[];
  const paths = names.map(({ value }) =>
    posix.join(posix.dirname(libraryPath), (value as SchemeString).toString()),
  );
  return ['begin', ...paths.flatMap(readForms).map(encode)];
}

function encode(syntax: Syntax): Encoded {
  switch (syntax.kind) {
    case 'identifier':
      return textOf(syntax.name);
    case 'constant':
      return encodeConstant(syntax.value);
    case 'vector':
      return { vector: syntax.items.map(encode) };
    case 'list': {
      const items = syntax.items.map(encode);
      return syntax.tail === undefined ? items : { items, tail: encode(syntax.tail) };
    }
    case 'labelled':
      throw new Error(`${syntax.at?.file.path}: a standard library cannot use datum labels`);
  }
}

function encodeConstant(value: Value): Encoded {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (value instanceof SchemeString) return { text: value.toString() };
  if (value instanceof Keyword) return { keyword: value.keywordName };
  if (value instanceof Char) return { character: value.code };
  if (value instanceof Uint8Array) return { bytes: [...value] };
  return { number: formatNumber(value as SchemeNumber, 10) };
}
