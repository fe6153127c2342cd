/** Declares the commands that run programs several ways. Their code is loaded when one is chosen. */
import type { Command } from 'commander';
import { addCompileOptions } from './compile-options.js';
import { examples } from './help.js';
import { positiveNumber, repeated, seconds } from './option-values.js';

export function addComparingCommands(program: Command): void {
  const comparing = (name: string, description: string, timeout: number): Command =>
    addCompileOptions(program.command(name))
      .description(description)
      .option('--config <flags>', 'a configuration, as [NAME=]FLAGS; may be repeated', repeated)
      .option('--against <schemes>', 'guile, chez, or a command in which {} is the file', repeated)
      .option('--timeout <seconds>', 'the limit on each run', seconds, timeout)
      .option('--json', 'print the results as JSON');

  comparing('bench', 'time programs under several configurations, and beside other Schemes', 120)
    .argument('<paths...>', 'programs, or folders of NAME.scm with NAME.input and NAME.out')
    .option('--runs <n>', 'how many times to run each', positiveNumber, 5)
    .option('-o, --output <file>', 'write the results as JSON here too')
    .addHelpText(
      'after',
      examples(
        'bench samples/benchmarks --against guile,chez',
        "bench sort.scm --config=-O2 --config 'plain=--disable inline'",
      ),
    )
    .action(async (paths, flags) => (await import('./bench.js')).bench(paths, flags));
}
