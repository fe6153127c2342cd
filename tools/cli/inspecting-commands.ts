/** Declares the commands that show the optimizer at work. Their code is loaded when one is chosen. */
import { type Command, Option } from 'commander';
import { addCompileOptions, addInspectionOptions } from './compile-options.js';
import { examples } from './help.js';
import { port } from './option-values.js';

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

  addCompileOptions(program.command('graph'))
    .description('draw flow graphs or the call graph, as DOT or SVG')
    .argument('<file>', 'a Scheme program, or - for standard input')
    .addOption(
      new Option('--kind <kind>', 'which graph')
        .choices(['flow', 'calls', 'interprocedural'])
        .default('flow'),
    )
    .option('--function <name>', 'just this procedure, by its name or LINE:COLUMN')
    .addOption(
      new Option(
        '--stage <stage>',
        'as written, as edge-strings sees it (the default for flow), or optimized',
      ).choices(['cps', 'edges', 'ssa']),
    )
    .option('--svg', 'lay it out as SVG, which an output named *.svg implies')
    .option('-o, --output <file>', 'where to write', '-')
    .addHelpText(
      'after',
      examples('graph main.scm --function classify -o classify.svg', 'graph main.scm --kind calls'),
    )
    .action(async (file, flags) => (await import('./graph.js')).graph(file, flags));

  addCompileOptions(program.command('report'))
    .description('write one HTML page that shows what the optimizer did')
    .argument('<file>', 'a Scheme program, or - for standard input')
    .option('-o, --output <file>', 'where to write, or - (default: FILE with .html)')
    .addHelpText('after', examples('report main.scm', 'report -O3 main.scm -o main-O3.html'))
    .action(async (file, flags) => (await import('./report.js')).report(file, flags));

  program
    .command('playground')
    .description('serve a page that shows the optimizer at work as you type')
    .option('--port <n>', 'on loopback; 0 takes any (default: 7474, or any if that is busy)', port)
    .addOption(
      new Option('-o, --output <folder>', 'write static files here instead').conflicts('port'),
    )
    .addHelpText('after', examples('playground', 'playground -o site'))
    .action(async (flags) => (await import('./playground.js')).playground(flags));
}
