/** Rewrites one lambda's expected flonums into two parts each: a bare double and an `other`. */
import {
  accessInParts,
  constant,
  doubleOperationFor,
  isSubtype,
  knownOperands,
  nothingKnown,
  primitiveNamed,
  remember,
  replaceOperands,
  Type,
  type Block,
  type Branch,
  type FreeVariables,
  type Known,
  type Lambda,
  type Operand,
  type OperandForm,
  type Operation,
  type Position,
  type Program,
  type Statement,
  type Term,
  type Variable,
} from '../../../compiler/pass-api.js';
import type { ControlFlow } from '../../analyses/cfa/control-flow.js';

type Parts = readonly [double: Operand, other: Operand];

/** The `other` of what is proved to be a flonum. */
const certain = constant(undefined);

export class Splitter {
  /** The arithmetic, the comparisons and the loads from packed places to rewrite. */
  readonly chosen = new Set<Operation | Branch>();
  /** The variables that exist only in parts. */
  private readonly split = new Map<Operand, Parts>();
  private readonly captured = new Set<Variable>();
  /** For the block at hand: its new statements, and the parts and wholes that they have made. */
  private out: Statement[] = [];
  private partsHere = new Map<Operand, Parts>();
  private wholesHere = new Map<Operand, Operand>();

  constructor(
    private readonly program: Program,
    private readonly lambda: Lambda,
    private readonly flow: ControlFlow,
    freeIn: FreeVariables,
    private readonly isExpected: (operand: Operand) => boolean,
  ) {
    for (const term of lambda.terms()) {
      if (term.kind === 'closures') {
        for (const closure of term.closures)
          for (const free of freeIn(closure.lambda)) this.captured.add(free);
      } else if (
        (term.kind === 'operation' || term.kind === 'branch') &&
        (this.isInexactArithmetic(term) || this.isInexactLoad(term))
      ) {
        this.chosen.add(term);
      }
    }
  }

  run(): void {
    const blocks = [...this.lambda.blocks.values()];
    const originals = new Map(blocks.map(({ label, parameters }) => [label, parameters]));
    const splitParameters = this.chooseParameters(blocks);
    for (const block of blocks) {
      [this.out, this.partsHere, this.wholesHere] = [[], new Map(), new Map()];
      block.parameters = block.parameters.flatMap((parameter) => {
        if (!splitParameters.has(parameter)) return parameter;
        const parts = this.newParts(parameter, this.isCertain(parameter));
        this.define(parameter, parts, block.exit.at);
        return parts.filter((part) => part.kind === 'variable');
      });
      for (const statement of block.statements) this.rewrite(statement);

      const { exit } = block;
      if (exit.kind !== 'jump') {
        this.rewrite(exit);
      } else {
        exit.args = (originals.get(exit.target) ?? []).flatMap((parameter, i) => {
          if (!splitParameters.has(parameter)) return this.whole(exit.args[i], exit.at);
          return this.parts(exit.args[i], exit.at).slice(0, this.isCertain(parameter) ? 1 : 2);
        });
      }
      block.statements = this.out;
    }
  }

  private isCertain(operand: Operand): boolean {
    return this.flow.typeOf(operand) === Type.flonum;
  }

  private typesOf(use: Operation | Branch): Type[] {
    return knownOperands(use).map(({ type }, i) => type & this.flow.typeOf(use.args[i]));
  }

  private formsOf(use: Operation | Branch): OperandForm[] {
    return this.typesOf(use).map((type, i) => {
      if (isInteger(type)) return 'integer';
      return type === Type.flonum && !this.split.has(use.args[i]) ? 'boxed' : 'parts';
    });
  }

  private isInexactArithmetic(use: Operation | Branch): boolean {
    if (!use.args.some(this.isExpected) || ('spread' in use && use.spread)) return false;
    const isUsable = (type: Type): boolean => (type & Type.flonum) !== 0 || isInteger(type);
    return (
      this.typesOf(use).every(isUsable) &&
      doubleOperationFor(use.primitive, this.formsOf(use)) !== undefined
    );
  }

  private isInexactLoad(use: Operation | Branch): boolean {
    const isLoad = accessInParts(use.primitive)?.kind === 'load';
    return isLoad && use.kind === 'operation' && this.isExpected(use.result);
  }

  /** Two parts cannot stand for what is not yet initialized: its `other` would say "flonum". */
  private maySplit(parameter: Variable): boolean {
    return this.isExpected(parameter) && !(this.flow.typeOf(parameter) & Type.uninitialized);
  }

