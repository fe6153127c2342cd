/**
 * The classes of lambdas that can meet at a call. Where the analysis has seen every call of a class,
 * and nothing else can arrive at those calls, the class may have any representation.
 */
import {
  findCapturedVariables,
  mostCaptured,
  remember,
  stronglyConnectedComponents,
  type Closure,
  type Closures,
  type FreeVariables,
  type Lambda,
  type Program,
} from '../../compiler/pass-api.js';
import type { ControlFlow } from './cfa/control-flow.js';
import type { CallSite } from './known-uses.js';
import { Partition } from './partition.js';

export interface ClosureCall extends CallSite {
  readonly targets: readonly Lambda[];
}

export interface ClosureClass {
  readonly members: readonly Lambda[];
  readonly calls: readonly ClosureCall[];
  /** Why its closures must stay JavaScript functions, if they must. */
  readonly obstacle: string | undefined;
}

export function findClosureClasses(program: Program, flow: ControlFlow): ClosureClass[] {
  const partition = new Partition<Lambda>();
  const obstacles = obstaclesOfForm(program);
  const calls: ClosureCall[] = [];
  for (const caller of program.lambdas) {
    for (const block of caller.blocks.values()) {
      const call = block.exit;
      if (call.kind !== 'call' || call.callee.kind !== 'variable') continue;
      const { lambdas: targets, continuations, unknown } = flow.valuesOf(call.callee);
      const [first] = targets;
      if (first === undefined) continue;
      for (const target of targets) partition.join(first, target);
      calls.push({ call, block, caller, targets });
      if (continuations || unknown) obstacles.set(first, 'it meets procedures that are not known');
      if (call.mode !== 'plain') obstacles.set(first, 'apply or call/cc may call it');
    }
  }

  const callsOf = new Map<Lambda, ClosureCall[]>();
  for (const site of calls) remember(callsOf, partition.find(site.targets[0]), () => []).push(site);
  const obstacleTo = (lambda: Lambda): string | undefined =>
    flow.escapes(lambda) ? 'code that is not seen may call it' : obstacles.get(lambda);
  return [...partition.classes()].map(([root, members]) => ({
    members,
    calls: callsOf.get(root) ?? [],
    obstacle: members.map(obstacleTo).find((obstacle) => obstacle !== undefined),
  }));
}

/** The closures of one term, in groups that refer to one another, each after those that it needs. */
export function closureGroups({ closures }: Closures, freeIn: FreeVariables): Closure[][] {
  const byVariable = new Map(closures.map((closure) => [closure.variable, closure]));
  return stronglyConnectedComponents(closures, ({ lambda }) =>
    [...freeIn(lambda)].flatMap((variable) => byVariable.get(variable) ?? []),
  );
}

function obstaclesOfForm(program: Program): Map<Lambda, string> {
  const freeIn = findCapturedVariables(program);
  const obstacles = new Map<Lambda, string>();
  const clauses = new Set(program.lambdas.flatMap((lambda) => lambda.dispatch?.args ?? []));
  for (const term of program.lambdas.flatMap((lambda) => lambda.terms())) {
    if (term.kind !== 'closures') continue;
    for (const group of closureGroups(term, freeIn)) {
      for (const { variable, lambda } of group) {
        if (lambda.dispatch !== undefined || clauses.has(variable))
          obstacles.set(lambda, 'it meets a case-lambda with free variables');
        if (group.length > 1) obstacles.set(lambda, 'it meets closures that hold one another');
        if (freeIn(lambda).size > mostCaptured)
          obstacles.set(lambda, 'it meets a closure with too many free variables');
      }
    }
  }
  return obstacles;
}
