/** Writes out, as functions, the primitives that the code of macros may call: see compiler/sandbox/. */
import { writeFileSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Template } from '../compiler/codegen/template.js';
import { wholeOf, type LinkIndex } from '../compiler/link/link-index.js';
import { dispatchPrimitives } from '../compiler/primitives/entries/dispatch.js';
import { doublePrimitives } from '../compiler/primitives/entries/doubles.js';
import { evalPrimitives } from '../compiler/primitives/entries/eval.js';
import { interopPrimitives } from '../compiler/primitives/entries/interop.js';
import { packingPrimitives } from '../compiler/primitives/entries/packing.js';
import { systemPrimitives } from '../compiler/primitives/entries/system.js';
import type { Primitive } from '../compiler/primitives/primitive.js';
import { primitives } from '../compiler/primitives/table.js';
import { runtimeModules } from './generate-runtime-index.js';

/** Those that reach beyond the program, and those that only passes bring in. */
const withheld = new Set([
  ...[...systemPrimitives, ...interopPrimitives, ...evalPrimitives],
  ...[...dispatchPrimitives, ...doublePrimitives, ...packingPrimitives],
]);

/** A primitive is withheld too if any code that it reaches has one of these. */
const outside =
  /\b(process|globalThis|performance|console|Date|Function|Math\.random|new ProgramExit|eval\()/;

/** The sandbox sets the current ports and opens no descriptor, so these never get that far. */
const unreached = /^(current(Input|Output|Error)Port|closeDescriptor)$/;

export async function generateSandbox(index: LinkIndex): Promise<void> {
  const target = fileURLToPath(
    new URL('../compiler/sandbox/primitives.generated.js', import.meta.url),
  );
  const tainted = namesThatReachOutside(index);
  const used = new Set<string>();
  const entries = [...primitives.values()].flatMap((primitive) => {
    const js = primitive.js.replaceAll('callSite = $site', '0');
    const { names, holes } = new Template(js);
    const isSafe = !outside.test(js) && ![...names].some((name) => tainted.has(name));
    if (withheld.has(primitive) || /^%(js-|.*:)/.test(primitive.name) || !isSafe) return [];
    for (const name of names) used.add(name);
    return `  [${JSON.stringify(primitive.name)}, ${functionOf(primitive, js, holes)}],\n`;
  });

  let imports = '';
  for (const path of runtimeModules()) {
    const exported = Object.keys((await import(pathToFileURL(path).href)) as object);
    const names = exported.filter((name) => used.delete(name));
    const specifier = relative(dirname(target), path).replaceAll(sep, '/');
    if (names.length > 0) imports += `import { ${names.join(', ')} } from '${specifier}';\n`;
  }
  writeFileSync(target, `${imports}export const safePrimitives = () => [\n${entries.join('')}];\n`);
}

function functionOf(
  { parameters }: Primitive,
  js: string,
  holes: ReadonlyMap<string, number>,
): string {
  const values: Record<string, string> = {
    $rest: `$all.slice(${parameters.length})`,
    $t: 'undefined',
    $fuel: 'Infinity',
    $site: '0',
  };
  const locals = [...holes.keys()].map(
    (hole) => `${hole} = ${values[hole] ?? `$all[${hole.slice(1)}]`}`,
  );
  return locals.length === 0
    ? `() => (${js})`
    : `($all) => { let ${locals.join(', ')}; return (${js}); }`;
}

function namesThatReachOutside({ declarations, exports }: LinkIndex): Set<string> {
  const harmless = exports.filter(([name]) => unreached.test(name)).map(([, place]) => place);
  const wholes = declarations.map(wholeOf);
  const tainted = new Set<number>();
  for (let size = -1; size < tainted.size;) {
    size = tainted.size;
    wholes.forEach(({ text, uses }, place) => {
      if (harmless.includes(place) || tainted.has(place)) return;
      if (uses.some((used) => tainted.has(used)) || outside.test(text)) tainted.add(place);
    });
  }
  return new Set(exports.filter(([, place]) => tainted.has(place)).map(([name]) => name));
}
