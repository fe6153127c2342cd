/**
 * Continuations that only escape. One that its receiver only calls, in its own body, is a label: the
 * body takes the place of the capture, and each call is a jump or a return. One that is also passed
 * down, but never kept, is marked as an exit, for which the stack need not be saved.
 */
import {
  constant,
  definePass,
  deliver,
  findCapturedVariables,
  jump,
  returnTo,
  type Block,
  type Call,
  type FreeVariables,
  type Lambda,
  type Operand,
  type Program,
  type Term,
} from '../../compiler/pass-api.js';
import { closureBindings, controlFlow } from '../analyses/cfa/control-flow.js';
import { KeptProcedures } from '../analyses/kept-procedures.js';
import { removeClosures } from '../analyses/known-uses.js';
import { adoptPositions } from './positions.js';

export const escapes = definePass({
  name: 'escapes',
  summary: 'Make a continuation that only escapes a jump, or an exit that saves no stack',
  run(program, context) {
    const captures = program.calls().filter(({ mode }) => mode === 'capture');
    if (captures.length === 0) return;
    const kept = new KeptProcedures(program, context.analysis(controlFlow));
    for (const call of captures.filter(({ exits }) => !exits)) {
      if (!kept.onlyEscapes(call)) context.missed(call, 'this continuation may be kept');
      else if (context.apply(call, 'this continuation only escapes')) call.exits = true;
    }

    if (!captures.some(({ exits }) => exits)) return;
    const freeIn = findCapturedVariables(program);
    const receivers = soleReceivers(program);
    const absorbed = new Set<Lambda>();
    // Inner ones first, since each frees the calls within it for the next one out.
    for (const lambda of program.lambdas.toReversed()) {
      for (const block of [...lambda.blocks.values()]) {
        const call = block.exit;
        if (call.kind !== 'call' || !call.exits) continue;
        const receiver = receivers.get(call);
        if (receiver === undefined || !onlyCallsItsParameter(receiver, absorbed, freeIn)) continue;
        if (!context.apply(call, 'this continuation is a jump')) continue;
        absorb(lambda, block, call, receiver);
        absorbed.add(receiver);
      }
    }
    removeClosures(program, (lambda) => absorbed.has(lambda));
  },
});

/** For each capture, its callee, if that lambda has no other use and is made where it is called. */
function soleReceivers(program: Program): Map<Call, Lambda> {
  const uses = new Map<Operand | Lambda, number>();
  const keyOf = (operand: Operand): Operand | Lambda =>
    operand.kind === 'procedure' ? operand.lambda : operand;
  for (const term of program.lambdas.flatMap((lambda) => lambda.terms())) {
    const operands = term.kind === 'call' ? [term.callee, ...term.args] : term.args;
    for (const key of operands.map(keyOf)) uses.set(key, (uses.get(key) ?? 0) + 1);
  }
  const receivers = new Map<Call, Lambda>();
  for (const lambda of program.lambdas) {
    const own = closureBindings([lambda]);
    for (const call of lambda.calls()) {
      const { callee, exits } = call;
      const receiver = callee.kind === 'procedure' ? callee.lambda : own.get(callee);
      if (exits && receiver && uses.get(keyOf(callee)) === 1) receivers.set(call, receiver);
    }
  }
  return receivers;
}

function onlyCallsItsParameter(
  receiver: Lambda,
  absorbed: ReadonlySet<Lambda>,
  freeIn: FreeVariables,
): boolean {
  if (receiver.dispatch || receiver.rest || receiver.parameters.length !== 1) return false;
  const [continuation] = receiver.parameters;
  const isFine = (term: Term): boolean => {
    if (term.kind === 'closures') {
      const made = term.closures.filter(({ lambda }) => !absorbed.has(lambda));
      return made.every(({ lambda }) => !freeIn(lambda).has(continuation));
    }
    if (term.args.includes(continuation)) return false;
    if (term.kind !== 'call' || term.callee !== continuation) return true;
    return term.mode === 'plain' && term.args.length === 1;
  };
  return receiver.terms().every(isFine);
}

function absorb(host: Lambda, block: Block, call: Call, receiver: Lambda): void {
  const [continuation] = receiver.parameters;
  adoptPositions([...receiver.blocks.values()], call.at);
  returnTo(call.next, receiver.blocks.values());
  for (const inner of receiver.blocks.values()) {
    const { exit } = inner;
    const leaves = exit.kind === 'call' && exit.callee === continuation;
    if (leaves) inner.exit = deliver(call.next, exit.args[0], exit.at);
    host.blocks.set(inner.label, inner);
  }
  block.exit = jump(receiver.entry, [constant(false)], call.at);
}
