/**
 * The acceptability relation of flow logic (Nielson, Nielson and Hankin, "Principles of Program
 * Analysis", chapter 3): one clause for each kind of term, which says whether an estimate accounts for
 * all that the term can do. It computes no flows, and shares no code with the generator or any solver.
 */
import {
  canFail,
  Type,
  type Arity,
  type Block,
  type Call,
  type Label,
  type Operand,
  type Operation,
  type Position,
  type Term,
} from '../../../../compiler/pass-api.js';
import type { Activation, Caller, Estimate, Values } from '../estimate.js';
import type { ClosureToken, Token } from '../tokens.js';
import { possibleAnswers, resultType, type OperandValues } from './answers.js';
import { claimOf, Inclusion, tokensOf, type Claim } from './inclusion.js';

export class Violation extends Error {
  constructor(
    message: string,
    readonly at: Position | undefined,
  ) {
    super(message);
  }
}

export function findViolation(estimate: Estimate): Violation | undefined {
  try {
    new Judge(estimate).judge();
    return undefined;
  } catch (thrown) {
    if (thrown instanceof Violation) return thrown;
    throw thrown;
  }
}

interface Passed {
  readonly args: readonly Claim[];
  /** Any number of these follow. */
  readonly more?: Claim | undefined;
  /** `undefined` if the result is ignored. */
  readonly receiver: Values | undefined;
  readonly caller: Caller;
}

class Judge extends Inclusion {
  private at: Position | undefined;

  judge(): void {
    const { activations, escaped, faults } = this.estimate;
    this.demandRuns(activations[0], activations[0].lambda.entry);
    for (const activation of activations) {
      for (const block of activation.lambda.blocks.values()) {
        if (activation.runs(block)) this.judgeBlock(block, activation);
      }
    }
    this.at = undefined;
    for (const token of faults?.tokens ?? []) {
      for (const part of this.partsOf(token)) this.demandIn(claimOf(part), faults, 'an irritant');
    }
    if (escaped === undefined) return;
    const outside = claimOf(escaped);
    this.demandIn(this.atoms(Type.any), escaped, 'a value from outside');
    for (const token of escaped.tokens) {
      this.judgeCall(token, { args: [], more: outside, receiver: escaped, caller: undefined });
      for (const part of this.partsOf(token)) {
        this.escape(claimOf(part));
        this.demandIn(outside, part, 'a value stored from outside');
      }
    }
  }

  callBack(procedures: Claim, args: readonly Claim[]): void {
    for (const token of tokensOf(procedures)) {
      this.judgeCall(token, { args, receiver: undefined, caller: undefined });
    }
  }

  protected demand(holds: boolean, what: string): void {
    if (!holds) throw new Violation(what, this.at);
  }

  private demandIn(claim: Claim, target: Values | undefined, what: string): void {
    if (!this.isWithin(claim, target)) this.demand(false, `${what} is missing from its flow set`);
  }

  private demandRuns(activation: Activation, label: Label): void {
    this.demand(activation.runs(activation.lambda.block(label)), 'code that can run is left out');
  }

  private partsOf(token: Token): Values[] {
    if (token.kind !== 'object') return [];
    return [...token.fields.keys()].flatMap((name) => this.estimate.field(token, name) ?? []);
  }

  private claim(operand: Operand, here: Activation): Claim {
    if (operand.kind === 'variable') return claimOf(here.variable(operand));
    if (operand.kind === 'constant') return this.constant(operand.value);
    const closure = this.estimate.staticClosure(operand.lambda);
    this.demand(closure !== undefined, `${operand.lambda.name} has no closure`);
    const type = this.estimate.hasData ? Type.procedure : Type.none;
    return claimOf({ type, open: type, tokens: new Set([closure as Token]) });
  }

  private valuesOf({ args }: Term, here: Activation): OperandValues {
    return args.map((arg) => (arg.kind === 'variable' ? here.variable(arg) : undefined));
  }

  private mayBeIrritants(claims: readonly Claim[]): void {
    const { faults } = this.estimate;
    if (faults !== undefined)
      for (const claim of claims) this.demandIn(claim, faults, 'an irritant');
  }

  private judgeBlock({ statements, exit }: Block, here: Activation): void {
    for (const term of [...statements, exit]) {
      this.at = term.at;
      if (term.kind === 'dispatch') continue;
      const args = term.args.map((arg) => this.claim(arg, here));
      if (term.kind === 'check') this.mayBeIrritants([args[0]]);
      else if ('primitive' in term && canFail(term)) this.mayBeIrritants(args);
      this.judgeTerm(term, args, here);
    }
  }

