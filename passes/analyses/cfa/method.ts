/**
 * A method is an abstraction with a solver. A kind of analysis is a list of methods, each of which
 * takes over if the one before runs out of budget; every list ends with those of 0CFA.
 */
import {
  CompileError,
  type AnalysisContext,
  type Located,
  type Program,
} from '../../../compiler/pass-api.js';
import type { Abstraction } from './abstraction.js';
import { Constraints } from './constraints.js';
import { lexicalFlow, type ControlFlow } from './control-flow.js';
import { CubicSolver } from './cubic-solver.js';
import type { Estimate } from './estimate.js';
import { OverBudget, type Solver } from './solver.js';
import { summarize } from './summary.js';

export interface Method {
  readonly name: string;
  readonly abstraction?: Abstraction;
  /** It may throw `OverBudget` at once. */
  newSolver(program: Program): Solver;
}

export interface Answer {
  readonly flow: ControlFlow;
  /** Solved. `undefined` if every method gave up, and only lexical callees are known. */
  readonly constraints: Constraints | undefined;
}

/** Gives what is wrong with an estimate, if anything is. */
export type Checker = (estimate: Estimate) => (Located & { readonly message: string }) | undefined;

/** The cubic solver, with a budget of so many steps, and so many more for each term. */
export function cubic(steps: number, stepsPerTerm: number, most = Infinity): Method['newSolver'] {
  return (program) => new CubicSolver(Math.min(steps + stepsPerTerm * program.size, most));
}

/** A build analyses the program several times, so it affords less than a question asked once. */
export function zeroCfa(purpose: 'build' | 'question'): Method[] {
  return [
    { name: '0cfa', newSolver: purpose === 'build' ? cubic(300_000, 500, 2e7) : cubic(5e6, 500) },
    {
      name: '0cfa-merged-heap',
      abstraction: { mergesSites: true },
      newSolver: cubic(500_000, 600),
    },
  ];
}

/** Analyses one program as it changes, and does not try again what has once been too costly. */
export class Analyser {
  private first = 0;

  constructor(
    private readonly methods: readonly Method[],
    private readonly check?: Checker,
  ) {}

  answer(program: Program, context: AnalysisContext, extra: Abstraction = {}): Answer {
    for (; this.first < this.methods.length; this.first++) {
      const { name, abstraction, newSolver } = this.methods[this.first];
      try {
        const solver = newSolver(program);
        const isPure = context.settings.cfaPure;
        const constraints = new Constraints(program, solver, { isPure, ...abstraction, ...extra });
        solver.solve();
        return { flow: this.checked(summarize(name, program, constraints)), constraints };
      } catch (thrown) {
        if (!(thrown instanceof OverBudget)) throw thrown;
        const next = this.methods[this.first + 1]?.name ?? 'lexical';
        if (next === name) continue;
        context.note(program.main, `${name} is over its budget, and falls back to ${next}`);
      }
    }
    return { flow: lexicalFlow(program), constraints: undefined };
  }

  private checked(flow: ControlFlow): ControlFlow {
    const fault = flow.estimate && this.check?.(flow.estimate());
    if (fault === undefined) return flow;
    throw new CompileError(
      `the answer of ${flow.name} is not acceptable: ${fault.message}`,
      fault.at,
    );
  }
}
