/** Where the objects in each variable were allocated, and which stores and calls can change a field. */
import {
  observeFlow,
  remember,
  resultsOf,
  Type,
  type Operation,
  type Position,
  type Report,
  type Variable,
} from '../../compiler/pass-api.js';
import { controlFlow, type ControlFlow } from '../analyses/cfa/control-flow.js';
import { boxUseOf } from '../analyses/dataflow/boxes.js';
import { effects, type Locations } from '../analyses/effects.js';
import { asWritten, Findings, placesOf, section } from './walk.js';

export interface PointsToReport {
  /** `elsewhere` means that it may also hold a literal, or what a standard procedure made. */
  readonly variables: { name: string; at: string; sites: string[]; elsewhere: boolean }[];
  readonly loads: { name: string; at: string; changedBy: string[] }[];
}

const objects = Type.pair | Type.vector | Type.record;

/** What `append` gives may be its operand, so a site is the first place to give its objects. */
export function allocationSites(
  operations: readonly Operation[],
  flow: ControlFlow,
): Map<number, Operation> {
  const found = new Map<number, Operation>();
  for (const operation of operations) {
    const { primitive, args, result } = operation;
    if (!observeFlow(primitive).allocates) continue;
    const given = new Set(args.flatMap((arg) => flow.valuesOf(arg).sites ?? []));
    for (const site of flow.valuesOf(result).sites ?? [])
      if (primitive.access || !given.has(site)) remember(found, site, () => operation);
  }
  return found;
}

export const pointsToReport: Report<PointsToReport> = {
  name: 'points-to',
  prepare: asWritten,

  compute(program, context) {
    const [flow, written] = [context.analysis(controlFlow), context.analysis(effects)];
    const blocks = program.lambdas.flatMap((lambda) => [...lambda.blocks.values()]);
    const statements = blocks.flatMap((block) => block.statements);
    const operations = statements.filter((statement) => statement.kind === 'operation');

    const sitePlaces = allocationSites(operations, flow);
    const variables = new Findings<Position | undefined>(context);
    for (const bound of [
      ...blocks.flatMap(({ parameters }) => parameters),
      ...statements.flatMap(resultsOf),
      ...statements.flatMap((statement) => (statement.kind === 'store' ? statement.global : [])),
    ]) {
      const own = flow.valuesOf(bound);
      const isBoxed = own.type === Type.box;
      const { type, sites } = isBoxed ? flow.contentOf(bound as Variable, 'content') : own;
      const places = sites?.map((site) => sitePlaces.get(site)?.at) ?? [undefined];
      if (type & objects) variables.add(bound.name, bound.at, ...places);
    }

    const writers: { at: Position | undefined; set: Locations }[] = [
      ...operations.map((operation) => ({ at: operation.at, set: written.of(operation) })),
      ...program.calls().map((call) => ({ at: call.at, set: written.ofCall(call) })),
    ].filter(({ set }) => set !== 0n);
    const loads = new Findings<Position | undefined>(context);
    for (const operation of operations) {
      const { primitive, args, at } = operation;
      if (primitive.access?.kind !== 'load' || boxUseOf(operation)) continue;
      const location = written.location(primitive.access.field, args[0]);
      loads.add(primitive.name, at);
      for (const writer of writers)
        if (writer.set & location) loads.add(primitive.name, at, writer.at);
    }

    return {
      variables: variables.list().map(({ name, at, found }) => ({
        name,
        at,
        sites: placesOf(found, context),
        elsewhere: found.includes(undefined),
      })),
      loads: loads
        .list()
        .map(({ name, at, found }) => ({ name, at, changedBy: placesOf(found, context) })),
    };
  },

  format: ({ variables, loads }) =>
    [
      section(
        'Variables that may hold objects',
        variables,
        ({ name, sites, elsewhere }) =>
          `${name} is from ${[...sites, ...(elsewhere ? ['elsewhere'] : [])].join(', ')}`,
      ),
      section('Loads', loads, ({ name, changedBy }) =>
        changedBy.length === 0
          ? `this ${name} never changes`
          : `this ${name} may be changed by ${changedBy.join(', ')}`,
      ),
    ].join('\n'),
};
