/** Compiles the evaluator and the libraries that it sees: see compiler/link/prepared/unit.ts. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generateUnit } from '../compiler/codegen/generate.js';
import { encodedLibraries } from '../compiler/expander/libraries/standard-libraries.generated.js';
import type { Program } from '../compiler/ir/program.js';
import { unitSource, type Contents } from '../compiler/link/prepared/unit-source.js';
import type { PreparedUnit } from '../compiler/link/prepared/unit.js';
import type { CompileOptions } from '../compiler/options.js';
import { Compilation } from '../compiler/pipeline/compilation.js';
import { primitiveNamed } from '../compiler/primitives/table.js';
import { formatDiagnostic } from '../compiler/source/format.js';
import { builtInPipeline } from '../passes/pipeline.js';
import { digestOf } from '../tools/cli/cache-folder.js';
import { withEngineTuned } from '../tools/cli/engine.js';

interface Plan {
  readonly contents: Contents;
  /** The imports of a program that needs them. */
  readonly imports: string;
  readonly options: CompileOptions;
}

/** These passes choose representations for a whole program, which is not theirs to do here. */
const thorough: CompileOptions = { disable: ['dispatch', 'pack-floats', 'floats'] };

/** A primitive as a procedure is a few checks and one operation, and gains nothing from the rest. */
const quick: CompileOptions = { passes: ['direct-calls', 'bounded-calls'] };

/** Each adds to the time of the package build, so only the commonest libraries are here. */
const plans: readonly Plan[] = [
  { contents: 'primitives', imports: '', options: quick },
  { contents: 'libraries', imports: '(schemec splice)', options: thorough },
  // The prompt can reach every library, and so every primitive.
  { contents: 'primitives', imports: '(schemec prompt)', options: quick },
  { contents: 'libraries', imports: '(srfi 1)', options: thorough },
  { contents: 'libraries', imports: '(srfi 69)', options: thorough },
  {
    contents: 'libraries',
    imports: '(rnrs base) (rnrs conditions) (schemec records)',
    options: thorough,
  },
];

const built = fileURLToPath(new URL('../', import.meta.url));
const target = join(built, 'compiler/link/prepared/units.generated.js');

/** This is most of the package build, so it is not done again while its inputs are the same. */
export async function generatePrepared(): Promise<void> {
  const heading = `// ${digestOfInputs()}\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(heading)) return;
  const units: PreparedUnit[] = [];
  await withEngineTuned(Object.values(encodedLibraries).join(''), async () => {
    for (const plan of plans) units.push(await prepare(plan, units));
  });
  writeFileSync(target, `${heading}export const preparedUnits = ${JSON.stringify(units)};\n`);
}

/** The libraries' text is among the compiler's generated modules. */
function digestOfInputs(): string {
  const modules = ['compiler', 'passes', 'runtime']
    .flatMap((folder) => readdirSync(join(built, folder), { recursive: true, withFileTypes: true }))
    .map(({ parentPath, name }) => join(parentPath, name))
    .filter((path) => path.endsWith('.js') && path !== target);
  const paths = [fileURLToPath(import.meta.url), ...modules.sort()];
  return digestOf(...paths.map((path) => readFileSync(path)));
}

async function prepare(
  { contents, imports, options }: Plan,
  earlier: readonly PreparedUnit[],
): Promise<PreparedUnit> {
  const source = `(import ${imports} (prefix (scheme eval) r7:)) (r7:environment)`;
  const compilation = new Compilation(source, options, builtInPipeline);
  const passes = await compilation.load(compilation.passes);
  const unit = compilation.attempt((whole) => {
    const { core, ...description } = unitSource(whole, contents, earlier);
    const { program, manager } = compilation.lower(core);
    for (const pass of passes) manager.run(pass);
    expectPackedVectors(program);
    return { ...description, ...generateUnit(program) };
  });
  if (unit !== undefined) return unit;
  throw new Error(compilation.diagnostics.map((each) => formatDiagnostic(each)).join('\n'));
}

/** The program may have packed any vector that it hands over. */
function expectPackedVectors({ lambdas }: Program): void {
  const packed: Record<string, string> = {
    'vector-ref': '%packed-ref',
    'vector-set!': '%packed-set!',
  };
  for (const term of lambdas.flatMap((lambda) => lambda.terms())) {
    if (term.kind !== 'operation' || !Object.hasOwn(packed, term.primitive.name)) continue;
    term.primitive = primitiveNamed(packed[term.primitive.name]);
  }
}
