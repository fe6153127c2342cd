/**
 * A closure that is made just once in a whole run has just one environment, so its variables have the
 * same bindings wherever it is called. They become globals, and it becomes a procedure without free
 * variables, which can be called by name and inlined anywhere. A global is never collected, so this is
 * done only for what is small, or is kept by a top-level definition in any case.
 */
import {
  definePass,
  findCapturedVariables,
  FlowGraph,
  isSubtype,
  lambdasWithin,
  primitiveNamed,
  remember,
  replaceOperands,
  resultsOf,
  staticProcedure,
  successorsOf,
  Type,
  type Block,
  type FreeVariables,
  type Global,
  type Lambda,
  type Operand,
  type PassContext,
  type Program,
  type Statement,
  type Variable,
} from '../../compiler/pass-api.js';
import { controlFlow } from '../analyses/cfa/control-flow.js';
import { returnsTwice } from '../analyses/effects.js';
import { findKnownUses, removeClosures, type Uses } from '../analyses/known-uses.js';
import { load, store } from './terms.js';

const small = Type.fixnum | Type.flonum | Type.boolean | Type.null | Type.symbol | Type.char;

export const hoistClosures = definePass({
  name: 'hoist-closures',
  summary: 'Keep the variables of a closure that is made just once in globals',
  run(program, context) {
    const uses = findKnownUses(program.lambdas);
    const blocks = blocksRunOnce(program, uses, context);
    const hoister = new Hoister(program, blocks, findCapturedVariables(program));
    hoister.choose(uses, context);
    hoister.hoist(context.settings.checkFacts);
  },
});

/** The blocks of the top level that are in no loop and follow no call that may return twice. */
function blocksRunOnce(
  program: Program,
  uses: ReadonlyMap<Lambda, Uses>,
  context: PassContext,
): Block[] {
  const mayReturnTwice = returnsTwice(program, context);
  const once: Block[] = [];
  const pieces = [program.main];
  for (const piece of pieces) {
    const repeated = new Set(
      piece
        .calls()
        .flatMap((call) => (call.next !== undefined && mayReturnTwice(call) ? call.next : [])),
    );
    for (const label of repeated)
      for (const next of successorsOf(piece.block(label).exit)) repeated.add(next);
    for (const { node: block, loop } of FlowGraph.of(piece).vertices) {
      if (loop !== undefined || repeated.has(block.label)) continue;
      const { exit } = block;
      once.push(block);
      if (exit.kind !== 'call' || exit.callee.kind !== 'procedure') continue;
      const { calls, isValue } = uses.get(exit.callee.lambda) ?? { calls: [] };
      if (calls.length === 1 && !isValue) pieces.push(exit.callee.lambda);
    }
  }
  return once;
}

class Hoister {
  private readonly made = new Map<Operand, Lambda>();
  private readonly boundOnce = new Set<Operand>();
  /** The values of the top-level variables that are never assigned. */
  private readonly kept = new Set<Operand>();
  private readonly hoisted = new Map<Operand, Lambda>();
  private readonly globals = new Map<Operand, Global>();

  constructor(
    private readonly program: Program,
    private readonly blocks: readonly Block[],
    private readonly freeIn: FreeVariables,
  ) {
    const stores = new Map<Global, number>();
    for (const term of program.lambdas.flatMap((lambda) => lambda.terms())) {
      if (term.kind === 'store') stores.set(term.global, (stores.get(term.global) ?? 0) + 1);
    }
    for (const { parameters, statements } of blocks) {
      for (const variable of [...parameters, ...statements.flatMap(resultsOf)])
        this.boundOnce.add(variable);
      for (const term of statements) {
        if (term.kind === 'closures')
          for (const each of term.closures) this.made.set(each.variable, each.lambda);
        if (term.kind === 'load' && stores.get(term.global) === 1) this.kept.add(term.result);
        if (term.kind === 'store' && stores.get(term.global) === 1) this.kept.add(term.args[0]);
      }
    }
    for (const value of this.kept) {
      const lambda = this.made.get(value);
      if (lambda !== undefined) for (const free of freeIn(lambda)) this.kept.add(free);
    }
  }

  choose(uses: ReadonlyMap<Lambda, Uses>, context: PassContext): void {
    const mayStay = (free: Variable): boolean =>
      this.hoisted.has(free) ||
      this.kept.has(free) ||
      isSubtype(context.analysis(controlFlow).typeOf(free), small);
    for (const [variable, lambda] of this.made) {
      // One that is only called by name is better off with parameters.
      if (!this.kept.has(variable) && !uses.get(lambda)?.isValue) continue;
      const others = [...this.freeIn(lambda)].filter((free) => free !== variable);
      if (lambda.dispatch !== undefined || others.some((free) => !this.boundOnce.has(free)))
        continue;
      if (!others.every(mayStay)) {
        context.missed(lambda, `${lambda.name} stays a closure: globals would keep too much alive`);
      } else if (context.apply(lambda, `${lambda.name} is made once, and needs no closure`)) {
        this.hoisted.set(variable, lambda);
      }
    }
  }

  hoist(checkFacts: boolean): void {
    if (this.hoisted.size === 0) return;
    const { program, hoisted } = this;
    for (const lambda of hoisted.values()) this.readFromGlobals(lambda);
    for (const block of this.blocks) {
      const publish = (variables: readonly Variable[]): Statement[] =>
        variables.flatMap((variable) => this.publish(variable, checkFacts));
      block.statements = [
        ...publish(block.parameters),
        ...block.statements.flatMap((statement) => [statement, ...publish(resultsOf(statement))]),
      ];
    }
    const lambdas = new Set(hoisted.values());
    removeClosures(program, (lambda) => lambdas.has(lambda));
    for (const term of program.lambdas.flatMap((lambda) => lambda.terms())) {
      replaceOperands(term, (operand) => {
        const lambda = hoisted.get(operand);
        return lambda === undefined ? operand : staticProcedure(lambda);
      });
    }
  }

  private readFromGlobals(lambda: Lambda): void {
    const { program } = this;
    const own = new Map<Operand, Variable>();
    const loads = [...this.freeIn(lambda)]
      .filter((free) => !this.hoisted.has(free))
      .map((free) => {
        const global = remember(this.globals, free, () =>
          program.newGlobal(free.name || 'captured', free.at),
        );
        return load(
          remember(own, free, () => program.newVariable(free.name, free.at)),
          global,
          lambda.at,
        );
      });
    for (const term of lambdasWithin(lambda).flatMap((inner) => inner.terms())) {
      replaceOperands(term, (operand) => own.get(operand) ?? operand);
    }
    const entry = lambda.block(lambda.entry);
    entry.statements = [...loads, ...entry.statements];
  }

  private publish(variable: Variable, checkFacts: boolean): Statement[] {
    const global = this.globals.get(variable);
    if (global === undefined) return [];
    const { at } = variable;
    if (!checkFacts) return [store(global, variable, at)];
    const earlier = { ...load(this.program.newVariable(), global, at), early: true };
    const [primitive, message] = [primitiveNamed('%unset?'), `${global.name} is bound just once`];
    const trap = {
      kind: 'check',
      primitive,
      args: [earlier.result],
      message,
      proved: true,
      at,
    } satisfies Statement;
    return [earlier, trap, store(global, variable, at)];
  }
}
