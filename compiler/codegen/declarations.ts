/** The TypeScript declarations of a library: what is a procedure, and which arguments it takes. */
import { SchemeString } from '../../runtime/text/string.js';
import { Flonum } from '../../runtime/values.js';
import type { CoreProgram, CoreVariable, EntryLibrary, Expression } from '../expander/core.js';
import type { Formals } from '../expander/build.js';
import { camelCase, exportNames, exportSpelling } from './export-names.js';
import { Names } from './names.js';

export function declarationsOf({ forms }: CoreProgram, library: EntryLibrary): string {
  const definitions = new Map<CoreVariable, Expression>();
  for (const form of forms) {
    if (form.kind !== 'define' || form.variable.assigned) continue;
    const { variable, value } = form;
    definitions.set(
      variable,
      (value.kind === 'reference' && definitions.get(value.variable)) || value,
    );
  }
  const locals = new Names();
  const lines = exportNames(library).flatMap((names, i) => {
    const { name, value } = library.exports[i];
    const local = locals.fresh(camelCase(name)).name;
    const meaning = (value.kind === 'reference' && definitions.get(value.variable)) || value;
    const clauses = names.map((each) =>
      each === local ? each : `${local} as ${exportSpelling(each)}`,
    );
    return [...declare(local, meaning), `export { ${clauses.join(', ')} };`];
  });
  return [...lines, 'export {};\n'].join('\n');
}

/** Results are `any`, since Scheme declares no types and `unknown` would need a cast at each call. */
function declare(name: string, value: Expression): string[] {
  const signature = (formals: Formals): string =>
    `declare function ${name}(${parameterList(formals)}): any;`;
  if (value.kind === 'lambda') return [signature(value)];
  if (value.kind === 'case-lambda' && value.clauses.length > 0) return value.clauses.map(signature);
  return [`declare const ${name}: ${typeOfConstant(value)};`];
}

function parameterList({ parameters, rest }: Formals): string {
  const names = new Names();
  const spell = ({ name }: CoreVariable): string => names.fresh(camelCase(name) || 'value').name;
  const required = parameters.map((parameter) => `${spell(parameter)}: unknown`);
  return [...required, ...(rest ? [`...${spell(rest)}: unknown[]`] : [])].join(', ');
}

function typeOfConstant(expression: Expression): string {
  if (expression.kind !== 'literal') return 'any';
  const { value } = expression;
  if (value instanceof Flonum) return 'number';
  if (value instanceof SchemeString) return 'string';
  if (value instanceof Uint8Array) return 'Uint8Array';
  return ['number', 'bigint', 'boolean'].includes(typeof value) ? typeof value : 'any';
}
