/** What may be copied: top-level procedures, in groups that call one another. */
import {
  FlowGraph,
  lambdasWithin,
  sizeWithin,
  stronglyConnectedComponents,
  type Call,
  type Lambda,
  type Program,
} from '../../../compiler/pass-api.js';
import { closureBindings } from '../../analyses/cfa/control-flow.js';

export interface Combinator {
  readonly members: readonly Lambda[];
  readonly size: number;
  /** The calls that its members make, but for those of one another. */
  readonly calls: readonly Call[];
  /** It calls what is not known by name, or hands a variable to a procedure that does. */
  readonly isHigherOrder: boolean;
  /** It may do so over and over. */
  readonly repeats: boolean;
  readonly captures: boolean;
}

export function callsWithin(outermost: Lambda): Call[] {
  return lambdasWithin(outermost).flatMap((lambda) => lambda.calls());
}

export function calleeByName({ callee }: Call): Lambda | undefined {
  return callee.kind === 'procedure' ? callee.lambda : undefined;
}

export function findCombinators(program: Program): Map<Lambda, Combinator> {
  const inner = new Set(closureBindings(program.lambdas).values());
  const outermost = program.lambdas.filter((lambda) => !inner.has(lambda));
  const callees = (lambda: Lambda): Lambda[] =>
    callsWithin(lambda).flatMap((call) => calleeByName(call) ?? []);
  const combinators = new Map<Lambda, Combinator>();
  for (const members of stronglyConnectedComponents(outermost, callees)) {
    const own = new Set<Lambda | undefined>(members);
    const all = members.flatMap(callsWithin);
    const calls = all.filter((call) => !own.has(calleeByName(call)));
    const handedTo = calls
      .filter(({ args }) => args.some(({ kind }) => kind === 'variable'))
      .flatMap((call) => combinators.get(calleeByName(call) as Lambda) ?? []);
    const callsUnknown = calls.some(({ callee }) => callee.kind === 'variable');
    const combinator = {
      members,
      size: members.reduce((size, member) => size + sizeWithin(member), 0),
      calls,
      isHigherOrder: callsUnknown || handedTo.some(({ isHigherOrder }) => isHigherOrder),
      repeats:
        (callsUnknown &&
          (calls.length < all.length || members.flatMap(lambdasWithin).some(hasLoop))) ||
        handedTo.some(({ repeats }) => repeats),
      captures: calls.some(({ mode }) => mode === 'capture'),
    };
    for (const member of members) combinators.set(member, combinator);
  }
  return combinators;
}

function hasLoop(lambda: Lambda): boolean {
  return FlowGraph.of(lambda).vertices.some(({ loop }) => loop !== undefined);
}
