/** The `schemec` command: picks a subcommand, and turns any failure into a message and a status. */
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { addComparingCommands } from './comparing-commands.js';
import { addCompilingCommands } from './compiling-commands.js';
import { examples } from './help.js';
import { addInspectingCommands } from './inspecting-commands.js';
import { printError, printIfExpected, write } from './terminal.js';

function makeProgram(): Command {
  const manifest = readFileSync(new URL('../../../package.json', import.meta.url), 'utf8');
  const { description, version } = JSON.parse(manifest) as Record<string, string>;
  const program = new Command('schemec')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: write, outputError: (text, print) => print(`schemec: ${text}`) })
    .addHelpText('after', examples('run hello.scm', 'build hello.scm -o hello.js', 'help build'));
  addCompilingCommands(program);
  addInspectingCommands(program);
  addComparingCommands(program);
  return program;
}

/** Prints what went wrong, and gives the exit status. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (printIfExpected(error)) return error instanceof UsageError ? 2 : 1;
  if (error instanceof Error && process.env.SCHEMEC_TRACE) {
    printError(error.stack ?? error.message);
  } else {
    printError(`schemec: internal error: ${error instanceof Error ? error.message : error}`);
    printError('Set SCHEMEC_TRACE=1 to see where.');
  }
  return 1;
}

async function main(): Promise<void> {
  try {
    await makeProgram().parseAsync();
  } catch (error) {
    process.exitCode = report(error);
  }
}

export const finished = main();
