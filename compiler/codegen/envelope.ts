/**
 * The text around a program's one function: its imports and exports, as a script or an ES module.
 * Names out here have a `$`, so that nothing within the function hides them or is hidden.
 */
import type { CoreProgram } from '../expander/core.js';
import type { Format } from '../options.js';
import { spellingOf } from '../spelling.js';
import { camelCase, exportNames, exportSpelling, isIdentifierName } from './export-names.js';
import * as js from './syntax.js';

export interface Envelope {
  readonly opening: string;
  /** Goes within the function, before the program starts. */
  readonly imports: string;
  readonly closing: string;
  /** What `imports` calls. */
  readonly runtimeNames: readonly string[];
}

const quote = (text: string): string => js.text(text).raw!;

/** `mayWait` says that a library's function may return a promise of its exports. */
export function envelopeOf(core: CoreProgram, format: Format, mayWait: boolean): Envelope {
  const { foreignImports = new Map<string, never>(), library } = core;
  const specifiers = [...new Set([...foreignImports.values()].map(({ specifier }) => specifier))];
  const modules = specifiers.map((_, i) => `$module${i + 1}`);
  const getters = [...foreignImports].map(([key, { specifier, name }]) => {
    const member = isIdentifierName(name) ? `.${name}` : `[${quote(name)}]`;
    return `  ${quote(key)}: () => ${modules[specifiers.indexOf(specifier)]}${member},\n`;
  });
  const calls = new Map<string, string>();
  if (getters.length > 0) calls.set('useImports', `{\n${getters.join('')}}`);

  const before: string[] = [];
  const after: string[] = [];
  if (format === 'esm') {
    before.push(...modules.map((name, i) => `import * as ${name} from ${quote(specifiers[i])};\n`));
  }
  const isDeferred = format === 'script' && (modules.length > 0 || mayWait);
  if (isDeferred) {
    const loads = modules.map(
      (name, i) => `const ${name} = await import(${quote(specifiers[i])});\n`,
    );
    before.push('(async function () {\n', ...loads);
  }
  if (library !== undefined) {
    const locals = library.exports.map(({ name }, i) => `${spellingOf(name)}$export${i + 1}`);
    const spellings = exportNames(library);
    const then = format === 'esm' ? spellings.findIndex((each) => each.includes('then')) : -1;
    const names = spellings.flatMap((each, i) =>
      each.map((name) => [i === then && name === 'then' ? '$then' : locals[i], name]),
    );
    if (then >= 0) {
      before.push('let $then;\n');
      calls.set('useThenExport', `${then}, (value) => { $then = value; }`);
    }
    if (format === 'script') before.push('{\n');
    before.push(`const [${locals.join(', ')}] = ${mayWait ? 'await ' : ''}`);
    if (format === 'esm') {
      const clauses = names.map(([local, name]) => `  ${local} as ${exportSpelling(name)},\n`);
      after.push(`export {\n${clauses.join('')}};\n`);
    } else {
      const properties = names.map(([local, name]) => `  [${quote(name)}]: ${local},\n`);
      after.push(
        `globalThis[${quote(camelCase(library.name))}] = {\n${properties.join('')}};\n}\n`,
      );
    }
  }
  if (isDeferred) after.push('})();\n');
  return {
    opening: `${before.join('')}(function () {\n"use strict";\n`,
    imports: [...calls].map(([name, args]) => `${name}(${args});\n`).join(''),
    runtimeNames: [...calls.keys()],
    closing: `})();\n${after.join('')}`,
  };
}
