/**
 * The JavaScript functions of a lambda: the procedure itself, with its checks of arity and fuel, its
 * resume twin, and the factory of a group of closures.
 */
import type * as es from 'estree';
import type { Arity, Dispatch, Lambda, Variable } from '../ir/graph.js';
import { operandsOf } from '../ir/terms.js';
import { remember } from '../remember.js';
import { BodyWriter, frame, frameOverhead, fuel, resumed, type Subject } from './body.js';
import { callbackCounts } from './callback-counts.js';
import { Frames } from './frames.js';
import { Locals } from './locals.js';
import type { Factory, Module } from './module.js';
import { Names } from './names.js';
import * as js from './syntax.js';

const args = js.identifier('args');
const restParameter: es.RestElement = { type: 'RestElement', argument: args };

/** The functions that share one factory's variables, or one static procedure. */
export class FunctionGroup {
  /** Top-level declarations. */
  readonly declarations: es.Statement[] = [];
  private readonly names: Names;
  private readonly variables = new Map<Variable, es.Identifier>();

  constructor(private readonly module: Module) {
    this.nameOf = this.nameOf.bind(this);
    this.names = new Names(module.names);
  }

  addStatic(lambda: Lambda, name: es.Identifier): void {
    this.declarations.unshift(this.locatedProcedure(lambda, name), ...this.tag(lambda, name));
  }

  addFactory({ name, closures, free }: Factory): void {
    const parameters = free.map(this.nameOf);
    const names = closures.map(({ variable }) => this.nameOf(variable));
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
    return js.located(this.procedure(lambda, name), lambda.at, lambda.name);
  }

  private procedure(lambda: Lambda, name: es.Identifier): es.FunctionDeclaration {
    const { module } = this;
    if (lambda.dispatch !== undefined) {
      return js.declareFunction(
        name,
        [fuel, restParameter],
        this.dispatch(lambda, lambda.dispatch),
      );
    }
    const subject = this.subjectOf(lambda);
    const fixed = lambda.rest ? lambda.parameters.slice(0, -1) : lambda.parameters;
    const names = fixed.map(this.nameOf);
    const locals = new Locals(this.nameOf, new Set([...fixed, ...module.freeIn(lambda)]));

    const opening = this.checkArity(lambda, names);
    if (module.spendsFuel(lambda)) {
      const again = js.call(
        module.runtime('suspend'),
        name,
        ...names,
        ...(lambda.rest ? [js.spread(args)] : []),
      );
      opening.push(js.guard(js.binary(fuel, '<', js.number(0)), js.returning(again)));
    }
    if (subject.site) opening.push(locals.define(subject.site, module.runtime('callSite')));
    if (lambda.rest) {
      const list = js.call(module.runtime('restList'), args);
      opening.push(locals.define(lambda.parameters[fixed.length], list));
    }
    const body = new BodyWriter(module, subject, locals).fromEntry(opening);

    if (subject.frames.points.size > 0) {
      const writer = new BodyWriter(module, subject, new Locals(this.nameOf, new Set()));
      const twin = js.declareFunction(
        subject.twin,
        [fuel, frame, resumed],
        writer.fromResumePoints(),
      );
      this.declarations.push(js.located(twin, lambda.at, lambda.name));
    }
    const parameters = [...(module.takesFuel(lambda) ? [fuel] : []), ...names];
    return js.declareFunction(
      name,
      lambda.rest ? [...parameters, restParameter] : parameters,
      body,
    );
  }

  private subjectOf(lambda: Lambda): Subject {
    const { module } = this;
    const used = new Set<unknown>();
    let changesSite = false;
    for (const term of lambda.terms()) {
      for (const operand of operandsOf(term)) used.add(operand);
      changesSite ||= term.kind === 'call' || term.at !== undefined;
      if (term.kind !== 'closures') continue;
      for (const closure of term.closures)
        for (const free of module.freeIn(closure.lambda)) used.add(free);
    }
    const site =
      changesSite && module.readsSite(lambda) ? module.program.newVariable('site') : undefined;
    return {
      lambda,
      frames: new Frames(lambda, module.freeIn, site ? [site] : []),
      twin: module.names.fresh(lambda.name, 'resume'),
      site,
      isUsed: (variable) => used.has(variable),
    };
  }

  private checkArity(lambda: Lambda, required: readonly es.Identifier[]): es.Statement[] {
    const { module } = this;
    const isChecked = module.checksArity(lambda);
    if (!isChecked && !(module.checkFacts && module.takesFuel(lambda))) return [];
    if (lambda.rest && required.length === 0) return [];
    const received = js.identifier('arguments');
    const count = js.member(received, 'length');
    const isWrong = js.binary(count, lambda.rest ? '<' : '!==', js.number(required.length + 1));
    const claim = js.text(`${lambda.name} gets the right number of arguments`);
    const failure = isChecked
      ? this.wrongArity(lambda, received)
      : js.throwing(js.call(module.runtime('factViolated'), module.runtime('callSite'), claim));
    return [js.guard(isWrong, failure)];
  }

  private wrongArity(lambda: Lambda, received: es.Expression): es.Statement {
    const description = [lambda.name, describeArities(lambda.arities)].map(js.text);
    return js.throwing(js.call(this.module.runtime('wrongArity'), ...description, received));
  }

  private dispatch(lambda: Lambda, { arities, args: clauses }: Dispatch): es.Statement[] {
    const count = js.member(args, 'length');
    const attempts = arities.map(({ required, rest }, i) => {
      const clause = clauses[i];
      if (clause.kind === 'constant') throw new Error('a clause must be a procedure');
      const callee =
        clause.kind === 'variable' ? this.nameOf(clause) : this.module.statics.get(clause.lambda);
      const known = this.module.lambdaOf(clause);
      const left = js.binary(fuel, '-', js.binary(js.number(frameOverhead), '+', count));
      const passed = rest
        ? [js.spread(args)]
        : Array.from({ length: required }, (_, j) => js.member(args, j));
      const all = known === undefined || this.module.takesFuel(known) ? [left, ...passed] : passed;
      const fits = js.binary(count, rest ? '>=' : '===', js.number(required));
      return js.guard(fits, js.returning(js.call(callee as es.Identifier, ...all)));
    });
    return [...attempts, this.wrongArity(lambda, js.array([fuel, js.spread(args)]))];
  }
}

/** As in "1, 2 or at least 4 arguments". */
function describeArities(arities: readonly Arity[]): string {
  const least = Math.min(...arities.filter(({ rest }) => rest).map(({ required }) => required));
  const exact = new Set(arities.map(({ required }) => required).filter((count) => count < least));
  const counts = [...exact].sort((a, b) => a - b).map(String);
  if (least < Infinity) counts.push(`at least ${least}`);
  const last = counts.pop() ?? 'no count of';
  const noun = counts.length === 0 && /^(at least )?1$/.test(last) ? 'argument' : 'arguments';
  return `${counts.length > 0 ? `${counts.join(', ')} or ` : ''}${last} ${noun}`;
}
