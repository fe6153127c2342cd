/** What may flow to each variable of the source, with the places that mention it. */
import {
  type CoreVariable,
  type Expression,
  isLambda,
  walk,
} from '../../compiler/expander/core.js';
import type { Variable } from '../../compiler/ir/graph.js';
import { Type, typeOfValue } from '../../compiler/primitives/types.js';
import { remember } from '../../compiler/remember.js';
import type { Position } from '../../compiler/source/position.js';
import type { FlowSet } from '../../index.js';
import { boundIn } from '../../passes/reports/cfa-flows.js';
import { allocationSites } from '../../passes/reports/points-to.js';
import type { Flows, Reference, Span } from './page/data.js';
import type { Procedure } from './procedures.js';
import { distinct, referTo } from './sites.js';
import type { AsWritten } from './study.js';

type Values = Pick<FlowSet, 'type'> &
  Partial<Pick<FlowSet, 'sites' | 'unknown' | 'continuations'>> & {
    readonly lambdas?: readonly Procedure[];
  };

/** The wider come first, and a name is left out where an earlier one covers it. */
const typeNames: Readonly<Record<string, Type>> = {
  'any number': Type.number,
  'any real': Type.real,
  'exact integer': Type.exactInteger,
  'small integer': Type.fixnum,
  'big integer': Type.bignum,
  ratio: Type.ratio,
  'inexact real': Type.flonum,
  'complex number': Type.complex,
  boolean: Type.boolean,
  '#t': Type.true,
  '#f': Type.false,
  'empty list': Type.null,
  pair: Type.pair,
  symbol: Type.symbol,
  character: Type.char,
  string: Type.string,
  vector: Type.vector,
  bytevector: Type.bytevector,
  record: Type.record,
  'end of file': Type.eof,
  unspecified: Type.unspecified,
  port: Type.port,
  'error object': Type.errorObject,
  'multiple values': Type.values,
  'other object': Type.other,
};

function namesOf(type: Type): string[] {
  let left = type;
  if (((type | Type.box | Type.procedure) & Type.any) === Type.any) return ['anything'];
  return Object.entries(typeNames).flatMap(([name, bits]) => {
    if ((left & bits) !== bits) return [];
    left &= ~bits;
    return [name];
  });
}

export function findFlows({ core, program, flow }: AsWritten, filename: string): Flows[] {
  const isWritten = (at: Position | undefined): at is Position =>
    at?.file.path === filename && at.macro === undefined;
  const spelt = ({ name }: CoreVariable, at: Position | undefined): Span[] =>
    isWritten(at) && at.file.text.slice(at.start, at.end).replaceAll('|', '') === name
      ? [{ start: at.start, end: at.end }]
      : [];

  // A macro may copy a variable, so each is known by its place.
  const found = new Map<number, { name: string; mentions: Span[]; values: Values[] }>();
  const definitions = new Map<CoreVariable, Expression>();
  const mention = (variable: CoreVariable, at?: Position): void => {
    const [binder] = spelt(variable, variable.at);
    if (binder === undefined) return;
    const blank = { name: variable.name, mentions: [binder], values: [] };
    remember(found, binder.start, () => blank).mentions.push(...spelt(variable, at));
  };
  for (const root of core.forms.filter(({ at }) => at !== undefined)) {
    walk(root, (form) => {
      if (form.kind === 'define') definitions.set(form.variable, form.value);
      if ('variable' in form) mention(form.variable, form.at);
      if ('bindings' in form) for (const { variable } of form.bindings) mention(variable);
      if (form.kind === 'lambda') {
        for (const variable of form.parameters.concat(form.rest ?? [])) mention(variable);
      }
    });
  }

  for (const [bound, isBox] of boundIn(program)) {
    if (!isWritten(bound.at)) continue;
    const values = isBox ? flow.contentOf(bound as Variable, 'content') : flow.valuesOf(bound);
    found.get(bound.at.start)?.values.push(values);
  }
  // A top-level constant has no variable in the IR.
  for (const [{ name, at }, value] of definitions) {
    const own = isWritten(at) ? found.get(at.start)?.values : undefined;
    if (own === undefined || own.length > 0) continue;
    if (value.kind === 'literal') own.push({ type: typeOfValue(value.value) });
    else if (isLambda(value)) own.push({ type: Type.none, lambdas: [{ name, at: value.at }] });
    else if (value.kind !== 'reference')
      own.push({
        type: Type.none,
        lambdas: [{ name: 'name' in value ? value.name : name, at: undefined }],
      });
    else if (isWritten(value.variable.at))
      own.push(...(found.get(value.variable.at.start)?.values ?? []));
    else own.push({ type: Type.none, lambdas: [{ name: value.variable.name, at: undefined }] });
  }

  const operations = program.lambdas
    .flatMap((lambda) => lambda.terms())
    .filter((term) => term.kind === 'operation');
  const makers = allocationSites(operations, flow);
  const referToMaker = (site: number): Reference[] => {
    const at = makers.get(site)?.at;
    if (at?.file.path !== filename) return [];
    const [head] = /[^\s()]+/.exec(at.file.text.slice(at.start, at.end)) ?? [''];
    return [{ text: head, offset: at.start }];
  };
  return [...found.values()].map(({ name, mentions, values }) => ({
    name,
    mentions,
    procedures: distinct(
      values.flatMap(({ lambdas = [], continuations, unknown }) => [
        ...lambdas.map((lambda) => referTo(lambda, filename)),
        ...(continuations && !unknown ? [{ text: 'a continuation' }] : []),
      ]),
    ),
    objects: distinct(values.flatMap(({ sites = [] }) => sites.flatMap(referToMaker))),
    types: namesOf(values.reduce<Type>((type, each) => type | each.type, Type.none)),
    unknown: values.some(({ unknown }) => unknown),
  }));
}
