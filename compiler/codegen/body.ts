/** Writes a lambda's blocks as the body of its JavaScript function, or of its resume twin. */
import type * as es from 'estree';
import type {
  Block,
  Call,
  Exit,
  Label,
  Lambda,
  Operand,
  Operation,
  Variable,
} from '../ir/graph.js';
import type { Switch } from '../ir/switches.js';
import { constant, staticProcedure, successorsOf } from '../ir/terms.js';
import { Type } from '../primitives/types.js';
import { passToProcedure } from './convention.js';
import type { Frames, Node } from './frames.js';
import { layOut } from './layout.js';
import type { Binding, Locals } from './locals.js';
import type { Module } from './module.js';
import type { OwnLoop } from './own-loop.js';
import { scratch, StatementWriter } from './statements.js';
import { Structurer, type Ending, type NodeWriter } from './structure.js';
import * as js from './syntax.js';

export const fuel = js.identifier('fuel');
export const frame = js.identifier('frame');
export const resumed = js.identifier('resumed');
const unwind = js.identifier('unwind');
const undefinedValue = js.identifier('undefined');

/** What a lambda's function and its twin have in common. */
export interface Subject {
  readonly lambda: Lambda;
  readonly loop: OwnLoop | undefined;
  readonly frames: Frames;
  readonly switches: ReadonlyMap<Block, Switch>;
  readonly twin: es.Identifier;
  /** The variable that keeps the site of the call that entered it, if it needs one. */
  readonly site: Variable | undefined;
  readonly uses: (variable: Variable) => number;
}

export class BodyWriter implements NodeWriter<Node> {
  private readonly terms: StatementWriter;

  constructor(
    private readonly module: Module,
    private readonly subject: Subject,
    private readonly locals: Locals,
    /** The fuel that is left for a callee. */
    private readonly fuelLeft: es.Expression,
  ) {
    const own = module.spendsFuel(subject.lambda) ? fuel : undefined;
    this.terms = new StatementWriter(module, locals, subject.uses, subject.site, own);
  }

  /** `opening` comes first, but after the declarations. */
  fromEntry(opening: es.Statement[]): es.Statement[] {
    const { lambda, frames } = this.subject;
    return this.body(opening, [frames.node(lambda.block(lambda.entry), 'own')], js.number(0));
  }

  fromResumePoints(): es.Statement[] {
    const { frames } = this.subject;
    const entries = [...frames.points.keys()].map((block) => frames.node(block, 'resume'));
    return this.body(this.restore(frames.shared ?? []), entries, js.member(frame, 'point'));
  }

  parameters({ block, role }: Node): readonly Variable[] {
    return role === 'resume' ? [] : block.parameters;
  }

  write(node: Node, out: es.Statement[]): Ending<Node> {
    const { frames } = this.subject;
    const { block } = node;
    if (node.role === 'resume') {
      if (frames.shared === undefined) js.append(out, this.restore(frames.savedAt(block)));
      const pass = (binding: Binding): es.Statement[] => [
        this.locals.define(block.parameters[0], resumed, binding),
      ];
      return { kind: 'goto', target: frames.target(node, block.label), pass };
    }

    const { statements, exit } = block;
    this.terms.enter(block);
    if (node.role === 'restart') return this.restart(out);
    const last = statements.at(-1);
    const givesResult = last?.kind === 'operation' && this.takesResult(exit, last);
    const mustFail =
      last?.kind === 'check' && exit.kind === 'unreachable' && !this.module.checkFacts;
    for (const statement of givesResult || mustFail ? statements.slice(0, -1) : statements) {
      const first = out.length;
      this.terms.statement(statement, out);
      js.locate(out, first, statement.at);
    }
    const stop = (statement: es.Statement): Ending<Node> => {
      out.push(this.module.located(statement, givesResult || mustFail ? last.at : exit.at));
      return { kind: 'stop' };
    };
    if (mustFail) return stop(this.terms.failure(last));
    const result = givesResult
      ? this.module.located(this.terms.primitive(last, out), last.at)
      : undefined;
    if (result !== undefined && exit.kind !== 'jump') return stop(js.returning(result));

    switch (exit.kind) {
      case 'return':
        return stop(js.returning(this.terms.operand(exit.args[0])));
      case 'unreachable':
        return stop(this.terms.violation(exit.at, 'this is never reached'));
      case 'jump': {
        const target = frames.target(node, exit.target);
        const pass = (binding: Binding): es.Statement[] => {
          const { parameters } = target.block;
          if (!givesResult || result === undefined)
            return this.move(parameters, exit.args, binding);
          const receiver = parameters[exit.args.indexOf(last.result)];
          const others = exit.args.map((arg) => (arg === last.result ? receiver : arg));
          return [
            this.locals.define(receiver, result, binding),
            ...this.move(parameters, others, binding),
          ];
        };
        return { kind: 'goto', target, pass };
      }
      case 'branch': {
        const choice = this.subject.switches.get(block);
        if (choice !== undefined) {
          return {
            kind: 'switch',
            subject: this.module.located(this.terms.operand(choice.subject), exit.at),
            cases: [...choice.cases].map(([label, values]) => [values, frames.target(node, label)]),
            otherwise: frames.target(node, choice.otherwise),
          };
        }
        const [yes, no] = successorsOf(exit).map((label) => frames.target(node, label));
        return {
          kind: 'if',
          test: this.module.located(this.terms.primitive(exit, out), exit.at),
          yes,
          no,
        };
      }
      case 'call': {
        const first = out.length;
        const call = this.module.located(this.call(exit, out), exit.at);
        js.locate(out, first, exit.at);
        if (exit.next === undefined) return stop(js.returning(call));
        const target = frames.target(node, exit.next);
        const pass = (binding: Binding): es.Statement[] =>
          this.receive(exit, call, target.block, binding);
        return { kind: 'goto', target, pass };
      }
      case 'dispatch':
        throw new Error('a dispatch must be the whole of its lambda');
    }
  }

