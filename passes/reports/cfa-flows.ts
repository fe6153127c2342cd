/** Which procedures each variable and call of the program, as written, may hold. */
import {
  remember,
  resultsOf,
  Type,
  type Call,
  type Global,
  type Lambda,
  type Position,
  type Program,
  type ReportContext,
  type Variable,
} from '../../compiler/pass-api.js';
import type { ControlFlow } from '../analyses/cfa/control-flow.js';
import { bySourceOrder } from '../transforms/positions.js';

export interface Flows {
  readonly variables: { name: string; at: string; lambdas: string[]; unknown: boolean }[];
  readonly calls: { at: string; targets: string[]; unknown: boolean }[];
}

type Procedure = Pick<Lambda, 'name' | 'at'>;

/** What reaches one place in the source, which a macro may have made several places in the IR. */
interface Finding {
  readonly name: string;
  readonly at: Position;
  readonly procedures: Set<Procedure>;
  unknown: boolean;
}

/** The baselines know nothing of an operator, and so go by the number of arguments. */
export function targetsOf({ callee, mode, args }: Call, flow: ControlFlow): readonly Lambda[] {
  const { lambdas } = flow.valuesOf(callee);
  if (!['rta', 'arity'].includes(flow.name) || mode === 'spread') return lambdas;
  return lambdas.filter((lambda) => lambda.accepts(mode === 'capture' ? 1 : args.length));
}

export function flowsOf(program: Program, flow: ControlFlow, context: ReportContext): Flows {
  const { filename, place } = context;
  const [variables, calls] = [new Map<string, Finding>(), new Map<string, Finding>()];
  const add = (
    findings: Map<string, Finding>,
    { name, at }: Procedure,
    find: () => { lambdas: readonly Procedure[]; unknown: boolean },
  ): void => {
    if (at?.file.path !== filename) return;
    const blank = (): Finding => ({ name, at, procedures: new Set(), unknown: false });
    const finding = remember(findings, `${place(at)} ${name}`, blank);
    const { lambdas, unknown } = find();
    for (const lambda of lambdas) finding.procedures.add(lambda);
    finding.unknown ||= unknown;
  };

  for (const [bound, isBox] of boundIn(program)) {
    if (bound.at?.macro !== undefined) continue;
    add(variables, bound, () =>
      isBox ? flow.contentOf(bound as Variable, 'content') : flow.valuesOf(bound),
    );
  }
  for (const call of program.calls()) {
    add(calls, { name: '', at: call.at }, () => ({
      lambdas: targetsOf(call, flow),
      unknown: flow.valuesOf(call.callee).unknown,
    }));
  }
  for (const { name, at } of program.openCodedCalls) {
    add(calls, { name: '', at }, () => ({ lambdas: [{ name, at: undefined }], unknown: false }));
  }

  const byName = (a: Procedure, b: Procedure): number =>
    Number(a.name > b.name) - Number(a.name < b.name);
  const names = ({ procedures }: Finding): string[] => {
    const sorted = [...procedures].sort((a, b) => bySourceOrder(a, b) || byName(a, b));
    return [...new Set(sorted.map(({ name, at }) => (at ? place(at) : name)))];
  };
  const inOrder = (findings: Map<string, Finding>): Finding[] =>
    [...findings.values()].sort(bySourceOrder);
  return {
    variables: inOrder(variables).map((found) => ({
      name: found.name,
      at: place(found.at),
      lambdas: names(found),
      unknown: found.unknown,
    })),
    calls: inOrder(calls).map((found) => ({
      at: place(found.at),
      targets: names(found),
      unknown: found.unknown,
    })),
  };
}

/** Each with whether it is the box of an assigned variable. */
export function boundIn(program: Program): Map<Variable | Global, boolean> {
  const bound = new Map<Variable | Global, boolean>();
  for (const lambda of program.lambdas) {
    for (const { parameters, statements } of lambda.blocks.values()) {
      for (const variable of parameters) bound.set(variable, false);
      for (const statement of statements) {
        const isBox = statement.kind === 'operation' && statement.primitive.result === Type.box;
        for (const variable of resultsOf(statement)) bound.set(variable, isBox);
        if (statement.kind === 'store') bound.set(statement.global, false);
      }
    }
  }
  return bound;
}

/** A flow is a pair of a variable and a procedure. Two answers agree if both have it, or neither. */
export interface Comparison {
  readonly analysis: string;
  readonly agree: number;
  readonly disagree: number;
  readonly differences: { name: string; at: string; lambda: string; onlyIn: string }[];
}

export function compareFlows(
  [ours, theirs]: readonly (Flows & { analysis: string })[],
  lambdasInFile: readonly string[],
): Comparison {
  const procedures = new Set(lambdasInFile);
  const differences: Comparison['differences'] = [];
  for (const [one, other] of [
    [ours, theirs],
    [theirs, ours],
  ]) {
    one.variables.forEach(({ name, at, lambdas }, i) => {
      const shared = new Set(other.variables[i].lambdas);
      for (const lambda of lambdas) {
        procedures.add(lambda);
        if (!shared.has(lambda)) differences.push({ name, at, lambda, onlyIn: one.analysis });
      }
    });
  }
  const disagree = differences.length;
  const agree = ours.variables.length * procedures.size - disagree;
  return { analysis: theirs.analysis, agree, disagree, differences };
}
