/** The objects that stand for closures: how each lambda's are laid out, made and read. */
import {
  capturedVariable,
  constant,
  findCapturedVariables,
  lambdasWithin,
  replaceOperands,
  taggedClosure,
  type Block,
  type Closures,
  type FreeVariables,
  type Global,
  type Lambda,
  type Operand,
  type Operation,
  type Program,
  type Statement,
  type Variable,
} from '../../../compiler/pass-api.js';
import { closureBindings } from '../../analyses/cfa/control-flow.js';
import { closureGroups, type ClosureClass } from '../../analyses/closure-classes.js';
import { load, operation, store } from '../terms.js';

export interface Layout {
  readonly tag: number;
  /** The most variables that any closure of its class holds. */
  readonly width: number;
  readonly captured: readonly Variable[];
  /** The variable by which it knows itself. Its code takes that first, unless it has no closures. */
  readonly self: Variable | undefined;
}

export class Layouts {
  private readonly layouts = new Map<Lambda, Layout>();
  private readonly freeIn: FreeVariables;
  /** A lambda without closures has one object, which keeps it `eq?` to itself. */
  private readonly soleObjects = new Map<Lambda, Global>();

  constructor(
    private readonly program: Program,
    classes: readonly ClosureClass[],
  ) {
    this.freeIn = findCapturedVariables(program);
    const variables = new Map<Lambda, Variable>();
    for (const [variable, lambda] of closureBindings(program.lambdas)) {
      variables.set(lambda, variable as Variable);
    }
    for (const { members } of classes) {
      const captured = members.map((lambda) =>
        [...this.freeIn(lambda)].filter((free) => free !== variables.get(lambda)),
      );
      const width = captured.reduce((most, { length }) => Math.max(most, length), 0);
      members.forEach((lambda, tag) => {
        const self = variables.get(lambda);
        this.layouts.set(lambda, { tag, width, captured: captured[tag], self });
        if (!self)
          this.soleObjects.set(lambda, program.newGlobal(`${lambda.name}-closure`, lambda.at));
      });
    }
  }

  of(lambda: Lambda): Layout {
    return this.layouts.get(lambda) as Layout;
  }

  /** Inner lambdas go first, so that what they capture has become operands of those around them. */
  makeObjects(): void {
    const { program } = this;
    for (const lambda of program.lambdas.toReversed()) {
      for (const block of lambda.blocks.values()) this.rewrite(block);
      const layout = this.layouts.get(lambda);
      if (layout?.self !== undefined) this.readFromObject(lambda, layout.self, layout.captured);
    }
    const opening = [...this.soleObjects].flatMap(([lambda, global]) => {
      const made = this.make(lambda, program.newVariable());
      return [made, store(global, made.result, lambda.at)];
    });
    const entry = program.main.block(program.main.entry);
    entry.statements = [...opening, ...entry.statements];
  }

  private make(lambda: Lambda, result: Variable): Operation {
    const { tag, width, captured } = this.of(lambda);
    const primitive = taggedClosure(lambda.id, captured.length, width);
    return operation(result, primitive, [constant(tag), ...captured], lambda.at);
  }

  private rewrite(block: Block): void {
    const statements: Statement[] = [];
    for (const term of [...block.statements, block.exit]) {
      // The clauses of a case-lambda are code, as is a callee.
      term.args =
        term.kind === 'dispatch'
          ? term.args
          : term.args.map((arg): Operand => {
              const global =
                arg.kind === 'procedure' ? this.soleObjects.get(arg.lambda) : undefined;
              if (global === undefined) return arg;
              const object = this.program.newVariable();
              statements.push(load(object, global, term.at));
              return object;
            });
      if (term.kind === 'closures') for (const part of this.split(term)) statements.push(part);
      else if (term !== block.exit) statements.push(term as Statement);
    }
    block.statements = statements;
  }

  private split(term: Closures): Statement[] {
    if (!term.closures.some(({ lambda }) => this.layouts.has(lambda))) return [term];
    return closureGroups(term, this.freeIn).map((closures) => {
      const [{ variable, lambda }] = closures;
      return this.layouts.has(lambda)
        ? this.make(lambda, variable)
        : { ...term, args: [], closures };
    });
  }

  private readFromObject(lambda: Lambda, self: Variable, captured: readonly Variable[]): void {
    const own = new Map<Operand, Variable>(
      [self, ...captured].map((free) => [free, this.program.newVariable(free.name, free.at)]),
    );
    for (const term of lambdasWithin(lambda).flatMap((inner) => inner.terms())) {
      replaceOperands(term, (operand) => own.get(operand) ?? operand);
    }
    const [object, ...variables] = own.values();
    object.name = 'closure';
    const entry = lambda.block(lambda.entry);
    const loads = variables.map((variable, i) =>
      operation(variable, capturedVariable(lambda.id, i), [object], lambda.at),
    );
    entry.parameters = [object, ...entry.parameters];
    entry.statements = [...loads, ...entry.statements];
    lambda.checksArity = false;
  }
}
