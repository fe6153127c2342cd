/** Declares the commands that compile one program. Their code is loaded when one is chosen. */
import { Option, type Command } from 'commander';
import { addCompileOptions, addInspectionOptions } from './compile-options.js';
import { examples } from './help.js';
import { commaList, repeated, seconds, wholeNumber } from './option-values.js';

export function addCompilingCommands(program: Command): void {
  const compiling = (name: string, description: string): Command =>
    addInspectionOptions(addCompileOptions(program.command(name)))
      .description(description)
      .argument('<file>', 'a Scheme program, or - for standard input');

  compiling('build', 'write one self-contained JavaScript file')
    .option('-o, --output <file>', 'where to write, or - (default: FILE with .js)')
    .addOption(
      new Option('--format <format>', 'default: script for a program, esm for a library').choices([
        'script',
        'esm',
      ]),
    )
    .option('--source-map', 'also write OUT.map')
    .option('--watch', 'build again whenever a file changes')
    .addHelpText(
      'after',
      examples(
        'build hello.scm && node hello.js',
        'build -O3 -I lib main.scm -o app.js',
        'build trees.sld -o trees.mjs --source-map --watch',
        'build --emit ssa --disable inline main.scm',
      ),
    )
    .action(async (file, flags) => (await import('./build.js')).build(file, flags));

  compiling('run', 'build a program and run it')
    .argument('[args...]', 'what (command-line) gives after the file; put -- before them')
    .option('--no-cache', 'build anew, and keep nothing for the next run')
    .addHelpText('after', examples('run hello.scm', 'run -O0 sort.scm -- --reverse < names.txt'))
    .action(async (file, args, flags) => (await import('./build.js')).run(file, args, flags));

  compiling('check', 'report errors and warnings only')
    .addHelpText('after', examples('check --strict main.scm'))
    .action(async (file, flags) => (await import('./build.js')).check(file, flags));

  addCompileOptions(program.command('analyze'))
    .description("show an analysis's answer in source terms")
    .argument(
      '<name>',
      'cfa, edges, constants, types, reaching, available, live, uninitialized or points-to',
    )
    .argument('<file>', 'a Scheme program, or - for standard input')
    .option('--json', 'print the answer as JSON')
    .option('--compare <kind>', 'cfa: count the flows on which another kind agrees')
    .option('--why <line:column>', 'cfa: show how each target reaches this call')
    .option('--dimacs <file>', 'cfa: write the full encoding, as WCNF under --cfa maxsat')
    .option('--model <file>', "cfa: take the answer from a solver's output for that file")
    .option('--stats', 'cfa: also give sizes and times')
    .addHelpText(
      'after',
      examples('analyze cfa main.scm', 'analyze edges --edge-k 1 --json main.scm'),
    )
    .action(async (name, file, flags) => (await import('./analyze.js')).analyze(name, file, flags));

  addCompileOptions(program.command('edge-study'))
    .description('measure what edge strings of length 0 to 3 cost and find')
    .argument('<paths...>', 'programs, or folders of them')
    .option('--json', 'print the figures as JSON')
    .addHelpText('after', examples('edge-study samples/benchmarks --edge-relevance distinct'))
    .action(async (paths, flags) => (await import('./edge-study.js')).edgeStudy(paths, flags));

  addCompileOptions(program.command('cfa-tables'))
    .description('compare the kinds of control-flow analysis, and SAT solvers')
    .argument('[paths...]', 'programs, or folders of them')
    .option('--largest <m>', 'the largest worst-case term', wholeNumber, 256)
    .option('--solver <command>', 'a DIMACS solver to compare; may be repeated', repeated)
    .option('--kinds <kinds>', 'the kinds to build programs with (default: all)', commaList)
    .option('--timeout <seconds>', 'how long a program may run', seconds, 60)
    .option('--json', 'print the tables as JSON')
    .addHelpText('after', examples('cfa-tables --solver minisat samples/benchmarks'))
    .action(async (paths, flags) => (await import('./cfa-tables.js')).cfaTables(paths, flags));

  program
    .command('repl')
    .description('evaluate forms at an interactive prompt')
    .argument('[files...]', 'files to load first')
    .addHelpText('after', examples('repl', 'repl definitions.scm'))
    .action(async (files) => (await import('./repl.js')).repl(files));

  program
    .command('passes')
    .description('list each pass and the levels that run it')
    .option('--plugin <module>', 'list the passes of this file or package too', repeated)
    .option('--json', 'print the list as JSON')
    .addHelpText('after', examples('passes --plugin ./my-pass.mjs'))
    .action(async (flags) => (await import('./passes.js')).passes(flags));
}
