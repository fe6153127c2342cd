/**
 * Sums up the exits of procedures for their callers, callees first. Exits are kept apart by what they
 * return, and each says what its paths found out about the arguments. A recursive group starts with no
 * exits at all, and gains them until it is stable.
 */
import {
  isSubtype,
  meaningOf,
  primitiveNamed,
  stronglyConnectedComponents,
  Type,
  type AnalysisContext,
  type Lambda,
  type Operand,
  type PrimitiveUse,
  type Program,
  type Value,
  type Variable,
  type Vertex,
} from '../../../compiler/pass-api.js';
import { controlFlow } from '../cfa/control-flow.js';
import { factsAtExit, solveFacts, type Analysed } from './analysis.js';
import { implies, join, soleValue, widen, type Description } from './description.js';
import type { Facts } from './facts.js';
import { entails, knowledgeOf, mergeKnowledge } from './knowledge.js';
import { procedureEntries, type Outcome, type Outcomes } from './summaries.js';
import { wholeProgram } from './whole-program.js';

/** In terms, for a procedure or a recursive group. */
const largestSummarized = 120;
const mostOutcomes = 6;
const mostRounds = 6;

/** Stands for the result of a tail call. No analysis of the whole program knows it. */
const returned: Variable = { kind: 'variable', id: Infinity, name: '', at: undefined };
const isTrue = primitiveNamed('%true?');

export function findOutcomes(program: Program, context: AnalysisContext): Outcomes {
  const [flow, whole] = [context.analysis(controlFlow), context.analysis(wholeProgram)];
  const entries = context.analysis(procedureEntries);
  const { settings } = context;
  const calleesOf = (lambda: Lambda, inTail: boolean): Lambda[] =>
    lambda
      .calls()
      .flatMap((call) => (inTail === (call.next === undefined) && whole.calleeOf(call)) || [])
      .filter((callee) => callee.size <= largestSummarized && flow.mayBeCalled(callee));
  const wanted = new Set(program.lambdas.flatMap((lambda) => calleesOf(lambda, false)));
  for (const lambda of wanted) for (const callee of calleesOf(lambda, true)) wanted.add(callee);

  const outcomes = new Map<Lambda, readonly Outcome[]>();
  const exitsOf = (lambda: Lambda): Outcome[] => {
    const entry = entries?.get(lambda);
    const surroundings = { entry, outcomes, relatesIntegers: !!entries, keepsParameters: true };
    return exitsIn(solveFacts(lambda, whole, surroundings, settings, Math.min(settings.edgeK, 1)));
  };
  const settle = (group: readonly Lambda[]): boolean => {
    for (const lambda of group) outcomes.set(lambda, []);
    for (let round = 0; round < mostRounds; round++) {
      let isStable = true;
      for (const lambda of group) {
        const old = outcomes.get(lambda) ?? [];
        const combine =
          round === 0 ? join : (a: Description, b: Description) => widen(a, join(a, b));
        outcomes.set(
          lambda,
          exitsOf(lambda).reduce((all, exit) => add(all, exit, combine), old),
        );
        isStable &&= outcomes.get(lambda) === old;
      }
      if (isStable) return true;
    }
    for (const lambda of group) outcomes.delete(lambda);
    return false;
  };
  /** Other results are seldom tested, and are not worth the rounds. */
  const hasTellingResult = (lambda: Lambda): boolean => {
    const type = flow.resultTypeOf(lambda);
    return (type & Type.false) !== 0 || isSubtype(type, Type.exactInteger);
  };

  const needs = (lambda: Lambda): Lambda[] => [
    ...calleesOf(lambda, false),
    ...calleesOf(lambda, true),
  ];
  for (const group of stronglyConnectedComponents(wanted, needs)) {
    const isRecursive = group.length > 1 || needs(group[0]).includes(group[0]);
    const isSmall = group.reduce((size, lambda) => size + lambda.size, 0) <= largestSummarized;
    if (!(isRecursive && isSmall && group.some(hasTellingResult) && settle(group))) {
      for (const lambda of group) {
        const exits = exitsOf(lambda);
        outcomes.set(
          lambda,
          exits.reduce<readonly Outcome[]>((all, exit) => add(all, exit, join), []),
        );
      }
    }
    for (const lambda of group) {
      const general = whole.describeType(flow.resultTypeOf(lambda));
      if (tellsNothing(outcomes.get(lambda) ?? [], general)) outcomes.delete(lambda);
    }
  }
  return outcomes;
}

/** Whether control-flow analysis, which gives the `general` result, knows as much. */
function tellsNothing(outcomes: readonly Outcome[], general: Description): boolean {
  if (outcomes.length === 0 || outcomes.some(({ knowledge }) => knowledge.length > 1)) return false;
  return implies(general, outcomes.map(({ result }) => result).reduce(join));
}

/** Outcomes are told apart by a symbol, a boolean or the like that they return. */
function keyOf({ result }: Outcome): Value | undefined {
  const value = soleValue(result);
  return typeof value === 'number' ? undefined : value;
}

/** Gives `all` itself if one of them covers the exit. */
function add(
  all: readonly Outcome[],
  exit: Outcome,
  combine: (a: Description, b: Description) => Description,
): readonly Outcome[] {
  if (all.some(({ knowledge }) => entails(exit.knowledge, knowledge))) return all;
  let place = all.findIndex((other) => keyOf(other) === keyOf(exit));
  if (place < 0 && all.length < mostOutcomes) return [...all, exit];
  if (place < 0) place = all.findLastIndex((other) => keyOf(other) !== false);
  const { result, knowledge } = all[place];
  return all.with(place, {
    result: combine(result, exit.result),
    knowledge: mergeKnowledge(knowledge, exit.knowledge, combine),
  });
}

function exitsIn(analysed: Analysed): Outcome[] {
  const { lambda, graph, problem } = analysed;
  const { parameters } = lambda;
  const given = parameters.map((parameter) => problem.describe(parameter, problem.boundary));
  return graph.vertices.flatMap((vertex) => {
    if (vertex.successors.length > 0) return [];
    return factsAtExit(analysed, vertex)
      .flatMap((facts) => waysOut(analysed, vertex, facts))
      .map(([value, facts]) => ({
        result: problem.describe(value, facts),
        knowledge: knowledgeOf([...parameters, value], given, problem.operands, facts),
      }));
  });
}

/** What a block returns, with the facts for each outcome of a tail call and each truth value. */
function waysOut({ problem }: Analysed, vertex: Vertex, facts: Facts): [Operand, Facts][] {
  const { exit, statements } = vertex.node;
  if (exit.kind !== 'return' && exit.kind !== 'call') return [];
  const value = exit.kind === 'return' ? exit.args[0] : returned;
  let states = [facts.copy()];
  if (exit.kind === 'call') {
    const [{ returns }, [after]] = [problem, states];
    if (!problem.returnFrom(exit, returned, after)) return [];
    const values = [...exit.args, returned];
    states =
      returns?.outcomesOf(exit)?.flatMap((each) => returns.after(each, values, after) ?? []) ??
      states;
  }

  const tests: PrimitiveUse[] = [{ primitive: isTrue, args: [value], at: exit.at }];
  const last = statements.at(-1);
  if (last?.kind === 'operation' && last.result === value && meaningOf(last)) tests.unshift(last);
  return [true, false].flatMap((answer) =>
    states.flatMap((state): [Operand, Facts][] => {
      let split: Facts | undefined = state.copy();
      for (const test of tests) split &&= problem.answered(test, answer, vertex, split);
      return split ? [[value, split]] : [];
    }),
  );
}
