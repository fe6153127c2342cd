/** From the IR to one self-contained JavaScript file. */
import type * as es from 'estree';
import { defaultLimits } from '../default-limits.js';
import type { CoreProgram } from '../expander/core.js';
import type { Program } from '../ir/program.js';
import { linkRuntime } from '../link/linker.js';
import type { PreparedUnit } from '../link/prepared/unit.js';
import type { CompileOptions } from '../options.js';
import { declarationsOf } from './declarations.js';
import { envelopeOf } from './envelope.js';
import { FunctionGroup } from './functions.js';
import { Module } from './module.js';
import { Printer, type Mapping } from './printer.js';
import { backtraceTable, siteTable } from './site-tables.js';
import { largestFrames, unchargedStack } from './stack.js';
import * as js from './syntax.js';

export interface Output {
  readonly code: string;
  /** Empty unless the options ask for positions. */
  readonly mappings: readonly Mapping[];
  readonly types: string | undefined;
}

export function generate(program: Program, core: CoreProgram, options: CompileOptions): Output {
  const maps = Boolean(options.sourceMap || options.backtrace);
  const module = new Module(program, options.checkFacts ?? false, maps);
  const functions = printFunctions(module, new Printer(maps));
  const body = declarationsIn(module);
  const units = module.runtimeNames.has('preparedUnit') ? carry(core.prepared!, module) : '';
  const { library } = core;
  const start = module.runtime(starterOf(module, core));
  const tracing = options.backtrace ? module.runtime('enableBacktraces') : undefined;
  const mayWait =
    library !== undefined && module.runtimeNames.has('waitFor') && module.spendsFuel(program.main);
  const format = options.format ?? (library ? 'esm' : 'script');
  const { opening, imports, closing, runtimeNames } = envelopeOf(core, format, mayWait);
  for (const name of runtimeNames) module.runtime(name);

  const limits = limitsOf(module, options);

  const printer = new Printer(maps);
  const runtime = linkRuntime(module.runtimeNames, (name) => module.mayCall(name));
  printer.write(`${opening}// The runtime\n${runtime}${units}\n\n// The program\n${imports}`);
  printer.print(body);
  printer.append(functions);
  if (tracing) {
    printer.print([js.perform(js.call(tracing, [backtraceTable(module, printer.mappings, core)]))]);
  }
  const main = module.statics.get(program.main) as es.Identifier;
  const run = js.call(start, [main, siteTable(module, options.nameFile), limits]);
  printer.print([library ? js.returning(run) : js.perform(run)]);
  printer.write(closing);
  const types = library && format === 'esm' ? declarationsOf(core, library) : undefined;
  return { code: printer.text, mappings: printer.mappings, types };
}

/** For a program that others carry along. */
export function generateUnit(
  program: Program,
): Pick<PreparedUnit, 'text' | 'imports' | 'frameSizes'> {
  const module = new Module(program, false, false, 'twin');
  const functions = printFunctions(module, new Printer(false));
  const printer = new Printer(false);
  printer.print(declarationsIn(module));
  printer.append(functions);
  printer.print([js.returning(module.statics.get(program.main)!)]);
  const frameSizes = largestFrames(module.frameSizes);
  return { text: printer.text, imports: [...module.runtimeNames], frameSizes };
}

/** Each is printed at once, since its tree is many times the size of its text. */
function printFunctions(module: Module, printer: Printer): Printer {
  const writeGroup = (fill: (group: FunctionGroup) => void): void => {
    const group = new FunctionGroup(module);
    fill(group);
    printer.print(group.declarations);
  };
  for (const [lambda, name] of module.statics) writeGroup((group) => group.addStatic(lambda, name));
  for (const factory of [...module.factories.values()].flat()) {
    writeGroup((group) => group.addFactory(factory));
  }
  return printer;
}

/** What the functions have asked for. */
function declarationsIn(module: Module): es.Statement[] {
  const classes = module.records.definitions(
    (type) => module.literals.reference(type),
    (name) => module.runtime(name),
  );
  return [
    ...module.literals.definitions(),
    ...classes,
    ...js.declare('var', [...module.globals.values()]),
  ];
}

function carry(units: readonly PreparedUnit[], module: Module): string {
  for (const { imports, frameSizes } of units) {
    for (const name of imports) module.runtime(name);
    module.frameSizes.push(...frameSizes);
  }
  const functions = units.map(({ text }) => `function () {\n${text}}`).join(', ');
  return `\n// The libraries of eval\n${module.runtime('usePreparedUnits').name}([${functions}]);\n`;
}

function starterOf(module: Module, core: CoreProgram): string {
  if (core.library !== undefined) return 'runLibrary';
  return module.runtimeNames.has('openBoundary') ? 'runWithBoundary' : 'runProgram';
}

function limitsOf(module: Module, options: CompileOptions): es.Expression {
  const budget = js.number(options.stackBudget ?? defaultLimits.stackBudget);
  const uncharged = js.number(unchargedStack(module.frameSizes));
  const needsBudget = module.program.lambdas.some((lambda) => module.spendsFuel(lambda));
  return js.object({
    stackBudget: needsBudget ? js.call(module.runtime('fitToStack'), [budget, uncharged]) : budget,
    maxDepth: js.number(options.maxDepth ?? defaultLimits.maxDepth),
  });
}
