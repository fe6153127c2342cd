/** Any SAT solver that reads a DIMACS file, run as a command with no shell. Nothing it says is trusted. */
import { CompileError, splitWords, UsageError } from '../../../../compiler/pass-api.js';
import { dimacsChunks, modelIn, verdictIn } from './dimacs.js';
import type { Formula, Model, ModelFinder } from './formula.js';

export class OutsideSolver implements ModelFinder {
  readonly capacity = 10_000_000;
  readonly roundsAhead = 100;
  private readonly words: string[];
  private readonly description: string;
  /** MiniSat prints no model, but writes it to a second file. Others would put a proof there. */
  private needsResultFile = false;

  constructor(
    command: string,
    private readonly seconds: number,
  ) {
    this.words = splitWords(command);
    this.description = `the SAT solver "${command}"`;
    if (!this.words[0]) throw new UsageError('the command for the SAT solver is empty');
    if (!globalThis.process?.getBuiltinModule) {
      throw new UsageError('an outside SAT solver can be run only under Node');
    }
  }

  solve(formula: Formula): Model | undefined {
    const files = process.getBuiltinModule('fs');
    const folder = files.mkdtempSync(`${process.getBuiltinModule('os').tmpdir()}/schemec-sat-`);
    const [input, result] = [`${folder}/flows.cnf`, `${folder}/model.txt`];
    try {
      for (const chunk of dimacsChunks(formula)) files.appendFileSync(input, chunk);
      for (;;) {
        const printed = this.run(this.needsResultFile ? [input, result] : [input]);
        if (verdictIn(printed) === 'unsatisfiable') return undefined;
        const output = files.existsSync(result) ? files.readFileSync(result, 'utf8') : printed;
        const model = modelIn(output, formula, this.description);
        if (model !== undefined) return model;
        if (this.needsResultFile) throw new CompileError(`${this.description} gave no model`);
        this.needsResultFile = true;
      }
    } finally {
      files.rmSync(folder, { recursive: true, force: true });
    }
  }

  /** Gives its standard output, which has a verdict. */
  private run(paths: readonly string[]): string {
    const [program, ...options] = this.words;
    const { stdout, stderr, status, signal, error } = process
      .getBuiltinModule('child_process')
      .spawnSync(program, [...options, ...paths], {
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'pipe'],
        timeout: Math.ceil(1000 * this.seconds),
        killSignal: 'SIGKILL',
        maxBuffer: 2 ** 28,
      });
    const fail = (what: string): never => {
      const said = stderr?.trim().split('\n').at(-1)?.slice(0, 200);
      throw new CompileError(`${this.description} ${what}${said ? `: ${said}` : ''}`);
    };
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code === 'ENOENT') fail('was not found');
    if (code === 'ETIMEDOUT') fail(`gave no answer within ${this.seconds} s`);
    if (error !== undefined) fail(`could not be run (${code ?? error.message})`);
    if (signal !== null) fail(`was ended by ${signal}`);
    // By convention 10 is satisfiable and 20 is not.
    if (![0, 10, 20].includes(status ?? 0)) fail(`failed with status ${status}`);
    return verdictIn(stdout) === undefined ? fail('gave no verdict') : stdout;
  }
}