  /** Whether the exit can compute the block's last operation itself, which saves a variable. */
  private takesResult(exit: Exit, { result, primitive }: Operation): boolean {
    if (exit.kind === 'unreachable') return primitive.result === Type.none;
    if (exit.kind === 'return') return exit.args[0] === result;
    const { lambda, uses } = this.subject;
    if (exit.kind !== 'jump' || uses(result) !== 1 || !exit.args.includes(result)) return false;
    const receiver = lambda.block(exit.target).parameters[exit.args.indexOf(result)];
    return uses(receiver) > 0 && !exit.args.some((arg) => this.locals.share(arg, receiver));
  }

  private restart(out: es.Statement[]): Ending<Node> {
    const { lambda, loop, uses } = this.subject;
    const args = lambda.parameters
      .map((parameter) => loop?.variables.get(parameter) ?? parameter)
      .map((variable) => (uses(variable) > 0 ? variable : constant(false)));
    const callee = staticProcedure(lambda);
    const call: Call = {
      kind: 'call',
      callee,
      args,
      mode: 'plain',
      direct: true,
      next: undefined,
      at: undefined,
    };
    out.push(js.returning(this.call(call, out)));
    return { kind: 'stop' };
  }

  private targetsOf({ block, role }: Node): readonly Label[] {
    if (role === 'resume' || role === 'restart') return role === 'resume' ? [block.label] : [];
    const choice = this.subject.switches.get(block);
    return choice ? [...choice.cases.keys(), choice.otherwise] : successorsOf(block.exit);
  }

  private body(opening: es.Statement[], entries: Node[], start: es.Expression): es.Statement[] {
    const { frames } = this.subject;
    const successors = (node: Node): Node[] =>
      this.targetsOf(node).map((label) => frames.target(node, label));
    const structurer = new Structurer(layOut(entries, successors), entries, this, this.locals);
    let code = this.locals.within(() => structurer.write(start));
    if (frames.shared !== undefined) {
      code = [js.labeled(unwind, js.block(code)), this.save(scratch, frames.shared)];
    }

    const usesScratch = this.terms.usesScratch || frames.shared !== undefined;
    return [...this.locals.opening(usesScratch ? [scratch] : []), ...opening, ...code];
  }

