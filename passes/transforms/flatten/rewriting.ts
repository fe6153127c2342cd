/**
 * Replaces each variable of a web by its parts. A procedure returns the first part, and leaves the
 * others in globals, which its caller reads before any other code can run.
 */
import {
  constant,
  copy,
  jump,
  primitiveNamed,
  remember,
  unspecified,
  Type,
  type Block,
  type Call,
  type Global,
  type Label,
  type Lambda,
  type Operand,
  type Operation,
  type PrimitiveUse,
  type Program,
  type Settings,
  type Statement,
  type Variable,
} from '../../../compiler/pass-api.js';
import { load, operation, store } from '../terms.js';
import { passes, passesType, type Plan } from './plan.js';
import type { Place } from './webs.js';

export class Flattener {
  private readonly plans = new Map<Place | Operand, Plan>();
  private readonly parts = new Map<Operand, Variable[]>();
  private readonly registers = new Map<Plan, Global[]>();
  /** The parameters of each block, as they were. */
  private readonly parameters = new Map<Label, readonly Variable[]>();

  constructor(
    private readonly program: Program,
    plans: readonly Plan[],
    private readonly callees: ReadonlyMap<Call, Lambda>,
    private readonly settings: Settings,
  ) {
    for (const plan of plans) for (const place of plan.web.places) this.plans.set(place, plan);
  }

  rewrite(): void {
    const { lambdas } = this.program;
    for (const lambda of lambdas) {
      for (const block of lambda.blocks.values()) {
        if (!block.parameters.some((parameter) => this.plans.has(parameter))) continue;
        this.parameters.set(block.label, block.parameters);
        block.parameters = block.parameters.flatMap((each) =>
          this.plans.has(each) ? this.partsOf(each) : each,
        );
      }
    }
    for (const lambda of lambdas) {
      for (const block of [...lambda.blocks.values()]) {
        block.statements = block.statements.flatMap((statement) => this.statement(statement));
        this.exit(lambda, block);
      }
    }
  }

  private partsOf(variable: Variable): Variable[] {
    return remember(this.parts, variable, () =>
      this.namesOf(this.plans.get(variable) as Plan).map((name) =>
        this.program.newVariable(variable.name && `${variable.name}-${name}`, variable.at),
      ),
    );
  }

  private namesOf({ build, fields, isMarked }: Plan): string[] {
    const own = fields.map(
      (field) => build.recordType?.fieldNames[Number(field.split('/').at(-1))] ?? field,
    );
    return isMarked ? ['marker', ...own] : own;
  }

  /** What to pass for an operand that goes to this place. */
  private spread(operand: Operand, to: Place): Operand[] {
    const plan = this.plans.get(to);
    if (plan === undefined) return [operand];
    return operand.kind === 'variable'
      ? this.partsOf(operand)
      : this.namesOf(plan).map(() => operand);
  }

  private spreadAll(args: readonly Operand[], target: Label): Operand[] {
    const parameters = this.parameters.get(target);
    return parameters === undefined
      ? [...args]
      : args.flatMap((arg, i) => this.spread(arg, parameters[i]));
  }

  private statement(statement: Statement): Statement[] {
    const { args, at } = statement;
    if (statement.kind === 'copy' && this.plans.has(statement.result)) {
      const sources = this.spread(args[0], statement.result);
      return this.partsOf(statement.result).map((part, i) => copy(part, sources[i], at));
    }
    if (statement.kind === 'operation' && this.plans.has(statement.result))
      return this.build(statement);
    const plan = this.plans.get(args[0]);
    if (plan === undefined || !('primitive' in statement)) return [statement];
    if (statement.kind === 'operation' && statement.primitive.access)
      return this.access(statement, plan);
    const answer = this.decide(statement, plan);
    if (answer === undefined) return [statement];
    return statement.kind === 'check' ? [] : [copy(statement.result, constant(answer), at)];
  }