  private judgeTerm(term: Term, args: Claim[], here: Activation): void {
    const { estimate } = this;
    switch (term.kind) {
      case 'operation':
        return this.demandIn(
          this.resultOf(term, args, here),
          here.variable(term.result),
          'a result',
        );
      case 'copy':
        return this.demandIn(args[0], here.variable(term.result), 'a copied value');
      case 'closures':
        for (const { variable, lambda } of term.closures) {
          const values = here.variable(variable);
          const isMade = [...values.tokens].some(
            (it) => it.kind === 'closure' && it.lambda === lambda,
          );
          this.demand(
            isMade && this.hasType(values, Type.procedure),
            `${lambda.name} is not bound`,
          );
        }
        return;
      case 'load': {
        const early = this.atoms(term.early ? Type.uninitialized : Type.none);
        const loaded = this.union(claimOf(estimate.global(term.global)), early);
        return this.demandIn(loaded, here.variable(term.result), `a value of ${term.global.name}`);
      }
      case 'store':
        return this.demandIn(
          args[0],
          estimate.global(term.global),
          `a value of ${term.global.name}`,
        );
      case 'jump':
        for (const [i, parameter] of here.lambda.block(term.target).parameters.entries()) {
          this.demandIn(args[i], here.variable(parameter), 'a value at a join');
        }
        return this.demandRuns(here, term.target);
      case 'branch':
        for (const answer of estimate.hasData
          ? possibleAnswers(term, this.valuesOf(term, here))
          : [true, false]) {
          this.demandRuns(here, answer ? term.consequent : term.alternative);
        }
        return;
      case 'call':
        return this.judgeCallSite(term, args, here);
      case 'return':
        return this.demandIn(args[0], here.result, 'a returned value');
      case 'check':
      case 'dispatch':
      case 'unreachable':
        return;
    }
  }

  private resultOf(operation: Operation, args: Claim[], here: Activation): Claim {
    const items = operation.spread ? this.items(args[args.length - 1]) : undefined;
    const operands = items === undefined ? args : [...args.slice(0, -1), items, items];
    const shortened =
      operands.length > 10_000
        ? [
            operands[0],
            operands.slice(1, -1).reduce((a, b) => this.union(a, b)),
            ...operands.slice(-1),
          ]
        : operands;
    const flowing = operation.primitive.flow?.(this, ...shortened);
    return flowing ?? this.atoms(resultType(operation, this.valuesOf(operation, here)));
  }

  private judgeCallSite(call: Call, given: Claim[], here: Activation): void {
    const { next, mode } = call;
    const receiver =
      next === undefined ? here.result : here.variable(here.lambda.block(next).parameters[0]);
    if (next !== undefined && (receiver.type !== Type.none || !this.estimate.hasData)) {
      this.demandRuns(here, next);
    }
    const resumesHere = (token: Token): boolean =>
      token.kind === 'continuation' &&
      this.isWithin(claimOf(this.estimate.resumed(token)), receiver);
    const captured: Claim = { known: [], fresh: [({ tokens }) => [...tokens].some(resumesHere)] };
    const args = mode === 'plain' ? given : mode === 'spread' ? given.slice(0, -1) : [captured];
    const more = mode === 'spread' ? this.items(given[given.length - 1]) : undefined;

    const callee = this.claim(call.callee, here);
    if (this.estimate.faults)
      this.mayBeIrritants([this.restrict(callee, Type.any & ~Type.procedure)]);
    for (const token of tokensOf(callee)) {
      this.judgeCall(token, { args, more, receiver, caller: { activation: here, call } });
    }
  }

  private judgeCall(token: Token, passed: Passed): void {
    const { args, more, receiver } = passed;
    if (token.kind === 'closure') {
      const isNoticed = passed.caller !== undefined || this.estimate.escapes(token.lambda);
      this.demand(isNoticed, `${token.lambda.name} escapes unnoticed`);
      return this.judgeEntry(token, passed);
    }
    const all = more === undefined ? args : [...args, more];
    if (token.kind === 'continuation') {
      for (const arg of all) this.demandIn(arg, this.estimate.resumed(token), 'a thrown value');
    } else if (token.kind === 'unknown') {
      for (const arg of all) this.escape(arg);
      if (receiver) this.demandIn(this.unknown(), receiver, 'a result from outside');
    }
  }

  private judgeEntry(closure: ClosureToken, passed: Passed): void {
    const { args, more, receiver, caller } = passed;
    const { name, entry, parameters, arities, dispatch } = closure.lambda;
    const takes = ({ required, rest }: Arity): boolean =>
      args.length < required ? more !== undefined : rest || args.length === required;
    if (!arities.some(takes)) return;
    const entered = this.estimate.entered(closure, caller) as Activation;
    this.demand(entered !== undefined, `${name} is called, but left out`);
    this.demandRuns(entered, entry);

    if (dispatch !== undefined) {
      const clauses = dispatch.args.filter((_, i) => takes(arities[i]));
      for (const clause of more === undefined ? clauses.slice(0, 1) : clauses) {
        for (const token of tokensOf(this.claim(clause, entered))) {
          if (token.kind !== 'closure' || token.lambda.dispatch) continue;
          this.judgeEntry(token, passed);
          const returned = receiver && this.estimate.entered(token, caller)?.result.type;
          const isCovered = this.hasType(entered.result, returned ?? Type.none);
          this.demand(isCovered, `a result of ${name} is missing from its flow set`);
        }
      }
      return;
    }

    const [{ required, rest }] = arities;
    const extra = rest ? [...args.slice(required), ...(more ? [more] : [])] : [];
    const others = extra.reduce((a, b) => this.union(a, b), claimOf());
    parameters.forEach((parameter, i) => {
      const claim = i < required ? (args[i] ?? more) : this.list(others);
      this.demandIn(claim, entered.variable(parameter), `an argument of ${name}`);
    });
    if (receiver) this.demandIn(claimOf(entered.result), receiver, `a result of ${name}`);
  }
}
