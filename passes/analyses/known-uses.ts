/** Where each lambda is called by name, and whether that is all that is ever done with it. */
import {
  remember,
  type Block,
  type Call,
  type Lambda,
  type Operand,
  type Program,
} from '../../compiler/pass-api.js';

export interface CallSite {
  readonly call: Call;
  readonly block: Block;
  readonly caller: Lambda;
}

export interface Uses {
  /** Plain calls with a fitting number of arguments. */
  readonly calls: CallSite[];
  /** It is also used in some other way, so there may be callers that are not listed. */
  isValue: boolean;
}

/** The first lambda is taken to be called from elsewhere. */
export function findKnownUses(lambdas: readonly Lambda[]): Map<Lambda, Uses> {
  // Outer lambdas come first and blocks are in order, so a closure is met before its uses.
  const lexical = new Map<Operand, Lambda>();
  const uses = new Map<Lambda, Uses>([[lambdas[0], { calls: [], isValue: true }]]);
  const lambdaOf = (operand: Operand): Lambda | undefined =>
    operand.kind === 'procedure' ? operand.lambda : lexical.get(operand);
  const usesOf = (lambda: Lambda): Uses =>
    remember(uses, lambda, () => ({ calls: [], isValue: false }));
  const useAsValue = (operand: Operand): void => {
    const lambda = lambdaOf(operand);
    if (lambda !== undefined) usesOf(lambda).isValue = true;
  };

  for (const caller of lambdas) {
    for (const block of caller.blocks.values()) {
      const { statements, exit: call } = block;
      for (const statement of statements) {
        for (const arg of statement.args) useAsValue(arg);
        if (statement.kind !== 'closures') continue;
        for (const { variable, lambda } of statement.closures) lexical.set(variable, lambda);
      }
      for (const arg of call.args) useAsValue(arg);
      if (call.kind !== 'call') continue;
      const callee = lambdaOf(call.callee);
      if (callee?.accepts(call.args.length) && call.mode === 'plain' && !callee.dispatch) {
        usesOf(callee).calls.push({ call, block, caller });
      } else {
        useAsValue(call.callee);
      }
    }
  }
  return uses;
}

/** Takes these lambdas out of the terms that make their closures. */
export function removeClosures(program: Program, isRemoved: (lambda: Lambda) => boolean): void {
  for (const lambda of program.lambdas) {
    for (const block of lambda.blocks.values()) {
      if (!block.statements.some(({ kind }) => kind === 'closures')) continue;
      block.statements = block.statements.filter((statement) => {
        if (statement.kind !== 'closures') return true;
        statement.closures = statement.closures.filter((closure) => !isRemoved(closure.lambda));
        return statement.closures.length > 0;
      });
    }
  }
}
