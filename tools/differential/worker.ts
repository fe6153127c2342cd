/**
 * A process that compiles and runs programs on request. It stays alive between them, since starting
 * Node and warming up the compiler cost many times what a small program does.
 */
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { type Configuration, toCompileOptions } from '../execution/configuration.js';
import { failure, hitLimit, type Outcome } from '../execution/outcome.js';
import { runInSandbox, type SandboxOptions } from '../execution/sandbox.js';
import { compile } from '../../index.js';
import type { CompileResult } from '../../compiler/options.js';
import { formatDiagnostic } from '../../compiler/source/format.js';
import { formatPosition } from '../../compiler/source/position.js';

export interface TestProgram {
  /** Where it is, or where the program that it was cut from is. */
  readonly path: string;
  readonly source: string;
  /** Whether the file at `path` holds this very source. */
  readonly onDisk: boolean;
  /** The file to give it as standard input. */
  readonly input?: string;
}

export interface Request {
  readonly program: TestProgram;
  readonly configuration: Configuration;
  readonly seconds: number;
  readonly privateFolder: string;
}

export interface Transformation {
  readonly pass: string;
  readonly message: string;
  /** `LINE:COLUMN`, or `PATH:LINE:COLUMN` in another file; absent in the standard libraries. */
  readonly at?: string;
}

export interface Run extends Outcome {
  readonly milliseconds: number;
  readonly compilation?: Compilation;
}

interface Compilation {
  readonly warnings: number;
  /** The passes that changed the program's own code or, being analyses, noted a fact about it. */
  readonly fired: ReadonlySet<string>;
  readonly transformations: number;
  readonly last?: Transformation;
}

export type Reply = 'compiled' | Run;

async function serve({ program, configuration, seconds, privateFolder }: Request): Promise<Run> {
  let result: CompileResult;
  try {
    const options = await toCompileOptions(configuration);
    result = await compile(program.source, { ...options, filename: program.path });
  } catch (error) {
    return { ...failure('compiler-crash', describeException(error)), milliseconds: 0 };
  }
  const compilation = summarize(result, program.path);
  if (result.code === undefined) {
    const messages = result.diagnostics.map((each) => formatDiagnostic(each, { colour: false }));
    return { ...failure('rejected', messages.join('\n')), milliseconds: 0, compilation };
  }
  reply('compiled');
  const input = program.input === undefined ? new Uint8Array() : readFileSync(program.input);
  const home = process.cwd();
  const start = performance.now();
  process.chdir(dirname(program.path));
  const options = { commandLine: [program.path], input, seconds, privateFolder };
  const outcome = runPatiently(result.code, options);
  process.chdir(home);
  const stdout = hitLimit(outcome) ? '' : outcome.stdout;
  return { ...outcome, stdout, milliseconds: performance.now() - start, compilation };
}

/** A busy machine may give a program little of a short time limit. It then gets a longer one. */
function runPatiently(code: string, options: SandboxOptions): Outcome {
  for (let { seconds } = options; ; seconds *= 2) {
    const before = process.cpuUsage();
    const outcome = runInSandbox(code, { ...options, seconds });
    const hadItsTurn = process.cpuUsage(before).user / 1e6 > options.seconds / 2;
    if (outcome.ending !== 'timeout' || hadItsTurn || seconds >= 1) return outcome;
  }
}

/** The message, and the innermost place in the compiler. */
function describeException(error: unknown): string {
  const place = error instanceof Error ? /^ +at .*/m.exec(error.stack ?? '')?.[0] : undefined;
  return `${error}\n${place ?? ''}`.trimEnd();
}

function summarize({ diagnostics, remarks, stats }: CompileResult, path: string): Compilation {
  const applied = remarks.filter(({ kind }) => kind === 'applied');
  const firings = remarks.filter(({ kind, at }) => kind !== 'missed' && at !== undefined);
  // A pass that takes the whole program in one step has no position to give.
  const wholesale = stats.filter(
    ({ applied, size }, i) => applied === 1 && size !== stats[i - 1]?.size,
  );
  const last = applied.at(-1);
  return {
    warnings: diagnostics.length,
    fired: new Set([...firings.map(({ pass }) => pass), ...wholesale.map(({ name }) => name)]),
    transformations: applied.length,
    last: last && {
      pass: last.pass,
      message: last.message,
      at: last.at && formatPosition(last.at, path),
    },
  };
}

function reply(message: Reply): void {
  process.send?.(message, undefined, undefined, (error) => error && process.exit());
}

// On the compiler's lukewarm code, V8 spends more on inlining than that saves. The flag is set here,
// since a V8 that does not know it would refuse to start.
setFlagsFromString('--no-turbo-inlining');

// Ctrl-C reaches every process of the terminal's job, but the parent decides what it means.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit());
process.on('message', (request: Request) => void serve(request).then(reply));
