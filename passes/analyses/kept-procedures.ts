/**
 * Whether a captured continuation is out of reach once its call has returned. It is if it, and every
 * closure that holds it, is only called, tested, or passed down to procedures that do no more with it.
 */
import {
  canFail,
  findCapturedVariables,
  primitiveNamed,
  remember,
  successorsOf,
  type Block,
  type Call,
  type Label,
  type Lambda,
  type Operand,
  type Program,
  type Term,
} from '../../compiler/pass-api.js';
import type { ControlFlow } from './cfa/control-flow.js';

/** It finds all that may be kept, backwards from the uses that keep, so its time is linear. */
export class KeptProcedures {
  private readonly kept = new Set<Operand>();
  /** What is kept if this variable is. */
  private readonly sources = new Map<Operand, Operand[]>();

  constructor(
    program: Program,
    private readonly flow: ControlFlow,
  ) {
    const freeIn = findCapturedVariables(program);
    for (const lambda of program.lambdas) {
      const refused = refusedIn(lambda);
      for (const block of lambda.blocks.values()) {
        for (const term of [...block.statements, block.exit]) {
          if (term.kind !== 'closures') this.note(term, lambda, refused.get(block));
          else
            for (const closure of term.closures)
              for (const free of freeIn(closure.lambda)) this.pass(free, closure.variable);
        }
      }
    }
    for (const holder of this.kept) this.sources.get(holder)?.forEach((each) => this.keep(each));
  }

  onlyEscapes(capture: Call): boolean {
    const receivers = this.receivers(capture.callee, 1);
    return (
      receivers?.every((lambda) => !lambda.rest && !this.kept.has(lambda.parameters[0])) ?? false
    );
  }

  private keep(operand: Operand): void {
    if (operand.kind === 'variable') this.kept.add(operand);
  }

  private pass(operand: Operand, holder: Operand): void {
    remember(this.sources, holder, () => []).push(operand);
  }

  private note(term: Term, lambda: Lambda, noProcedure: Operand | undefined): void {
    term.args.forEach((arg, i) => {
      if (arg.kind !== 'variable' || arg === noProcedure || onlyLooks(term)) return;
      if (term.kind === 'copy') this.pass(arg, term.result);
      else if (term.kind === 'jump') this.pass(arg, lambda.block(term.target).parameters[i]);
      else if (term.kind === 'call' && term.mode === 'plain') this.passDown(term, i);
      else this.keep(arg);
    });
  }

  private passDown({ callee, args }: Call, index: number): void {
    const receivers = this.receivers(callee, args.length);
    if (receivers === undefined) return this.keep(args[index]);
    for (const { arities, parameters } of receivers) {
      if (index < arities[0].required) this.pass(args[index], parameters[index]);
      else this.keep(args[index]);
    }
  }

  /** The lambdas that may be given so many arguments, if they are known and few. */
  private receivers(callee: Operand, count: number): Lambda[] | undefined {
    const found: Lambda[] = [];
    const callees = [callee];
    for (const each of callees) {
      const { lambdas, continuations, unknown } = this.flow.valuesOf(each);
      if (continuations || unknown || callees.length + lambdas.length > mostReceivers) return;
      for (const lambda of lambdas.filter((target) => target.accepts(count))) {
        const clause = lambda.clauseFor(count);
        if (clause === undefined) found.push(lambda);
        else callees.push(clause);
      }
    }
    return found;
  }
}

const mostReceivers = 32;

/** A check that fails would put its operand in an error object. */
function onlyLooks(term: Term): boolean {
  if (term.kind === 'dispatch') return true;
  if (term.kind === 'check')
    return term.proved === true || term.primitive === primitiveNamed('procedure?');
  if (term.kind !== 'operation' && term.kind !== 'branch') return false;
  return term.primitive.test !== undefined && !canFail(term);
}

/** The blocks that are reached only when some operand is no procedure, as to complain of that. */
function refusedIn(lambda: Lambda): Map<Block, Operand | undefined> {
  const refused = new Map<Block, Operand | undefined>();
  const note = (label: Label, operand: Operand | undefined): void => {
    const block = lambda.block(label);
    refused.set(block, refused.has(block) ? undefined : operand);
  };
  for (const { exit } of lambda.blocks.values()) {
    const asks = exit.kind === 'branch' && exit.primitive === primitiveNamed('procedure?');
    successorsOf(exit).forEach((label, i) =>
      note(label, asks && i === 1 ? exit.args[0] : undefined),
    );
  }
  return refused;
}
