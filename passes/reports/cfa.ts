/** Which procedures each variable and call of the program, as written, may hold. */
import {
  remember,
  resultsOf,
  Type,
  type Global,
  type Lambda,
  type Position,
  type Program,
  type Report,
  type Variable,
} from '../../compiler/pass-api.js';
import { controlFlow, type FlowSet } from '../cfa/control-flow.js';
import { cfa } from '../cfa/index.js';
import { bySourceOrder } from '../positions.js';

export interface FlowReport {
  readonly analysis: string;
  readonly variables: { name: string; at: string; lambdas: string[]; unknown: boolean }[];
  readonly calls: { at: string; targets: string[]; unknown: boolean }[];
}

/** What reaches one place in the source, which a macro may have made several places in the IR. */
interface Finding {
  readonly name: string;
  readonly at: Position;
  readonly procedures: Pick<Lambda, 'name' | 'at'>[];
  unknown: boolean;
}

export const cfaReport: Report<FlowReport> = {
  name: 'cfa',
  prepare: () => [cfa],

  compute(program, { analysis, filename, place }) {
    const flow = analysis(controlFlow);
    const [variables, calls] = [new Map<string, Finding>(), new Map<string, Finding>()];
    const add = (
      findings: Map<string, Finding>,
      name: string,
      at: Position | undefined,
      {
        lambdas,
        unknown,
      }: { lambdas: Finding['procedures'] | FlowSet['lambdas']; unknown: boolean },
    ): void => {
      if (at?.file.path !== filename) return;
      const finding = remember(findings, `${place(at)} ${name}`, () => ({
        name,
        at,
        procedures: [],
        unknown,
      }));
      for (const lambda of lambdas) finding.procedures.push(lambda);
      finding.unknown ||= unknown;
    };

    for (const bound of boundIn(program)) {
      if (bound.at?.macro !== undefined) continue;
      const values = flow.valuesOf(bound);
      const isBoxed = 'kind' in bound && values.type === Type.box;
      add(variables, bound.name, bound.at, isBoxed ? flow.contentOf(bound, 'content') : values);
    }
    for (const call of program.calls()) add(calls, '', call.at, flow.valuesOf(call.callee));
    for (const { name, at } of program.openCodedCalls) {
      add(calls, '', at, { lambdas: [{ name, at: undefined }], unknown: false });
    }

    const names = ({ procedures }: Finding): string[] => [
      ...new Set(procedures.sort(bySourceOrder).map(({ name, at }) => (at ? place(at) : name))),
    ];
    const inOrder = (findings: Map<string, Finding>): Finding[] =>
      [...findings.values()].sort(bySourceOrder);
    return {
      analysis: flow.name,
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
  },

  format({ analysis, variables, calls }) {
    const list = (procedures: string[], unknown: boolean): string =>
      [...procedures, ...(unknown ? ['anything from outside'] : [])].join(', ') || 'nothing';
    const holders = variables.filter(({ lambdas, unknown }) => lambdas.length > 0 || unknown);
    return [
      `Variables that may hold procedures, by ${analysis}:`,
      ...holders.map(
        ({ at, name, lambdas, unknown }) =>
          `  ${at.padEnd(8)}${name} holds ${list(lambdas, unknown)}`,
      ),
      'Calls:',
      ...calls.map(
        ({ at, targets, unknown }) => `  ${at.padEnd(8)}calls ${list(targets, unknown)}`,
      ),
    ].join('\n');
  },
};

function boundIn(program: Program): Set<Variable | Global> {
  const bound = new Set<Variable | Global>();
  for (const lambda of program.lambdas) {
    for (const { parameters, statements } of lambda.blocks.values()) {
      for (const variable of [...parameters, ...statements.flatMap(resultsOf)]) bound.add(variable);
      for (const statement of statements)
        if (statement.kind === 'store') bound.add(statement.global);
    }
  }
  return bound;
}
