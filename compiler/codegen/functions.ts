/**
 * The JavaScript functions of a lambda: the procedure itself, with its checks of arity and fuel, its
 * resume twin, and the factory of a group of closures.
 */
import type * as es from 'estree';
import type { Arity, Dispatch, Lambda, Operand, Variable } from '../ir/graph.js';
import { findSwitches } from '../ir/switches.js';
import { operandsOf } from '../ir/terms.js';
import { remember } from '../remember.js';
import { BodyWriter, frame, fuel, resumed, type Subject } from './body.js';
import { callbackCounts } from './callback-counts.js';
import { receiveInMaker, takesOverflow } from './convention.js';
import { Frames } from './frames.js';
import { Locals, type Place } from './locals.js';
import { titleOf, type Factory, type Module } from './module.js';
import { Names } from './names.js';
import { ownLoopOf } from './own-loop.js';
import { frameSize } from './stack.js';
import * as js from './syntax.js';

const args = js.identifier('args');
const restParameter: es.RestElement = { type: 'RestElement', argument: args };

/** The functions that share one factory's variables, or one static procedure. */
export class FunctionGroup {
  /** Top-level declarations. */
  readonly declarations: es.Statement[] = [];
  private readonly names: Names;
  private readonly variables = new Map<Variable, es.Identifier>();

  /** Where the factory keeps its closures and their free variables. */
  private readonly captured = new Map<Variable, Place>();

  constructor(private readonly module: Module) {
    this.nameOf = this.nameOf.bind(this);
    this.names = new Names(module.names);
  }

  addStatic(lambda: Lambda, name: es.Identifier): void {
    this.declarations.unshift(this.locatedProcedure(lambda, name), ...this.tag(lambda, name));
  }

  addFactory({ name, closures, free }: Factory): void {
    const [parameters, places] = receiveInMaker(free.map(this.nameOf));
    const names = closures.map(({ variable, lambda }) =>
      remember(this.variables, variable, () => this.names.fresh(variable.name || titleOf(lambda))),
    );
    free.forEach((variable, i) => this.captured.set(variable, places[i]));
    closures.forEach(({ variable }, i) => this.captured.set(variable, names[i]));
    const functions = closures.map(({ lambda }, i) => this.locatedProcedure(lambda, names[i]));
    const tags = closures.flatMap(({ lambda }, i) => this.tag(lambda, names[i]));
    const [first] = functions;
    // A function expression knows itself without a slot in the factory's context.
    const body =
      functions.length === 1 && tags.length === 0
        ? [js.returning({ ...first, type: 'FunctionExpression' })]
        : [...functions, ...tags, js.returning(names.length === 1 ? names[0] : js.array(names))];
    this.declarations.unshift(js.declareFunction(name, parameters, body));
  }

  private nameOf(variable: Variable): es.Identifier {
    return remember(this.variables, variable, () => this.names.fresh(variable.name));
  }

  /** Lets `--check-facts` see which lambda a closure comes from, and a callback what it takes. */
  private tag(lambda: Lambda, name: es.Identifier): es.Statement[] {
    const tags: Record<string, es.Expression> = {};
    if (this.module.checkFacts) tags.origin = js.number(lambda.origin);
    const counts = this.module.meetsForeignCode ? callbackCounts(lambda) : undefined;
    if (counts !== undefined) tags.counts = js.array(counts.map((count) => js.number(count)));
    return Object.entries(tags).map(([key, value]) => js.assign(js.member(name, key), value));
  }

  private locatedProcedure(lambda: Lambda, name: es.Identifier): es.FunctionDeclaration {
    return this.module.located(this.procedure(lambda, name), lambda.at, lambda.name);
  }

  /** `write` is given the fuel that is left once the function's own frame is paid for. */
  private charged(
    name: es.Identifier,
    parameters: es.Pattern[],
    write: (fuelLeft: es.Expression) => es.Statement[],
  ): es.FunctionDeclaration {
    const cost: es.SimpleLiteral = { type: 'Literal', value: 0 };
    const declaration = js.declareFunction(name, parameters, write(js.binary(fuel, '-', cost)));
    this.module.frameSizes.push((cost.value = frameSize(declaration)));
    return declaration;
  }

  private procedure(lambda: Lambda, name: es.Identifier): es.FunctionDeclaration {
    const { module } = this;
    const { dispatch } = lambda;
    if (dispatch !== undefined) {
      return this.charged(name, [fuel, restParameter], (left) =>
        this.dispatch(lambda, dispatch, left),
      );
    }
    const subject = this.subjectOf(lambda);
    const [arity] = lambda.arities;
    const isLong = takesOverflow(arity);
    const named = isLong ? [] : lambda.parameters.slice(0, arity.required);
    const names = named.map(this.nameOf);
    const takesArgs = isLong || lambda.rest;
    const given = new Map<Variable, Place>(named.map((parameter, i) => [parameter, names[i]]));
    for (const free of module.freeIn(lambda)) given.set(free, this.captured.get(free) as Place);
    for (const [parameter, inLoop] of subject.loop?.variables ?? []) {
      // A frame that saves every variable would hold this one twice.
      if (!given.has(parameter) || subject.frames.shared) continue;
      this.variables.set(inLoop, this.nameOf(parameter));
      given.set(inLoop, this.nameOf(parameter));
    }
    const locals = new Locals(this.nameOf, given);

    const opening = this.checkArity(lambda, arity);
    if (module.spendsFuel(lambda)) {
      const again = js.call(module.runtime('suspend'), [
        name,
        ...names,
        ...(takesArgs ? [js.spread(args)] : []),
      ]);
      opening.push(js.guard(js.binary(fuel, '<', js.number(0)), js.returning(again)));
    }
    if (subject.site) opening.push(locals.define(subject.site, module.runtime('callSite')));
    if (isLong) opening.push(js.assign(args, js.call(module.runtime('allArguments'), [args])));
    lambda.parameters.slice(named.length).forEach((parameter, i) => {
      const isRest = named.length + i === arity.required;
      const value = isRest
        ? js.call(module.runtime('restList'), i === 0 ? [args] : [args, js.number(i)])
        : js.member(args, i);
      opening.push(locals.define(parameter, value));
    });

    const parameters = [
      ...(module.takesFuel(lambda) ? [fuel] : []),
      ...names,
      ...(takesArgs ? [restParameter] : []),
    ];
    const procedure = this.charged(name, parameters, (left) =>
      new BodyWriter(module, subject, locals, left).fromEntry(opening),
    );
    if (subject.frames.points.size > 0) {
      const twin = this.charged(subject.twin, [fuel, frame, resumed], (left) =>
        new BodyWriter(
          module,
          subject,
          new Locals(this.nameOf, new Map()),
          left,
        ).fromResumePoints(),
      );
      this.declarations.push(this.module.located(twin, lambda.at, lambda.name));
    }
    return procedure;
  }

