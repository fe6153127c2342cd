/** Compiles the evaluator and the libraries that it sees: see compiler/link/prepared/unit.ts. */
import { writeFileSync } from 'node:fs';
import { generateUnit } from '../compiler/codegen/generate.js';
import type { Program } from '../compiler/ir/program.js';
import { unitSource } from '../compiler/link/prepared/unit-source.js';
import type { PreparedUnit } from '../compiler/link/prepared/unit.js';
import type { CompileOptions } from '../compiler/options.js';
import { Compilation } from '../compiler/pipeline/compilation.js';
import { primitiveNamed } from '../compiler/primitives/table.js';
import { formatDiagnostic } from '../compiler/source/format.js';
import { builtInPipeline } from '../passes/pipeline.js';

/** What each unit imports. A program carries the units up to the last that it has a library of. */
const unitImports = ['(scheme base)'];

/** These passes choose representations for a whole program, which is not theirs to do here. */
const options: CompileOptions = { disable: ['dispatch', 'pack-floats', 'floats'] };

export async function generatePrepared(): Promise<void> {
  const units: PreparedUnit[] = [];
  for (const imports of unitImports) units.push(await prepare(imports, units));
  writeFileSync(
    new URL('../compiler/link/prepared/units.generated.js', import.meta.url),
    `export const preparedUnits = ${JSON.stringify(units)};\n`,
  );
}

async function prepare(imports: string, earlier: readonly PreparedUnit[]): Promise<PreparedUnit> {
  const source = `(import ${imports} (prefix (scheme eval) r7:)) (r7:environment)`;
  const compilation = new Compilation(source, options, builtInPipeline);
  const passes = await compilation.load(compilation.passes);
  const unit = compilation.attempt((whole) => {
    const { core, libraries, primitives } = unitSource(whole, [...earlier]);
    const { program, manager } = compilation.lower(core);
    for (const pass of passes) manager.run(pass);
    expectPackedVectors(program);
    return { libraries, primitives, ...generateUnit(program) };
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
