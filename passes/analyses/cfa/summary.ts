/** Sums up solved constraints as a `ControlFlow`, whose sets are unions over all contexts. */
import {
  remember,
  Type,
  type Global,
  type Lambda,
  type Operand,
  type Program,
  type Shape,
  type Variable,
} from '../../../compiler/pass-api.js';
import type { Constraints } from './constraints.js';
import { anything, valuesByForm, type ControlFlow, type FlowSet } from './control-flow.js';
import type { Estimate } from './estimate.js';
import { setIfBound, type Frame } from './frames.js';
import { estimateOf } from './solved-estimate.js';
import type { TokenSet } from './solver.js';

export function summarize(name: string, program: Program, constraints: Constraints): ControlFlow {
  const { solver, frames, tokens, hasData } = constraints;
  const { variableCount, labelCount } = program;
  const framesOf = new Map<Lambda, Frame[]>(program.lambdas.map((lambda) => [lambda, []]));
  for (const frame of frames.all) framesOf.get(frame.closure.lambda)?.push(frame);
  const setsOfVariable = setsByVariable(constraints);

  /** `undefined` for what is newer than the analysis, or no variable at all. */
  const setsOf = (place: Operand | Global): readonly TokenSet[] | undefined => {
    if (!('kind' in place)) return [constraints.globals.get(place) ?? []].flat();
    return place.kind === 'variable' && place.id < variableCount
      ? setsOfVariable(place)
      : undefined;
  };
  const typeIn = (sets: readonly TokenSet[]): Type =>
    hasData
      ? sets.reduce<Type>((type, set) => type | solver.typesIn(set), 0) & Type.unknown
      : Type.unknown;
  const tokensIn = (sets: readonly TokenSet[]): readonly number[] =>
    sets.length === 1
      ? solver.tokensIn(sets[0])
      : [...new Set(sets.flatMap((set) => solver.tokensIn(set)))];

  const sortOut = (numbers: readonly number[]): Omit<FlowSet, 'type'> => {
    const lambdas = new Set<Lambda>();
    const shapes = new Set<Shape | undefined>();
    const objects: number[] = [];
    let [continuations, unknown] = [false, false];
    for (const number of numbers) {
      const token = tokens[number];
      if (token.kind === 'closure') lambdas.add(token.lambda);
      else if (token.kind === 'continuation') continuations = true;
      else if (token.kind === 'unknown') continuations = unknown = true;
      else if (token.kind === 'object') {
        objects.push(number);
        if (token.type & (Type.record | Type.values)) shapes.add(token.shape);
      }
    }
    const shape = shapes.size === 1 && !unknown ? [...shapes][0] : undefined;
    const sites = unknown || !hasData ? undefined : objects;
    return {
      shape,
      shapes: sites && [...shapes],
      sites,
      lambdas: [...lambdas],
      continuations,
      unknown,
    };
  };
  /** A solver may give one list for all the sets that have the same tokens. */
  const sortedOut = new Map<readonly number[], Omit<FlowSet, 'type'>>();
  const read = (sets: readonly TokenSet[]): FlowSet => {
    const numbers = tokensIn(sets);
    return { type: typeIn(sets), ...remember(sortedOut, numbers, () => sortOut(numbers)) };
  };
  const alreadyRead = new Map<object, FlowSet>();
  let escaped: Set<number> | undefined;
  let estimate: Estimate | undefined;

  return {
    name,
    valuesOf(place) {
      if ('kind' in place && place.kind === 'procedure')
        return remember(alreadyRead, place.lambda, () => valuesByForm(place));
      const sets = setsOf(place);
      if (sets === undefined) return valuesByForm(place);
      const key = sets.length === 1 ? solver.representative(sets[0]) : place;
      return remember(alreadyRead, key, () => read(sets));
    },
    typeOf(operand) {
      const sets = setsOf(operand);
      return sets === undefined ? valuesByForm(operand).type : typeIn(sets);
    },
    contentOf(variable, field) {
      const sets = setsOf(variable);
      if (sets === undefined) return anything;
      const parts = tokensIn(sets).flatMap((at) => constraints.fieldOf(tokens[at], field) ?? []);
      return read([...new Set(parts.map((part) => solver.representative(part)))]);
    },
    resultTypeOf(lambda) {
      const results = framesOf.get(lambda)?.map(({ result }) => result);
      return results === undefined
        ? Type.any
        : typeIn(results) & (hasData ? Type.unknown : Type.any);
    },
    escapes: (lambda) => constraints.escaping.get(lambda)?.isRaised || !framesOf.has(lambda),
    mayBeCalled: (lambda) => framesOf.get(lambda)?.some((frame) => frame.runs(frame.entry)) ?? true,
    mayRun: (lambda, { label }) =>
      label >= labelCount || (framesOf.get(lambda)?.some((frame) => frame.runs(label)) ?? true),
    site(site) {
      const token = tokens[site];
      escaped ??= new Set(constraints.escaped ? solver.tokensIn(constraints.escaped) : []);
      const isMerged = constraints.abstraction.mergesSites === true || solver.unifies;
      const isSeenWhole = !isMerged && !escaped.has(site);
      return { type: token.kind === 'object' ? token.type : Type.none, isSeenWhole };
    },
    estimate: () => (estimate ??= estimateOf(constraints)),
  };
}

function setsByVariable({ frames }: Constraints): (variable: Variable) => readonly TokenSet[] {
  if (frames.k === 0) {
    return (variable) => {
      const set = setIfBound(frames.sharedBindings.get(variable));
      return set === undefined ? [] : [set];
    };
  }
  const sets = new Map<Variable, TokenSet[]>();
  for (const { bindings } of frames.all) {
    for (const binding of bindings.values()) {
      const set = setIfBound(binding);
      if (set !== undefined) remember(sets, binding.variable, () => []).push(set);
    }
  }
  return (variable) => sets.get(variable) ?? [];
}
