/**
 * Flow-directed closure conversion (Cejtin, Jagannathan and Weeks, "Flow-Directed Closure Conversion
 * for Typed Languages"). The closures of a class that the analysis has seen whole become tagged
 * objects, their lambdas become top-level code that reads its free variables from the object, and
 * each call chooses known code by the tag. From then on they are records and direct calls like any
 * others, which can be inlined, flattened and fused.
 */
import { definePass, type Lambda } from '../../../compiler/pass-api.js';
import {
  closureBindings,
  controlFlow,
  lambdasCalledBy,
  type ControlFlow,
} from '../../analyses/cfa/control-flow.js';
import { findClosureClasses, type ClosureClass } from '../../analyses/closure-classes.js';
import { CallConverter, mostInLine } from './calls.js';
import { Layouts } from './objects.js';

export const convertClosures = definePass({
  name: 'convert-closures',
  summary:
    'Make tagged objects of the closures whose every call is known, and call their code directly',
  /** A larger class is left to the engine's own calls. */
  options: { members: 64 },
  run(program, context, limits) {
    const flow = context.analysis(controlFlow);
    if (flow.name === 'lexical') return;
    const closures = new Set(closureBindings(program.lambdas).values());
    const chosen: ClosureClass[] = [];
    for (const each of findClosureClasses(program, flow)) {
      const { members } = each;
      // A single procedure that is made once is called by name in any case.
      if (members.length === 1 && !closures.has(members[0])) continue;
      const subject = members.find(({ at }) => at !== undefined) ?? members[0];
      const obstacle = each.obstacle ?? drawbackOf(each, limits.members, flow);
      if (obstacle !== undefined)
        context.missed(subject, `${subject.name} stays a function: ${obstacle}`);
      else if (context.apply(subject, describe(subject, members))) chosen.push(each);
    }
    if (chosen.length === 0) return;

    const layouts = new Layouts(program, chosen);
    const converter = new CallConverter(program, flow, layouts, context.settings);
    for (const { calls } of chosen) converter.convert(calls);
    layouts.makeObjects();
  },
});

/** Why the engine's own calls would be as fast or faster. */
function drawbackOf(
  { members, calls }: ClosureClass,
  mostMembers: number,
  flow: ControlFlow,
): string | undefined {
  if (members.length > mostMembers) return 'it meets too many others';
  const makes = (lambda: Lambda): Lambda[] =>
    lambda
      .terms()
      .flatMap((term) =>
        term.kind === 'closures' ? term.closures.map((made) => made.lambda) : [],
      );
  const callers = new Set(calls.map(({ caller }) => caller));
  if (members.length <= mostInLine || !members.some((member) => callers.has(member)))
    return undefined;

  // V8 inlines a whole chain that is built once and then used, since each link sees one closure.
  if ([...callers].some((caller) => makes(caller).some((made) => members.includes(made))))
    return undefined;
  const reached = new Set(members);
  for (const lambda of reached) {
    if (makes(lambda).length > 0) return undefined;
    for (const { exit } of lambda.blocks.values())
      for (const callee of lambdasCalledBy(flow, exit)) reached.add(callee);
  }
  return 'it is a link in a lasting chain, which the engine inlines';
}

function describe({ name }: Lambda, { length }: readonly Lambda[]): string {
  return `makes tagged objects of ${name}${length > 1 ? ` and ${length - 1} more` : ''}`;
}