  private build({ result, primitive, args, at }: Operation): Statement[] {
    const { fields, assigned, isMarked } = this.plans.get(result) as Plan;
    const all = primitive.access?.kind === 'build' ? primitive.access.fields : [];
    const parts = this.partsOf(result);
    const own = fields.map((field, i) => {
      const [part, value] = [parts[i + Number(isMarked)], args[all.indexOf(field)]];
      return assigned.has(field) ? operation(part, '%box', [value], at) : copy(part, value, at);
    });
    return isMarked ? [copy(parts[0], constant(true), at), ...own] : own;
  }

  private access({ result, primitive, args, at }: Operation, plan: Plan): Statement[] {
    const { access } = primitive;
    const field = access === undefined || access.kind === 'build' ? '' : access.field;
    const parts = this.partsOf(args[0] as Variable);
    const part = parts[plan.fields.indexOf(field) + Number(plan.isMarked)];
    if (access?.kind === 'store') {
      return [
        operation(this.program.newVariable(), '%set-box!', [part, args[1]], at),
        copy(result, constant(unspecified), at),
      ];
    }
    if (plan.assigned.has(field)) return [operation(result, '%unbox', [part], at)];
    if (!plan.isMarked || !this.settings.checkFacts) return [copy(result, part, at)];
    const [same, message] = [primitiveNamed('eq?'), 'a field is read only of an object'];
    return [
      {
        kind: 'check',
        primitive: same,
        args: [parts[0], constant(true)],
        message,
        proved: true,
        at,
      },
      copy(result, part, at),
    ];
  }

  /** Gives the test's answer, or else turns it into a test of the marker. */
  private decide(use: PrimitiveUse, { build, isMarked }: Plan): boolean | undefined {
    const answer = passes(use, build);
    if (!isMarked) return answer;
    const [marker] = this.partsOf(use.args[0] as Variable);
    const isSame = answer === passesType(use, Type.true);
    use.args = isSame ? [marker] : [marker, constant(true)];
    use.primitive = isSame ? use.primitive : primitiveNamed('eq?');
    use.known = undefined;
    return undefined;
  }

  private exit(lambda: Lambda, block: Block): void {
    const { exit } = block;
    if (exit.kind === 'jump') {
      exit.args = this.spreadAll(exit.args, exit.target);
    } else if (exit.kind === 'branch' && this.plans.has(exit.args[0])) {
      const answer = this.decide(exit, this.plans.get(exit.args[0]) as Plan);
      if (answer !== undefined)
        block.exit = jump(answer ? exit.consequent : exit.alternative, [], exit.at);
    } else if (exit.kind === 'return' && this.plans.has(lambda)) {
      const [first = constant(true), ...others] = this.spread(exit.args[0], lambda);
      const registers = this.registersOf(lambda);
      others.forEach((part, i) => block.statements.push(store(registers[i], part, exit.at)));
      exit.args = [first];
    } else if (exit.kind === 'call') {
      const callee = this.callees.get(exit);
      if (callee === undefined) return;
      exit.args = this.spreadAll(exit.args, callee.entry);
      if (exit.next !== undefined && this.plans.has(callee))
        exit.next = this.receive(lambda, exit, exit.next, callee);
    }
  }

  private registersOf(lambda: Lambda): Global[] {
    const plan = this.plans.get(lambda) as Plan;
    return remember(this.registers, plan, () =>
      this.namesOf(plan)
        .slice(1)
        .map((name) => this.program.newGlobal(`${lambda.name}-${name}`, undefined)),
    );
  }

  /** Each global is emptied, lest it keep its value alive. */
  private receive(lambda: Lambda, { at }: Call, next: Label, callee: Lambda): Label {
    const { program } = this;
    const first = program.newVariable();
    const registers = this.registersOf(callee);
    const loads = registers.map((global) => load(program.newVariable(), global, at));
    const emptying = registers.map((global) => store(global, constant(0), at));
    const parts = [first, ...loads.map(({ result }) => result)].slice(
      0,
      lambda.block(next).parameters.length,
    );
    return program.newBlock(lambda, [first], [...loads, ...emptying], jump(next, parts, at)).label;
  }
}
