/** Runs passes from IR text to IR text. */
import { parseProgram } from '#compiler/ir/parse.js';
import { printProgram } from '#compiler/ir/print.js';
import { Journal, PassManager } from '#compiler/pipeline/manager.js';

const settings = {
  level: 2,
  cfa: '0cfa',
  edgeK: 2,
  edgeMode: 'last',
  edgeRelevance: 'mte',
  checkFacts: false,
};

/** The text is lambdas alone, the main one first. */
export function parseLambdas(text) {
  return parseProgram({ path: 'test.ir', text: `(schemec-ir 1)\n${text}` });
}

/** The text as the printer would write it, after these passes. */
export function afterPasses(text, ...passes) {
  const program = parseLambdas(text);
  const manager = new PassManager(program, settings, { verify: true }, new Journal());
  for (const pass of passes) manager.run(pass);
  return printProgram(program);
}
