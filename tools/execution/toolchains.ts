/** The commands that build and run a program: with schemec, Guile, Chez or any other Scheme. */
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { isInstalled } from './command.js';
import { type Configuration, flagsOf } from './configuration.js';
import { splitWords } from '../../compiler/shell-words.js';

export interface Recipe {
  /** Run first, in the working folder. */
  readonly build: readonly (readonly string[])[];
  /** Run in the program's folder. */
  readonly run: readonly string[];
  readonly environment?: Readonly<Record<string, string>>;
  /** The file that the build is to make. */
  readonly product?: string;
}

export interface Toolchain {
  readonly name: string;
  /** Set if the toolchain is schemec itself. */
  readonly configuration?: Configuration;
  /** Set if it is a command that goes by another name. */
  readonly command?: string;
  readonly versionCommand?: readonly string[];
  /** At its fastest. `source` is an absolute path, and `scratch` an empty folder. */
  forSpeed(source: string, scratch: string): Recipe;
  /** At its most trustworthy, where that is another way. */
  forJudging?(source: string, scratch: string): Recipe;
}

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const drivers = pathOf('../../../tools/execution/drivers');

export function schemec(name: string, configuration: Configuration): Toolchain {
  const command = [process.execPath, pathOf('../cli/main.js'), 'build', ...flagsOf(configuration)];
  return {
    name,
    configuration,
    forSpeed(source, scratch) {
      const product = join(scratch, 'program.js');
      const run = [process.execPath, product];
      return { build: [[...command, source, '-o', product]], run, product };
    },
  };
}

function guile(program: string): Toolchain {
  const command = (source: string, ...args: string[]): string[] => [
    ...[program, '--no-auto-compile', '--r7rs', '-L', dirname(source)],
    ...['-s', join(drivers, 'guile.scm'), ...args],
  ];
  // An empty cache, since Guile would prefer what it compiled earlier to the source.
  const environmentFor = (scratch: string): Recipe['environment'] => ({
    LC_ALL: 'C.UTF-8',
    XDG_CACHE_HOME: scratch,
  });
  return {
    name: 'guile',
    versionCommand: [program, '--version'],
    forSpeed(source, scratch) {
      const product = join(scratch, 'program.go');
      return {
        build: [command(source, 'compile', source, product)],
        run: command(source, 'load', source, product),
        environment: environmentFor(scratch),
        product,
      };
    },
    forJudging: (source, scratch) => ({
      build: [],
      run: command(source, 'interpret', source),
      environment: environmentFor(scratch),
    }),
  };
}

function chez(program: string): Toolchain {
  return {
    name: 'chez',
    versionCommand: [program, '--version'],
    forSpeed(source, scratch) {
      const command = [program, '--libdirs', `${drivers}::${scratch}`];
      const product = join(scratch, 'program.so');
      return {
        build: [[...command, '--script', join(drivers, 'chez.ss'), source, product]],
        run: [...command, '--program', product],
        product,
      };
    },
  };
}

/** `{}` is the source and `{out}` a fresh path. Commands before the last `&&` are the build. */
function anyCommand(line: string): Toolchain {
  const words = splitWords(line);
  if (!line.includes('{}')) words.push('{}');
  const commands: string[][] = [[]];
  for (const word of words) {
    if (word === '&&') commands.push([]);
    else commands[commands.length - 1].push(word);
  }
  for (const command of commands.filter(([program]) => program !== '{out}')) {
    command[0] = firstInstalled(command.slice(0, 1));
  }
  return {
    name: line,
    forSpeed(source, scratch) {
      const product = join(scratch, 'program');
      const fill = (hole: string): string => (hole === '{}' ? source : product);
      const filled = commands.map((each) => each.map((word) => word.replace(/\{(out)?\}/g, fill)));
      return { build: filled.slice(0, -1), run: filled[filled.length - 1], product };
    },
  };
}

function firstInstalled(programs: readonly string[]): string {
  const found = programs.find(isInstalled);
  if (found === undefined) {
    throw new UsageError(`cannot find the program ${programs.join(' or ') || 'to run'}`);
  }
  return found.includes('/') ? resolve(found) : found;
}

/** Each value of `--against` is a list such as `guile,chez`, or one whole command. */
export function otherSchemes(values: readonly string[]): Toolchain[] {
  const names = values.flatMap((value) => (/\s/.test(value) ? [value] : value.split(',')));
  return [...new Set(names)].map((name) => {
    if (name === 'guile') return guile(firstInstalled(['guile', 'guile-3.0', 'guile3']));
    if (name === 'chez') return chez(firstInstalled(['chezscheme', 'chez', 'chez-scheme']));
    return anyCommand(name);
  });
}

/** As `otherSchemes`, but a value may also be `NAME=COMMAND`. */
export function namedSchemes(values: readonly string[]): Toolchain[] {
  const toolchains = values.flatMap((value) => {
    const [, name, command] = /^([\w.-]+)=(.+)/s.exec(value) ?? [];
    return name ? [{ ...anyCommand(command), name, command }] : otherSchemes([value]);
  });
  const keyOf = ({ name, command }: Toolchain): string => `${name}=${command}`;
  return [...new Map(toolchains.map((toolchain) => [keyOf(toolchain), toolchain])).values()];
}
