/**
 * Acts on what holds under every edge string: prunes edges, drops checks, reuses values, and tells
 * code generation the types and ranges of operands.
 */
import {
  canFail,
  constant,
  copy,
  isRemovable,
  jump,
  primitiveNamed,
  sameOperand,
  Type,
  unreachable,
  type Block,
  type Branch,
  type Check,
  type Known,
  type Load,
  type Operand,
  type Operation,
  type PassContext,
  type PrimitiveUse,
  type Program,
  type Statement,
} from '../../../compiler/pass-api.js';
import { factsInto, type Analysed } from '../../analyses/edge-strings/analysis.js';
import { join, soleValue, type Description } from '../../analyses/edge-strings/description.js';
import type { Facts } from '../../analyses/edge-strings/facts.js';

export class Pruner {
  private mayAnnotate: boolean | undefined;

  constructor(
    private readonly program: Program,
    private readonly analysed: Analysed,
    private readonly context: PassContext,
  ) {}

  run(): void {
    for (const vertex of this.analysed.graph.vertices)
      this.prune(vertex.node, factsInto(this.analysed, vertex));
  }

  private prune(block: Block, paths: readonly Facts[]): void {
    const { problem } = this.analysed;
    let states = paths.map((facts) => facts.copy());
    const statements: Statement[] = [];
    for (const statement of block.statements) {
      if (states.length === 0) break;
      const isProved = statement.kind === 'check' && this.never(statement, false, states);
      const isComputed = statement.kind === 'operation' || statement.kind === 'load';
      const earlier = isComputed ? this.available(statement, states) : undefined;
      if ('primitive' in statement) this.annotate(statement, states);
      states = states.filter((facts) => problem.execute(statement, facts));
      if (statement.kind === 'check' && isProved) statements.push(...this.drop(statement));
      else if (isComputed && states.length > 0)
        statements.push(...this.reuse(statement, earlier, states));
      else statements.push(statement);
    }

    const { exit } = block;
    if (states.length > 0) {
      block.statements = statements;
      if (exit.kind === 'branch') this.pruneBranch(block, exit, states);
    } else if (exit.kind !== 'unreachable' && this.context.apply(exit, 'this is never reached')) {
      block.statements = statements;
      block.exit = unreachable(exit.at);
    }
  }

  private never(use: PrimitiveUse, answer: boolean, states: readonly Facts[]): boolean {
    return !states.some((facts) => this.analysed.problem.canAnswer(use, answer, facts));
  }

  private describe(operand: Operand, states: readonly Facts[]): Description {
    return states.map((facts) => this.analysed.problem.describe(operand, facts)).reduce(join);
  }

  private available(
    statement: Operation | Load,
    [first, ...others]: readonly Facts[],
  ): Operand | undefined {
    const { problem } = this.analysed;
    const holder = problem.available(statement, first);
    const isSame = (other: Operand | undefined): boolean =>
      holder !== undefined && other !== undefined && sameOperand(holder, other);
    return others.every((facts) => isSame(problem.available(statement, facts)))
      ? holder
      : undefined;
  }

  private annotate(use: PrimitiveUse, states: readonly Facts[]): void {
    const { primitive, args } = use;
    if (!(primitive.inline || primitive.checksItself) || ('spread' in use && use.spread)) return;
    const known = args.map((arg): Known => {
      const { type, low, high } = this.describe(arg, states);
      return type & Type.exactInteger
        ? { type, low, high }
        : { type, low: -Infinity, high: Infinity };
    });
    // Type tests are many, and a note that does not shorten one would only clutter the IR.
    if (primitive.test?.kind === 'type' && !primitive.inline?.([known[0].type], [])) return;
    const { lambda } = this.analysed;
    this.mayAnnotate ??= this.context.apply(
      lambda,
      `specializes the primitives in ${lambda.name} to their operands' types`,
    );
    if (this.mayAnnotate) use.known = known;
  }

  private drop(check: Check): Statement[] {
    if (
      check.proved ||
      !this.context.apply(
        check,
        `drops a check that must pass: ${check.message.replace(/(, got|:)$/, '')}`,
      )
    ) {
      return [check];
    }
    return this.context.settings.checkFacts ? [{ ...check, proved: true }] : [];
  }

  /** Replaces a computation whose value is a constant, or is already in a variable. */
  private reuse(
    statement: Operation | Load,
    earlier: Operand | undefined,
    states: readonly Facts[],
  ): Statement[] {
    const { result, at } = statement;
    const sole = isRemovable(statement) ? soleValue(this.describe(result, states)) : undefined;
    const value = sole === undefined ? earlier : constant(sole);
    const message =
      sole === undefined ? 'reuses a value computed earlier' : 'this value is a constant';
    if (value === undefined || !this.context.apply(statement, message)) return [statement];
    if (!this.context.settings.checkFacts) return [copy(result, value, at)];
    const again = this.program.newVariable();
    const primitive = primitiveNamed('%same?');
    return [
      { ...statement, result: again },
      { kind: 'check', primitive, args: [again, value], message, proved: true, at },
      copy(result, value, at),
    ];
  }

  private pruneBranch(block: Block, branch: Branch, states: readonly Facts[]): void {
    const { lambda } = this.analysed;
    this.annotate(branch, states);
    const answer = this.never(branch, false, states)
      ? true
      : this.never(branch, true, states)
        ? false
        : undefined;
    if (answer === undefined) return;
    const [taken, pruned] = answer
      ? (['consequent', 'alternative'] as const)
      : (['alternative', 'consequent'] as const);
    if (isTrap(lambda.block(branch[pruned])) && this.context.settings.checkFacts) return;
    if (!this.context.apply(branch, `prunes an infeasible edge: this test is always ${answer}`))
      return;

    const { at } = branch;
    if (this.context.settings.checkFacts) {
      branch[pruned] = this.program.newBlock(lambda, [], [], unreachable(at)).label;
      return;
    }
    block.statements.push(...remainsOf(branch, this.program));
    block.exit = jump(branch[taken], [], at);
  }
}

export function isTrap({ statements, exit }: Block): boolean {
  return statements.length === 0 && exit.kind === 'unreachable';
}

/** A test whose answer is known must still be made if it can fail. */
export function remainsOf(test: Branch, program: Program): Statement[] {
  const { primitive, args, known, at } = test;
  return canFail(test)
    ? [{ kind: 'operation', result: program.newVariable(), primitive, args, known, at }]
    : [];
}
