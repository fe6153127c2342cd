/**
 * From the core language to the IR. This file lays out the program: its top-level variables, its
 * lambdas and its main code. conversion.ts turns each body into blocks.
 */
import type * as core from '../expander/core.js';
import { isLambda } from '../expander/core.js';
import { allowForSharing } from '../ir/foreign-code.js';
import type { Closure, Lambda, Operand, Variable } from '../ir/graph.js';
import { Program } from '../ir/program.js';
import { constant, deliver, staticProcedure } from '../ir/terms.js';
import type { StaticRecordType } from '../primitives/records.js';
import { primitives } from '../primitives/table.js';
import { remember } from '../remember.js';
import { complete } from '../recursion.js';
import { Builder } from './builder.js';
import { Census } from './census.js';
import { finish } from './computation.js';
import { Conversion, type Surroundings } from './conversion.js';
import { familyOperator } from './inheritance.js';
import { operators, recordOperator, type Operator } from './operators.js';
import { RecordTypes } from './record-types.js';
import { Scope } from './scope.js';
import { TopLevel } from './top-level.js';

/** V8 never optimizes a very long function, so the top level is cut into pieces of about this. */
const termsInOnePiece = 400;

/** The procedures of a type with more descendants than this are called, and not written out. */
const largestFamilyInLine = 4;

export function lower(source: core.CoreProgram): Program {
  return new Lowering(source).run();
}

class Lowering implements Surroundings {
  readonly program = new Program();
  readonly census: Census;
  readonly topLevel: TopLevel;
  readonly scope: Scope;
  private readonly statics = new Map<core.Expression | Operator, Lambda>();
  private readonly recordTypes: RecordTypes;
  private readonly hasConditions: boolean;
  private readonly recordOperators = new Map<core.RecordOperation, Operator>();
  /** Bodies wait here, so that nested lambdas do not nest the conversion. */
  private readonly unconverted: [core.Lambda, Lambda][] = [];

  constructor(private readonly source: core.CoreProgram) {
    this.census = new Census(source);
    this.recordTypes = new RecordTypes(this.census);
    this.hasConditions =
      this.recordTypes.hasConditions ||
      [...this.census.primitives].some((name) => primitives.get(name)?.makesConditions);
    this.topLevel = new TopLevel(source);
    this.scope = new Scope(this.program, this.topLevel);
  }

  run(): Program {
    this.program.main.checksArity = false;
    this.convertMain();
    for (const [source, lambda] of this.unconverted) this.convertBody(source, lambda);
    this.program.sweep();
    allowForSharing(this.program);
    return this.program;
  }

  recordType(shape: core.RecordShape): StaticRecordType {
    return this.recordTypes.of(shape);
  }

  operator(expression: core.Expression, isCalled = false): Operator | undefined {
    if (expression.kind === 'primitive') {
      const { name, at } = expression;
      // What a standard library calls `error` for is a fault.
      const isFault = name === 'error' && isCalled && at === undefined;
      const variant = this.hasConditions && !isFault && primitives.get(name)?.withConditions;
      return operators.get(variant || name);
    }
    if (expression.kind !== 'record' || expression.operation === 'type') return undefined;
    return remember(this.recordOperators, expression, () => this.recordOperator(expression));
  }

  private recordOperator(source: core.RecordOperation): Operator {
    const type = this.recordType(source.shape);
    const family =
      source.operation === 'construct' ? undefined : this.recordTypes.familyOf(source.shape);
    if (family === undefined) return recordOperator(type, source);
    const operator = familyOperator(type, family, source);
    if (family.members.length <= largestFamilyInLine) return operator;
    return {
      ...operator,
      write: (_, args) => ({
        kind: 'call',
        callee: this.operatorAsValue(operator),
        args,
        mode: 'plain',
      }),
    };
  }

  staticLambda(source: core.Lambda | core.CaseLambda): Operand {
    const make = (): Lambda =>
      source.kind === 'lambda'
        ? this.lambda(source)
        : this.dispatcher(
            this.lambdaLike(source),
            source.clauses.map((clause) => this.lambda(clause, source.name)),
            staticProcedure,
          );
    return staticProcedure(remember(this.statics, source, make));
  }

