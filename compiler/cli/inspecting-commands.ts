/** Declares the commands that show the optimizer at work. Their code is loaded when one is chosen. */
import type { Command } from 'commander';
import { addCompileOptions, addInspectionOptions } from './compile-options.js';
import { examples } from './help.js';

export function addInspectingCommands(program: Command): void {
  addInspectionOptions(addCompileOptions(program.command('opt')))
    .description('run passes from IR text to IR text')
    .argument('<file>', 'what --emit cps or --emit ssa printed, or - for standard input')
    .option('-o, --output <file>', 'where to write', '-')
    .addHelpText(
      'after',
      examples(
        'build --emit cps main.scm -o main.ir',
        'opt main.ir --passes shrink,contify --print-changed',
      ),
    )
    .action(async (file, flags) => (await import('./opt.js')).opt(file, flags));
}
