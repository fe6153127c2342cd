/** Puts a copy of a lambda's body in place of a call, for `inline` and `unroll`. */
import {
  Cloner,
  constant,
  jump,
  primitiveNamed,
  returnTo,
  type Block,
  type Call,
  type Lambda,
  type Operand,
  type Program,
  type Settings,
} from '../../compiler/pass-api.js';
import type { CallSite } from '../analyses/known-uses.js';
import { adoptPositions, noteInlinedCall } from './positions.js';

/** The callee's free variables must have the same bindings at the call. */
export function splice(
  program: Program,
  { caller, block, call }: CallSite,
  callee: Lambda,
  { backtrace }: Settings,
): void {
  const blocks = new Cloner(program).body(callee, caller);
  if (backtrace && call.at && call.next !== undefined) noteInlinedCall(blocks, call.at);
  adoptPositions(blocks, call.at);
  returnTo(call.next, blocks);
  block.exit = jump(blocks[0].label, argumentsFor(program, callee, call, block), call.at);
}

function argumentsFor(
  program: Program,
  callee: Lambda,
  { args, at }: Call,
  block: Block,
): Operand[] {
  if (!callee.rest) return args;
  const required = callee.parameters.length - 1;
  const primitive = primitiveNamed('cons');
  const prepend = (tail: Operand, item: Operand): Operand => {
    const result = program.newVariable();
    block.statements.push({ kind: 'operation', result, primitive, args: [item, tail], at });
    return result;
  };
  return [...args.slice(0, required), args.slice(required).reduceRight(prepend, constant(null))];
}