  operatorAsValue(operator: Operator): Operand {
    const newLambda = (): Lambda => this.program.newLambda(operator.name, undefined);
    const make = (): Lambda => {
      const clauses = operator.arities.map(({ required, rest }) => {
        const count = required + (rest ? 1 : 0);
        const parameters = Array.from({ length: count }, () => this.program.newVariable());
        const builder = new Builder(this.program, newLambda(), parameters);
        builder.lambda.rest = rest;
        const write = (rest && operator.writeSpread) || operator.write;
        finish(builder, write(builder, [...parameters], undefined), undefined, undefined);
        return builder.lambda;
      });
      return clauses.length === 1
        ? clauses[0]
        : this.dispatcher(newLambda(), clauses, staticProcedure);
    };
    return staticProcedure(remember(this.statics, operator, make));
  }

  closures(variable: Variable, source: core.Lambda | core.CaseLambda): Closure[] {
    if (source.kind === 'lambda') return [{ variable, lambda: this.lambda(source) }];
    const closures: Closure[] = [];
    const clauses = source.clauses.map((clause) => this.lambda(clause, source.name));
    const lambda = this.dispatcher(this.lambdaLike(source), clauses, (clause) => {
      const closure = { variable: this.program.newVariable(clause.name), lambda: clause };
      closures.push(closure);
      return closure.variable;
    });
    return [...closures, { variable, lambda }];
  }

  private lambdaLike(source: core.Lambda | core.CaseLambda, name = source.name): Lambda {
    return this.program.newLambda(name ?? 'lambda', source.at);
  }

  /** Has its parameters at once, and its body later. */
  private lambda(source: core.Lambda, name = source.name): Lambda {
    const lambda = this.lambdaLike(source, name);
    const all = source.rest === undefined ? source.parameters : [...source.parameters, source.rest];
    const parameters = all.map((parameter) => this.scope.receiver(parameter));
    lambda.entry = this.program.newBlock(lambda, parameters).label;
    lambda.rest = source.rest !== undefined;
    this.unconverted.push([source, lambda]);
    return lambda;
  }

  private dispatcher(
    lambda: Lambda,
    clauses: readonly Lambda[],
    operandFor: (clause: Lambda) => Operand,
  ): Lambda {
    const arities = clauses.flatMap((clause) => clause.arities);
    const args = clauses.map(operandFor);
    new Builder(this.program, lambda, []).end({ kind: 'dispatch', arities, args, at: undefined });
    return lambda;
  }

  private convertBody(source: core.Lambda, lambda: Lambda): void {
    const builder = new Builder(this.program, lambda, lambda.parameters);
    const args = lambda.parameters;
    source.parameters.forEach((parameter, i) => this.scope.bind(builder, parameter, args[i]));
    if (source.rest !== undefined) this.scope.bind(builder, source.rest, args[args.length - 1]);
    complete(new Conversion(this, builder).deliver(source.body, undefined));
  }

  private convertMain(): void {
    let builder = new Builder(this.program, this.program.main, []);
    for (const form of this.source.forms) {
      if (builder.size > termsInOnePiece) {
        const piece = this.program.newLambda('main', undefined);
        builder.call(staticProcedure(piece), [], 'plain', undefined, undefined);
        builder = new Builder(this.program, piece, []);
      }
      const conversion = new Conversion(this, builder);
      if (form.kind !== 'define') {
        complete(conversion.value(form));
      } else if (form.at !== undefined || !this.topLevel.isOnlyAName(form.variable)) {
        const { variable, value, at } = form;
        const content = isLambda(value)
          ? this.staticLambda(value)
          : complete(conversion.value(value));
        builder.add({ kind: 'store', global: this.scope.global(variable), args: [content], at });
      }
    }
    builder.end(deliver(undefined, constant(true), undefined));
  }
}
