/**
 * Guesses which numbers are flonums: those that the program's own flonums may reach, through
 * arithmetic, edges, direct calls and fields. Data from outside may be anything, and says nothing.
 */
import {
  defineAnalysis,
  remember,
  Type,
  type Field,
  type Flow,
  type Global,
  type Lambda,
  type Operand,
  type Operation,
  type Program,
} from '../../../compiler/pass-api.js';
import { controlFlow, type ControlFlow } from '../../analyses/cfa/control-flow.js';

/** A lambda stands for its results, and a field for that field of every object. */
type Holder = Operand | Global | Lambda | Field;

function dividesIntegers({ primitive }: Operation): boolean {
  return primitive.isOddFor !== undefined && !(primitive.result & Type.ratio);
}

export const expectedFlonums = defineAnalysis({
  name: 'expected-flonums',
  compute: (program, context) => expectFlonums(program, context.analysis(controlFlow)),
});

function expectFlonums(program: Program, flow: ControlFlow): (operand: Operand) => boolean {
  const expected = new Set<Holder>();
  /** What is divided as an integer is seldom a flonum, whatever was mixed into it. */
  const whole = new Set<Holder>();
  const followers = new Map<Holder, Holder[]>();
  const mayBe = (operand: Operand): boolean => (flow.typeOf(operand) & Type.flonum) !== 0;
  const isInexact = (operand: Operand): boolean =>
    mayBe(operand) && !(flow.typeOf(operand) & Type.fixnum);
  const pass = (from: Holder, to: Holder): void => {
    const isOperand = typeof from === 'object' && 'kind' in from;
    if (isOperand && isInexact(from)) expected.add(to);
    else if (!isOperand || mayBe(from)) remember(followers, from, () => []).push(to);
  };

  const none = (): Holder[] => [];
  const fields: Flow<Holder[]> = {
    ...{ atoms: none, data: none, list: none, tails: none, items: none },
    ...{ faultValues: none, unknown: none, escape: none, callBack: none },
    union: (...sets) => sets.flat(),
    restrict: (values) => values,
    load: (_, field) => [field],
    store: (_, field, values) => values.forEach((value) => pass(value, field)),
    allocate(_, contents) {
      for (const [field, values] of Object.entries(contents)) fields.store([], field, values);
      return [];
    },
  };
  const sourcesOf = ({ primitive, args }: Operation): readonly Holder[] => {
    if (primitive.flow === undefined) return primitive.result & Type.flonum ? args : [];
    return args.length > 100 ? [] : (primitive.flow(fields, ...args.map((arg) => [arg])) ?? []);
  };

  for (const lambda of program.lambdas) {
    for (const term of lambda.terms()) {
      if (term.kind === 'operation')
        for (const source of sourcesOf(term)) pass(source, term.result);
      if (term.kind === 'operation' && dividesIntegers(term)) whole.add(term.args[0]);
      if (term.kind === 'copy') pass(term.args[0], term.result);
      if (term.kind === 'store') pass(term.args[0], term.global);
      if (term.kind === 'load') pass(term.global, term.result);
      if (term.kind === 'return') pass(term.args[0], lambda);
      if (term.kind === 'jump')
        term.args.forEach((arg, i) => pass(arg, lambda.block(term.target).parameters[i]));
      if (term.kind === 'call' && term.callee.kind === 'procedure' && term.mode === 'plain') {
        const callee = term.callee.lambda;
        callee.parameters
          .slice(0, term.args.length)
          .forEach((parameter, i) => pass(term.args[i], parameter));
        pass(callee, term.next === undefined ? lambda : lambda.block(term.next).parameters[0]);
      }
    }
  }
  for (const holder of expected) {
    if (whole.has(holder)) continue;
    for (const follower of followers.get(holder) ?? []) expected.add(follower);
  }
  return (operand) =>
    isInexact(operand) || (mayBe(operand) && expected.has(operand) && !whole.has(operand));
}