  /** Those that arithmetic feeds, directly or through another, at blocks that only jumps reach. */
  private chooseParameters(blocks: readonly Block[]): Set<Operand> {
    const returnedTo = new Set(
      blocks.map(({ exit }) => (exit.kind === 'call' ? exit.next : undefined)),
    );
    const fed = new Map<Operand, Variable[]>();
    for (const { exit } of blocks) {
      if (exit.kind !== 'jump' || returnedTo.has(exit.target)) continue;
      this.lambda.block(exit.target).parameters.forEach((parameter, i) => {
        if (this.maySplit(parameter)) remember(fed, exit.args[i], () => []).push(parameter);
      });
    }
    const isArithmetic = (use: Operation | Branch): use is Operation =>
      use.kind === 'operation' && use.primitive.result !== Type.boolean;
    const reached = new Set<Operand>(
      [...this.chosen].filter(isArithmetic).map(({ result }) => result),
    );
    for (const operand of reached)
      for (const parameter of fed.get(operand) ?? []) reached.add(parameter);
    return reached;
  }

  private rewrite(term: Term): void {
    if (term.kind === 'operation' && this.accessPacked(term)) return;
    if ((term.kind === 'operation' || term.kind === 'branch') && this.chosen.has(term))
      return this.compute(term);
    replaceOperands(term, (operand) => this.whole(operand, term.at));
    if (isStatement(term)) this.out.push(term);
  }

  /** Returns false if this is no load or store that can do without a box. */
  private accessPacked(operation: Operation): boolean {
    const { args, result, at } = operation;
    const access = accessInParts(operation.primitive);
    const wholes = (operands: Operand[]): Operand[] => operands.map((arg) => this.whole(arg, at));
    if (access?.kind === 'store' && this.split.has(args[args.length - 1])) {
      const operands = [...wholes(args.slice(0, -1)), ...this.parts(args[args.length - 1], at)];
      this.out.push({ ...operation, primitive: access.store, args: operands });
      return true;
    }
    if (access?.kind !== 'load' || !this.chosen.has(operation)) return false;
    const [double, other] = this.newParts(result, this.isCertain(result));
    const place = wholes(args);
    if (other.kind === 'variable')
      this.out.push({ ...operation, result: other, primitive: access.other, args: place });
    this.out.push({
      ...operation,
      result: double,
      primitive: access.double,
      args: [...place, other],
    });
    this.define(result, [double, other], at);
    return true;
  }

  private compute(use: Operation | Branch): void {
    const { at } = use;
    const [types, forms] = [this.typesOf(use), this.formsOf(use)];
    const operation = doubleOperationFor(use.primitive, forms);
    const operands = use.args.map((arg, i) =>
      forms[i] === 'parts' ? this.parts(arg, at) : [this.whole(arg, at)],
    );
    const args = operands.flat();
    const known = types.flatMap((type, i): Known[] =>
      forms[i] === 'parts' ? [nothingKnown, nothingKnown] : [{ ...nothingKnown, type }],
    );
    if (operation?.kind === 'test') {
      Object.assign(use, { primitive: operation.test, args, known });
      if (use.kind === 'operation') this.out.push(use);
    } else if (operation !== undefined && use.kind === 'operation') {
      const isSure = (type: Type, i: number): boolean =>
        forms[i] === 'parts'
          ? operands[i][1] === certain
          : type === Type.fixnum || type === Type.flonum;
      const [double, other] = this.newParts(use.result, operation.isClosed && types.every(isSure));
      if (other.kind === 'variable')
        this.out.push({
          ...use,
          result: other,
          primitive: operation.other,
          args: [...args],
          known,
        });
      this.out.push({ ...use, result: double, primitive: operation.double, args, known });
      this.define(use.result, [double, other], at);
    }
  }

  private newParts({ name }: Variable, isCertain: boolean): [Variable, Variable | typeof certain] {
    const other = isCertain ? certain : this.program.newVariable(name && `${name}-other`);
    return [this.program.newVariable(name), other];
  }

  /** A closure needs the whole value under its old name. */
  private define(variable: Variable, parts: Parts, at: Position | undefined): void {
    this.split.set(variable, parts);
    if (this.captured.has(variable)) this.apply('%join', [...parts], at, variable);
  }

  private parts(operand: Operand, at: Position | undefined): Parts {
    const take = (): Parts => {
      const other = this.isCertain(operand) ? certain : this.apply('%other', [operand], at);
      return [this.apply('%double', [operand, other], at), other];
    };
    return this.split.get(operand) ?? remember(this.partsHere, operand, take);
  }

  private whole(operand: Operand, at: Position | undefined): Operand {
    const parts = this.split.get(operand);
    if (parts === undefined || this.captured.has(operand as Variable)) return operand;
    return remember(this.wholesHere, operand, () => this.apply('%join', [...parts], at));
  }

  private apply(
    name: string,
    args: Operand[],
    at: Position | undefined,
    result = this.program.newVariable(),
  ): Variable {
    this.out.push({ kind: 'operation', result, primitive: primitiveNamed(name), args, at });
    return result;
  }
}

function isInteger(type: Type): boolean {
  return type !== Type.none && isSubtype(type, Type.exactInteger);
}

function isStatement(term: Term): term is Statement {
  return ['operation', 'check', 'copy', 'closures', 'load', 'store'].includes(term.kind);
}
