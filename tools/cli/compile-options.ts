/** The options of every command that compiles, and their translation for `compile`. */
import { Command, InvalidArgumentError, Option } from 'commander';
import { type Configuration, toCompileOptions } from '../execution/configuration.js';
import { splitWords } from '../../compiler/shell-words.js';
import type { CompileOptions, Level, Stage } from '../../compiler/options.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { commaList, repeated, seconds, setting, wholeNumber } from './option-values.js';

/** What commander gives for the options of `addCompileOptions`. */
export interface CompileFlags extends Omit<Configuration, 'plugins' | 'libraryPaths' | 'count'> {
  readonly plugin?: readonly string[];
  readonly libraryPath?: readonly string[];
}

/** What commander gives for the options of `addInspectionOptions`. */
export interface InspectionFlags {
  readonly emit?: Stage;
  readonly printAfter?: readonly string[];
  readonly printChanged?: boolean;
  readonly remarks?: boolean;
  readonly stats?: boolean;
  readonly count?: boolean;
}

function level(text: string): Level {
  if (/^[0-3]$/.test(text)) return Number(text) as Level;
  throw new InvalidArgumentError('The levels are -O0, -O1, -O2 and -O3.');
}

function compileOptions(): Option[] {
  const option = (flags: string, description: string): Option => new Option(flags, description);
  const list = (flags: string, description: string): Option =>
    option(flags, description).argParser(commaList);
  const count = (flags: string, description: string): Option =>
    option(flags, description).argParser(wholeNumber);
  return [
    option('-O, --level <0-3>', 'how much to optimize (default: 2)').argParser(level),
    list('--enable <passes>', 'run these passes too, as in A,B'),
    list('--disable <passes>', 'do not run these passes'),
    list('--passes <passes>', 'exactly these optional passes, in this order'),
    option('--plugin <module>', 'load passes from a file or package').argParser(repeated),
    option('--pass-option <setting>', 'set PASS.OPTION=VALUE').argParser(setting),
    option('--cfa <kind>', '0cfa (default), 1cfa, 2cfa, …, sat, maxsat, bdd, unify, rta or arity'),
    option('--cfa-pure', 'leave types, constants and reachability out of that analysis'),
    option('--sat-solver <command>', 'a DIMACS solver in place of the embedded one'),
    option('--sat-timeout <seconds>', 'how long it may take (default: 60)').argParser(seconds),
    option('--sat-encoding <which>', 'every clause, or those that a model violates').choices([
      'auto',
      'full',
      'lazy',
    ]),
    list('--sat-without <parts>', 'leave out precision, operators, arities or tautologies'),
    count('--edge-k <n>', 'the length of edge strings (default: 2)'),
    option('--edge-mode <mode>', 'which edges a string keeps').choices(['last', 'gap']),
    option('--edge-relevance <kind>', 'which edges count').choices([
      'all',
      'branching',
      'mte',
      'distinct',
    ]),
    option('--verify', 'check the IR after every pass'),
    option('--check-facts', 'make the program assert what the analyses claimed'),
    count('--bisect-limit <n>', 'allow only the first N transformations'),
    count('--stack-budget <words>', 'stack to use before unwinding; 0 unwinds every call'),
    count('--max-depth <calls>', 'pending calls beyond which recursion is taken to be endless'),
    option('--strict', 'treat warnings as errors'),
    option('--inspect', 'also warn of what `check` warns of'),
    option('--fold-case', 'read names without regard to case'),
    option('-I, --library-path <folder>', 'look for libraries here too').argParser(repeated),
    option('--prefer-files', "take a library's file over any that comes with schemec"),
  ];
}

export function addCompileOptions(command: Command): Command {
  for (const option of compileOptions()) command.addOption(option.helpGroup('Compiling:'));
  return command;
}

/** For the commands that compile one program once. */
export function addInspectionOptions(command: Command): Command {
  const options = [
    new Option('--emit <stage>', 'print this stage and stop').choices(['ast', 'cps', 'ssa', 'js']),
    new Option('--print-after <passes>', 'print the IR after these passes').argParser(commaList),
    new Option('--print-changed', 'print a diff for each pass that changes the IR'),
    new Option('--remarks', 'say what was done or missed, where and why'),
    new Option('--count', 'make the program count its tests, calls and allocations'),
    new Option('--stats', 'print time and counts for each pass'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Looking inside:'));
  return command;
}

/** Holds only what the user gave, so that `compile` keeps its own defaults. */
export function configurationOf(flags: CompileFlags): Configuration {
  const known = new Set(compileOptions().map((option) => option.attributeName()));
  const plurals: Record<string, string> = {
    plugin: 'plugins',
    passOption: 'passOptions',
    libraryPath: 'libraryPaths',
  };
  return Object.fromEntries(
    Object.entries(flags)
      .filter(([key]) => known.has(key))
      .map(([key, value]) => [plurals[key] ?? key, value]),
  );
}

/** Loads the plug-ins too. */
export function compileOptionsOf(flags: CompileFlags): Promise<CompileOptions> {
  return toCompileOptions(configurationOf(flags));
}

/** Reads flags that were given as one argument, as in `--config '-O2 --disable inline'`. */
export function parseConfiguration(line: string): Configuration {
  const parser = addCompileOptions(new Command())
    .helpOption(false)
    .configureOutput({ outputError: () => {} })
    .exitOverride(({ message }) => {
      throw new UsageError(`in the configuration '${line}': ${message.replace(/^error: /, '')}`);
    });
  return configurationOf(parser.parse(splitWords(line), { from: 'user' }).opts());
}
