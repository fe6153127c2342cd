/** Solves the constraints within a budget of steps, and presents the solution as a `ControlFlow`. */
import {
  remember,
  Type,
  type AnalysisContext,
  type Global,
  type Lambda,
  type Operand,
  type Program,
  type Shape,
} from '../../compiler/pass-api.js';
import { Constraints } from './constraints.js';
import { anything, lexicalFlow, type ControlFlow, type FlowSet } from './control-flow.js';
import { CubicSolver, OutOfSteps, type TokenSet } from './cubic-solver.js';
import type { Token } from './heap.js';

/** From the sharpest to the coarsest. A budget is in steps for each term, on top of `freeSteps`. */
const attempts = [
  { name: '0cfa', mergeSites: false, stepsPerTerm: 40 },
  { name: '0cfa-merged-heap', mergeSites: true, stepsPerTerm: 600 },
];
const freeSteps = 500_000;

/** Gives a function that does not try again what has once been too costly for this program. */
export function zeroCfa(): (program: Program, context: AnalysisContext) => ControlFlow {
  let first = 0;
  return (program, context) => {
    for (; first < attempts.length; first++) {
      const { name, mergeSites, stepsPerTerm } = attempts[first];
      const solver = new CubicSolver(freeSteps + stepsPerTerm * program.size);
      try {
        const constraints = new Constraints(program, solver, mergeSites);
        solver.solve();
        return present(name, program, constraints);
      } catch (thrown) {
        if (!(thrown instanceof OutOfSteps)) throw thrown;
        const next = attempts[first + 1]?.name ?? 'lexical';
        context.note(program.main, `${name} is over its budget, and falls back to ${next}`);
      }
    }
    return lexicalFlow(program);
  };
}

function shapeOf(token: Token): (Shape | undefined)[] {
  if (token.kind === 'unknown') return [undefined];
  return token.kind === 'object' && token.type & (Type.record | Type.values) ? [token.shape] : [];
}

function present(name: string, program: Program, constraints: Constraints): ControlFlow {
  const { solver, variables, globals, results, escaping } = constraints;
  const lexical = lexicalFlow(program);
  const analysed = new Set(program.lambdas);
  const presented = new Map<TokenSet | undefined, FlowSet>();

  const flowSet = (sets: readonly TokenSet[]): FlowSet => {
    const numbers = [...new Set(sets.flatMap((set) => solver.tokensIn(set)))];
    const tokens = numbers.map((number) => constraints.token(number));
    const shapes = new Set(tokens.flatMap(shapeOf));
    return {
      sites: tokens.some(({ kind }) => kind === 'unknown')
        ? undefined
        : numbers.filter((_, i) => tokens[i].kind === 'object'),
      shape: shapes.size === 1 ? [...shapes][0] : undefined,
      type: sets.reduce((type, set) => type | solver.typesIn(set), Type.none as Type),
      lambdas: tokens.flatMap((token): Lambda[] => (token.kind === 'lambda' ? [token.lambda] : [])),
      continuations: tokens.some(({ kind }) => kind === 'continuation' || kind === 'unknown'),
      unknown: tokens.some(({ kind }) => kind === 'unknown'),
    };
  };
  const valuesOf = (place: Operand | Global): FlowSet => {
    if ('kind' in place && place.kind !== 'variable') return lexical.valuesOf(place);
    if ('kind' in place && place.id >= variables.length) return anything;
    const set = 'kind' in place ? variables[place.id] : globals.get(place);
    return remember(presented, set, () => flowSet(set === undefined ? [] : [set]));
  };

  return {
    name,
    valuesOf,
    typeOf(operand) {
      if (operand.kind !== 'variable') return lexical.typeOf(operand);
      if (operand.id >= variables.length) return Type.unknown;
      const set = variables[operand.id];
      return set === undefined ? Type.none : solver.typesIn(set);
    },
    contentOf({ id }, field) {
      if (id >= variables.length) return anything;
      const set = variables[id];
      const tokens = set === undefined ? [] : solver.tokensIn(set);
      return flowSet(
        tokens.flatMap((number) => constraints.fieldOf(constraints.token(number), field) ?? []),
      );
    },
    resultTypeOf(lambda) {
      const result = results.get(lambda);
      if (result !== undefined) return solver.typesIn(result);
      return analysed.has(lambda) ? Type.none : Type.any;
    },
    escapes: (lambda) => escaping.has(lambda) || !analysed.has(lambda),
    mayBeCalled: (lambda) => results.has(lambda) || !analysed.has(lambda),
  };
}
