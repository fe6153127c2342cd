/** Declares the commands that run programs several ways. Their code is loaded when one is chosen. */
import { availableParallelism } from 'node:os';
import type { Command } from 'commander';
import { addCompileOptions } from './compile-options.js';
import { examples } from './help.js';
import {
  megabytes,
  positiveNumber,
  repeated,
  seconds,
  shard,
  wholeNumber,
} from './option-values.js';

export function addComparingCommands(program: Command): void {
  const comparing = (name: string, description: string, timeout: number): Command =>
    addCompileOptions(program.command(name))
      .description(description)
      .option('--config <flags>', 'a configuration, as [NAME=]FLAGS; may be repeated', repeated)
      .option('--against <schemes>', 'guile, chez, or a command in which {} is the file', repeated)
      .option('--timeout <seconds>', 'the limit on each run', seconds, timeout)
      .option('--json', 'print the results as JSON');

  const testing = (name: string, description: string, { timeout = 60, reduceFor = 60 }): Command =>
    comparing(name, description, timeout)
      .option('--memory <megabytes>', "the limit on each run's heap", megabytes, 2048)
      .option(
        '--jobs <n>',
        'how many programs to run at once',
        positiveNumber,
        availableParallelism(),
      )
      .option('--reduce-for <seconds>', 'the limit on each reduction', seconds, reduceFor);
  const campaign = (name: string, description: string, timeout?: number): Command =>
    testing(name, description, { timeout })
      .option('--no-reduce', 'do not shrink what disagrees')
      .option('--out <folder>', 'keep each finding here as a .scm file')
      .option('--junit <file>', 'write the results as JUnit XML')
      .option('--shard <i/n>', 'do only the Ith of N parts', shard);

  campaign('diff', 'run programs under several configurations and compare')
    .argument('<paths...>', 'programs, or folders of NAME.scm with NAME.input')
    .addHelpText(
      'after',
      examples(
        'diff tests/ --against guile',
        "diff main.scm --plugin ./my-pass.mjs --config=-O1 --config '-O3 --edge-k 4'",
      ),
    )
    .action(async (paths, flags) => (await import('./diff.js')).diff(paths, flags));

  campaign('fuzz', 'compare configurations on generated programs', 5)
    .option('--seed <n>', 'which series of programs', wholeNumber, 1)
    .option('--count <n>', 'how many programs', positiveNumber, 1000)
    .option('--first <n>', 'the number of the first program', positiveNumber, 1)
    .option('--max-findings <n>', 'stop after this many disagreements', positiveNumber, 10)
    .option('--print', 'print the programs instead of checking them')
    .addHelpText(
      'after',
      examples(
        'fuzz --count 300 --plugin ./my-pass.mjs --out findings',
        'fuzz --seed 7 --count 20000 --check-facts --shard 1/4 --junit fuzz.xml',
      ),
    )
    .action(async (flags) => (await import('./fuzz.js')).fuzz(flags));

  testing('reduce', 'shrink a program that shows a disagreement, and blame a pass', {
    reduceFor: 600,
  })
    .argument('<file>', 'the program')
    .option('-o, --output <file>', 'where to write the small program', '-')
    .addHelpText('after', examples("reduce big.scm --config '-O3 --check-facts' -o small.scm"))
    .action(async (file, flags) => (await import('./diff.js')).reduce(file, flags));

  comparing('bench', 'time programs under several configurations, and beside other Schemes', 120)
    .argument('<paths...>', 'programs, or folders of NAME.scm with NAME.input and NAME.out')
    .option('--runs <n>', 'how many times to run each', positiveNumber, 5)
    .option('--net', 'leave start-up out: take the time that a program reports, or subtract it')
    .option('--count', 'also count tests, calls and allocations, in one more run')
    .option('--no-count', 'do not count, even when configurations are compared')
    .option(
      '--vary <option=values>',
      'try each value, as in edge-k=0,1,2; may be repeated',
      repeated,
    )
    .option('--ablate', 'also turn each pass off in turn')
    .option(
      '-o, --output <file>',
      'write .json, .csv, .md, .html or .svg; may be repeated',
      repeated,
    )
    .option('--resume', 'keep what the JSON output already holds, and measure the rest')
    .addHelpText(
      'after',
      examples(
        'bench samples/benchmarks --net --against guile,chez',
        "bench sort.scm --config=-O2 --config 'plain=--disable inline'",
        'bench suite --vary edge-k=0,1,2,3 --vary cfa=0cfa,1cfa -o sweep.json -o sweep.html',
        'bench suite --ablate -o ablation.json --resume',
      ),
    )
    .action(async (paths, flags) => (await import('./bench.js')).bench(paths, flags));
}
