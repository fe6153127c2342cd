/**
 * One walk over a round's lambdas, definitions before uses, that replaces each variable whose value is
 * plain from its definition alone, and decides the tests that follow from that.
 */
import {
  canFail,
  constant,
  isSubtype,
  jump,
  operandsOf,
  Pair,
  primitiveNamed,
  replaceOperands,
  Type,
  typeOfValue,
  unreachable,
  type Block,
  type Branch,
  type Call,
  type Lambda,
  type Operand,
  type Operation,
  type PrimitiveUse,
  type Statement,
  type Term,
  type Variable,
} from '../../../compiler/pass-api.js';
import type { Writes } from '../../analyses/effects.js';
import { constantValues, decideByConstants, foldConstants } from '../../analyses/constants.js';
import type { Round } from './round.js';

export class Folder {
  readonly substitution = new Map<Operand, Operand>();
  private readonly definitions = new Map<Operand, Operation>();
  private readonly closures = new Map<Operand, Lambda>();
  private exposed: Set<Operand> | undefined;
  private lambda: Lambda;

  constructor(
    private readonly round: Round,
    private readonly writes: Writes,
  ) {
    this.resolve = this.resolve.bind(this);
    this.lambda = round.lambdas[0];
  }

  run(): void {
    for (const lambda of this.round.lambdas) {
      this.lambda = lambda;
      for (const block of lambda.blocks.values()) this.foldBlock(block);
    }
  }

  private resolve(operand: Operand): Operand {
    return this.substitution.get(operand) ?? operand;
  }

  private apply(term: Statement | Branch, message: string): boolean {
    return this.round.apply(this.lambda, term, message);
  }

  private mayTidy(): boolean {
    return this.round.mayTidy(this.lambda);
  }

  /** Whether an object has a use that could lead to a store in it. A failing check is one. */
  private isExposed(object: Operand): boolean {
    const onlyLooks = (term: Term): boolean =>
      (term.kind === 'operation' || term.kind === 'branch') &&
      (term.primitive.access?.kind === 'load' ||
        (term.primitive.test !== undefined && !canFail(term)));
    if (this.exposed !== undefined) return this.exposed.has(object);
    this.exposed = new Set();
    for (const lambda of this.round.lambdas) {
      for (const term of lambda.terms()) {
        if (onlyLooks(term)) continue;
        for (const operand of operandsOf(term)) {
          if (operand.kind === 'variable') this.exposed.add(this.resolve(operand));
        }
      }
    }
    return this.exposed.has(object);
  }

  private foldBlock(block: Block): void {
    const kept: Statement[] = [];
    let ending: Operation | undefined;
    for (const statement of block.statements) {
      replaceOperands(statement, this.resolve);
      if (this.absorb(statement)) continue;
      kept.push(statement);
      if (statement.kind !== 'operation' || statement.primitive.result !== Type.none) continue;
      const isCutAlready =
        statement === block.statements.at(-1) && block.exit.kind === 'unreachable';
      if (isCutAlready || !this.mayTidy()) continue;
      ending = statement;
      break;
    }
    if (kept.length < block.statements.length) block.statements = kept;
    if (ending !== undefined) block.exit = unreachable(ending.at);
    replaceOperands(block.exit, this.resolve);
    if (block.exit.kind === 'branch') this.foldBranch(block, block.exit);
    if (block.exit.kind === 'call') this.chooseClause(block.exit);
  }

  /** Returns whether the statement is no longer needed. */
  private absorb(statement: Statement): boolean {
    switch (statement.kind) {
      case 'copy':
        return this.mayTidy() && this.substitute(statement.result, statement.args[0]);
      case 'check':
        return this.decide(statement) === true && this.mayTidy();
      case 'closures':
        statement.closures = statement.closures.filter(
          ({ variable }) => !this.substitution.has(variable),
        );
        for (const { variable, lambda } of statement.closures) this.closures.set(variable, lambda);
        return statement.closures.length === 0;
      case 'operation': {
        this.specialize(statement);
        const value = statement.spread ? undefined : this.evaluate(statement);
        if (value !== undefined && this.apply(statement, `folds ${statement.primitive.name}`)) {
          return this.substitute(statement.result, value);
        }
        this.definitions.set(statement.result, statement);
        return false;
      }
      case 'load':
      case 'store':
        return false;
    }
  }