  /** The parameters take their values all at once, so a cycle among them goes through `$t`. */
  private move(
    parameters: readonly Variable[],
    args: readonly Operand[],
    binding: Binding,
  ): es.Statement[] {
    const sources = new Map<Variable, Operand>();
    const readers = new Map<Operand, number>();
    parameters.forEach((parameter, i) => {
      if (this.subject.uses(parameter) === 0 || this.locals.share(args[i], parameter)) return;
      sources.set(parameter, args[i]);
      readers.set(args[i], (readers.get(args[i]) ?? 0) + 1);
    });
    const out: es.Statement[] = [];
    const assignAll = (ready: Variable[], inScratch?: Variable): void => {
      for (const parameter of ready) {
        const source = sources.get(parameter) as Operand;
        const value = source === inScratch ? scratch : this.terms.operand(source);
        out.push(this.locals.define(parameter, value, binding));
        sources.delete(parameter);
        readers.set(source, (readers.get(source) ?? 0) - 1);
        const isFreed = source.kind === 'variable' && readers.get(source) === 0;
        if (isFreed && sources.has(source)) ready.push(source);
      }
    };
    assignAll([...sources.keys()].filter((parameter) => !readers.has(parameter)));
    for (const first of sources.keys()) {
      this.terms.usesScratch = true;
      out.push(js.assign(scratch, this.locals.use(first)));
      assignAll([first], first);
    }
    return out;
  }

  private call(call: Call, out: es.Statement[]): es.Expression {
    const { module, terms } = this;
    const { mode, direct, at } = call;
    const known = module.lambdaOf(call.callee);
    const callee = terms.operand(call.callee);
    const args = call.args.map(terms.operand);

    if (known === undefined && (!direct || module.checkFacts)) {
      const isNoProcedure = js.binary(js.unary('typeof', callee), '!==', js.text('function'));
      const failure = direct
        ? terms.violation(at, 'the callee is a procedure')
        : terms.fault(at, 'not a procedure:', callee);
      out.push(js.guard(isNoProcedure, failure));
    }
    if (known === undefined || !direct || mode !== 'plain' || module.readsSite(known)) {
      out.push(...terms.storeSite(at));
    }

    const left = module.spendsFuel(this.subject.lambda) ? this.fuelLeft : js.number(0);
    if (call.exits) return js.call(module.runtime('callWithExit'), [left, callee]);
    if (mode === 'capture') return js.call(module.runtime('capture'), [callee]);
    if (mode === 'spread') {
      const list = args[args.length - 1];
      if (args.length === 1) return js.call(module.runtime('applyToItems'), [left, callee, list]);
      return js.call(module.runtime('applyToList'), [
        left,
        callee,
        js.array(args.slice(0, -1)),
        list,
      ]);
    }
    return js.call(callee, [
      ...(known === undefined || module.takesFuel(known) ? [left] : []),
      ...passToProcedure(module, args),
    ]);
  }

  private receive(call: Call, value: es.Expression, next: Block, binding: Binding): es.Statement[] {
    const { frames, uses } = this.subject;
    const [result] = next.parameters;
    let onUnwinding: es.Statement | undefined;
    if (!call.bounded) {
      const point = js.number(frames.points.get(next) ?? -1);
      this.module.noteResumePoint(this.subject.twin, frames.points.get(next) ?? -1, call.at);
      onUnwinding = frames.shared
        ? js.block([js.assign(scratch, point), js.leave(unwind)])
        : this.save(point, frames.savedAt(next));
    } else if (this.module.checkFacts) {
      onUnwinding = this.terms.violation(call.at, 'this call never unwinds');
    }
    const test = (outcome: es.Expression): es.Statement =>
      this.module.located(
        onUnwinding
          ? js.guard(
              js.binary(outcome, '===', undefinedValue),
              this.module.located(onUnwinding, call.at),
            )
          : js.perform(outcome),
        call.at,
      );
    if (uses(result) === 0) return [test(value)];
    const definition = this.locals.define(result, value, binding);
    return onUnwinding ? [definition, test(this.locals.use(result))] : [definition];
  }

  private save(point: es.Expression, variables: readonly Variable[]): es.Statement {
    const values = variables.map((variable) => this.locals.use(variable));
    const slots = values.length > 3 ? [values[0], values[1], js.array(values.slice(2))] : values;
    return js.returning(js.call(this.module.runtime('save'), [this.subject.twin, point, ...slots]));
  }

  private restore(variables: readonly Variable[]): es.Statement[] {
    return variables.map((variable, i) => {
      const slot = js.member(frame, 'abc'[Math.min(i, 2)]);
      const value = variables.length > 3 && i >= 2 ? js.member(slot, i - 2) : slot;
      return this.locals.define(variable, value, this.subject.frames.shared ? 'assign' : 'const');
    });
  }
}
