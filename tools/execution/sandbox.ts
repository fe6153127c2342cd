/**
 * Runs a compiled program inside this process, which is far quicker than starting one. A program
 * reaches the outside only through the name `process`, so it is given a stand-in. This keeps honest
 * programs apart; it is no defence against hostile JavaScript.
 */
import { compileFunction, createContext, Script } from 'node:vm';
import { type Ending, failure, type Outcome } from './outcome.js';
import { SandboxFiles } from './sandbox-files.js';

export interface SandboxOptions {
  /** The program's name and arguments. */
  readonly commandLine: readonly string[];
  readonly input: Uint8Array;
  readonly seconds: number;
  /** If given, the files that the program writes go here and are then removed. */
  readonly privateFolder?: string;
}

/** Only a script can be given a time limit, so the program is called from one. */
const caller = { script: new Script('task()'), context: createContext() };

export function runInSandbox(code: string, options: SandboxOptions): Outcome {
  const files = new SandboxFiles(options.input, options.privateFolder);
  const standIn = {
    __proto__: process,
    argv: [process.argv[0], ...options.commandLine],
    exitCode: 0,
    // The process does not end with the program, so an instrumented one has nothing to wait for.
    once: () => {},
    exit: () => {},
    getBuiltinModule: (name: string) => (name === 'fs' ? files : process.getBuiltinModule(name)),
  };
  let ending: Ending = 'exit';
  let exception = '';
  try {
    const program = compileFunction(code.replace(/^#!.*/, ''), ['process']);
    caller.context.task = () => program(standIn);
    caller.script.runInContext(caller.context, { timeout: Math.ceil(options.seconds * 1000) });
  } catch (error) {
    const timedOut = Object(error).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    ending = timedOut ? 'timeout' : 'crash';
    if (!timedOut) exception = `${error}\n`;
  } finally {
    caller.context.task = undefined;
    files.dispose();
  }
  if (files.overflowed) return failure('too-much-output');
  return {
    ending,
    status: ending === 'exit' ? standIn.exitCode & 0xff : 1,
    stdout: files.textOf(1),
    stderr: files.textOf(2) + exception,
  };
}
