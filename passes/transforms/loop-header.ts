/** No edge may lead to a lambda's entry, so a pass that makes a loop of its body needs a new one. */
import {
  jump,
  type Block,
  type Lambda,
  type Operand,
  type Program,
} from '../../compiler/pass-api.js';

/** Returns the old entry, which the new one passes its arguments and then `initial`. */
export function openLoop(program: Program, lambda: Lambda, initial: Operand[] = []): Block {
  const header = lambda.block(lambda.entry);
  const parameters = header.parameters.map(({ name }) => program.newVariable(name));
  const start = jump(header.label, [...parameters, ...initial], lambda.at);
  lambda.entry = program.newBlock(lambda, parameters, [], start).label;
  return header;
}