  private subjectOf(lambda: Lambda): Subject {
    const { module } = this;
    const counts = new Map<Operand, number>();
    const use = (operand: Operand): unknown => counts.set(operand, (counts.get(operand) ?? 0) + 1);
    let changesSite = false;
    for (const term of lambda.terms()) {
      operandsOf(term).forEach(use);
      changesSite ||= term.kind === 'call' || term.at !== undefined;
      if (term.kind !== 'closures') continue;
      for (const closure of term.closures) module.freeIn(closure.lambda).forEach(use);
    }
    const site =
      changesSite && module.readsSite(lambda) ? module.program.newVariable('site') : undefined;
    const uses = (variable: Variable): number => counts.get(variable) ?? 0;
    const loop = ownLoopOf(lambda, uses);
    const restart = loop?.isWhole && module.statics.has(lambda) ? loop.header : undefined;
    return {
      lambda,
      loop,
      switches: findSwitches(lambda),
      frames: new Frames(lambda, module.freeIn, site ? [site] : [], restart),
      twin: module.names.fresh(titleOf(lambda), module.twinRole),
      site,
      uses,
    };
  }

  private checkArity(lambda: Lambda, arity: Arity): es.Statement[] {
    const { module } = this;
    const isChecked = module.checksArity(lambda);
    if (!isChecked && !(module.checkFacts && module.takesFuel(lambda))) return [];
    if (arity.rest && arity.required === 0) return [];
    const received = js.identifier('arguments');
    const count = this.countOf(received, [arity]);
    const isWrong = js.binary(count, arity.rest ? '<' : '!==', js.number(arity.required + 1));
    const claim = js.text(`${lambda.name} gets the right number of arguments`);
    const failure = isChecked
      ? this.wrongArity(lambda, received)
      : js.throwing(js.call(module.runtime('factViolated'), [module.runtime('callSite'), claim]));
    return [js.guard(isWrong, failure)];
  }

  /** Its length will do where no arity reaches into an overflow. */
  private countOf(received: es.Identifier, arities: readonly Arity[]): es.Expression {
    return arities.some(takesOverflow)
      ? js.call(this.module.runtime('argumentCount'), [received])
      : js.member(received, 'length');
  }

  private wrongArity(lambda: Lambda, received: es.Expression): es.Statement {
    const description = [lambda.name, describeArities(lambda.arities)].map(js.text);
    return js.throwing(js.call(this.module.runtime('wrongArity'), [...description, received]));
  }

  private dispatch(
    lambda: Lambda,
    { arities, args: clauses }: Dispatch,
    left: es.Expression,
  ): es.Statement[] {
    const count = this.countOf(args, arities);
    const attempts = arities.map(({ required, rest }, i) => {
      const clause = clauses[i];
      if (clause.kind === 'constant') throw new Error('a clause must be a procedure');
      const callee =
        clause.kind === 'variable'
          ? this.captured.get(clause)
          : this.module.statics.get(clause.lambda);
      const known = this.module.lambdaOf(clause);
      const spreads = rest || takesOverflow(arities[i]);
      const passed = spreads
        ? [js.spread(args)]
        : Array.from({ length: required }, (_, j) => js.member(args, j));
      const budget = spreads ? js.binary(left, '-', js.member(args, 'length')) : left;
      const all =
        known === undefined || this.module.takesFuel(known) ? [budget, ...passed] : passed;
      const fits = js.binary(count, rest ? '>=' : '===', js.number(required));
      return js.guard(fits, js.returning(js.call(callee as Place, all)));
    });
    return [...attempts, this.wrongArity(lambda, js.array([fuel, js.spread(args)]))];
  }
}

/** As in "1, 2 or at least 4 arguments". */
function describeArities(arities: readonly Arity[]): string {
  let least = Infinity;
  for (const { required, rest } of arities) if (rest) least = Math.min(least, required);
  const exact = new Set(arities.map(({ required }) => required).filter((count) => count < least));
  const counts = [...exact].sort((a, b) => a - b).map(String);
  if (least < Infinity) counts.push(`at least ${least}`);
  const last = counts.pop() ?? 'no count of';
  const noun = counts.length === 0 && /^(at least )?1$/.test(last) ? 'argument' : 'arguments';
  return `${counts.length > 0 ? `${counts.join(', ')} or ` : ''}${last} ${noun}`;
}
