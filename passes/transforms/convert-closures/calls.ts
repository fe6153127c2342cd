/** Turns the calls of a class into a choice, by the tag, among calls of known code. */
import {
  isSubtype,
  primitiveNamed,
  remember,
  staticProcedure,
  Type,
  unreachable,
  type Block,
  type Call,
  type Exit,
  type Lambda,
  type Program,
  type Settings,
} from '../../../compiler/pass-api.js';
import type { ControlFlow } from '../../analyses/cfa/control-flow.js';
import type { ClosureCall } from '../../analyses/closure-classes.js';
import { operation, select } from '../terms.js';
import type { Layouts } from './objects.js';

/** Calls with more targets than this share one procedure that chooses. */
export const mostInLine = 3;

export class CallConverter {
  private readonly refusers = new Map<Lambda, Lambda>();

  constructor(
    private readonly program: Program,
    private readonly flow: ControlFlow,
    private readonly layouts: Layouts,
    private readonly settings: Settings,
  ) {}

  convert(calls: readonly ClosureCall[]): void {
    const shared = new Map<number, ClosureCall[]>();
    for (const site of calls) {
      const { call, block, caller, targets } = site;
      this.requireProcedure(block, call);
      if (targets.length <= mostInLine) this.choose(caller, block, call, targets);
      else remember(shared, call.args.length, () => []).push(site);
    }
    for (const sites of shared.values()) {
      const callee = staticProcedure(this.chooserFor(sites));
      for (const { call, block } of sites) {
        block.exit = { ...call, callee, args: [call.callee, ...call.args], direct: true };
      }
    }
  }

  /** Under `--check-facts` a proved check stays, and one that meets a function traps at the tag. */
  private requireProcedure({ statements }: Block, { callee, direct, at }: Call): void {
    const proved = direct || isSubtype(this.flow.typeOf(callee), Type.procedure);
    if (proved && !this.settings.checkFacts) return;
    const message = proved ? 'the callee is a procedure' : 'not a procedure:';
    const primitive = primitiveNamed('procedure?');
    statements.push({ kind: 'check', primitive, args: [callee], message, proved, at });
  }

  /** It has no position, so what fails in it is reported at its call, and no backtrace shows it. */
  private chooserFor(sites: readonly ClosureCall[]): Lambda {
    const { program } = this;
    const { callee, args } = sites[0].call;
    const name = (callee.kind === 'variable' && callee.name) || 'closure';
    const chooser = program.newLambda(`call-${name}`, undefined);
    const [closure, ...parameters] = [name, ...args.map(() => '')].map((each) =>
      program.newVariable(each),
    );
    const entry = program.newBlock(chooser, [closure, ...parameters]);
    chooser.entry = entry.label;
    chooser.checksArity = false;
    const targets = [...new Set(sites.flatMap((site) => site.targets))];
    const call: Call = {
      kind: 'call',
      callee: closure,
      args: parameters,
      mode: 'plain',
      next: undefined,
      at: undefined,
    };
    this.choose(chooser, entry, call, targets);
    return chooser;
  }

  private choose(lambda: Lambda, block: Block, call: Call, targets: readonly Lambda[]): void {
    const cases = targets
      .map((target): [number, Exit] => [this.layouts.of(target).tag, this.callOf(target, call)])
      .sort(([a], [b]) => a - b);
    if (this.settings.checkFacts) cases.push([-1, unreachable(call.at)]);
    const tag = this.program.newVariable('tag');
    if (cases.length > 1) block.statements.push(operation(tag, '%tag', [call.callee], call.at));
    select(this.program, [lambda, block], tag, cases, call.at);
  }

  private callOf(target: Lambda, call: Call): Call {
    const direct = target.accepts(call.args.length);
    const hasClosures = this.layouts.of(target).self !== undefined;
    const code = hasClosures && !direct ? this.refuserFor(target) : target;
    const clause = target.clauseFor(call.args.length);
    return {
      ...call,
      callee: clause?.kind === 'procedure' ? clause : staticProcedure(code),
      args: hasClosures && direct ? [call.callee, ...call.args] : [...call.args],
      direct,
    };
  }

  /** Has the lambda's name and arity, and is called only to raise its error for a wrong count. */
  private refuserFor(target: Lambda): Lambda {
    return remember(this.refusers, target, () => {
      const refuser = this.program.newLambda(target.name, target.at);
      const parameters = target.parameters.map(({ name }) => this.program.newVariable(name));
      refuser.entry = this.program.newBlock(refuser, parameters).label;
      refuser.rest = target.rest;
      return refuser;
    });
  }
}