  private substitute(variable: Variable, value: Operand): true {
    if (value.kind === 'variable') value.name ||= variable.name;
    if (this.exposed?.has(variable)) this.exposed.add(value);
    this.round.addUse(value, this.round.uses(variable));
    this.substitution.set(variable, value);
    return true;
  }

  private specialize(use: PrimitiveUse): void {
    const simpler = use.primitive.specialize?.(constantValues(use.args));
    if (simpler === undefined || !this.mayTidy()) return;
    use.primitive = simpler;
    use.args = use.args.slice(0, simpler.parameters.length);
    use.known = undefined;
  }

  private evaluate(operation: Operation): Operand | undefined {
    const { primitive, args } = operation;
    if (primitive.access?.kind !== 'load') {
      const value = this.decide(operation) ?? foldConstants(primitive, args);
      return value === undefined ? undefined : constant(value);
    }
    const { field } = primitive.access;
    const [object] = args;
    const isImmutable = this.writes.location(field) === 0n;
    if (object.kind === 'constant' && object.value instanceof Pair && isImmutable) {
      return field === 'car' || field === 'cdr' ? constant(object.value[field]) : undefined;
    }
    const built = this.definitions.get(object);
    if (built?.primitive.access?.kind !== 'build') return undefined;
    if (!isImmutable && this.isExposed(object)) return undefined;
    return built.args[built.primitive.access.fields.indexOf(field)];
  }

  private typeOf(operand: Operand): Type {
    if (operand.kind === 'constant') return typeOfValue(operand.value);
    if (operand.kind === 'procedure' || this.closures.has(operand)) return Type.procedure;
    return this.definitions.get(operand)?.primitive.result ?? Type.unknown;
  }

  private decide({ primitive, args }: PrimitiveUse): boolean | undefined {
    const { test } = primitive;
    if (test?.kind === 'type' || test?.kind === 'shape') {
      const type = this.typeOf(args[0]);
      if ((type & test.type) === Type.none) return false;
      if (test.kind === 'type') return isSubtype(type, test.type) || undefined;
      const access = this.definitions.get(args[0])?.primitive.access;
      return access?.kind === 'build' ? access.shape === test.shape : undefined;
    }
    return decideByConstants(primitive, args);
  }

  private foldBranch(block: Block, branch: Branch): void {
    this.testDirectly(block, branch);
    this.specialize(branch);
    const answer = this.decide(branch);
    if (answer === undefined || !this.apply(branch, `this test is always ${answer}`)) return;
    block.exit = jump(answer ? branch.consequent : branch.alternative, [], branch.at);
  }

  /** Branches on a predicate, rather than on the boolean that it gave. */
  private testDirectly(block: Block, branch: Branch): void {
    const isNegated = branch.primitive === primitiveNamed('not');
    if (!isNegated && branch.primitive !== primitiveNamed('%true?')) return;
    const source = this.definitions.get(branch.args[0]);
    if (
      source?.primitive.result !== Type.boolean ||
      source.spread ||
      source.primitive.effect === 'acts'
    )
      return;
    const canMove = source === block.statements.at(-1) && this.round.uses(source.result) === 1;
    const canRepeat = source.primitive.effect === 'none' && !canFail(source);
    if (!(canMove || canRepeat) || !this.mayTidy()) return;
    if (canMove) block.statements.pop();
    else this.round.addUses(source.args);
    const { primitive, args, known, at } = source;
    Object.assign(branch, { primitive, args: [...args], known, at });
    if (isNegated)
      [branch.consequent, branch.alternative] = [branch.alternative, branch.consequent];
    this.testDirectly(block, branch);
  }

  /** A call to a known `case-lambda` goes straight to its clause. */
  private chooseClause(call: Call): void {
    const callee =
      call.callee.kind === 'procedure' ? call.callee.lambda : this.closures.get(call.callee);
    const clause = call.mode === 'plain' ? callee?.clauseFor(call.args.length) : undefined;
    if (clause !== undefined && this.mayTidy()) call.callee = this.resolve(clause);
  }
}
