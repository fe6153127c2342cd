/** Short ways to write the terms that several transforms add. */
import {
  constant,
  primitiveNamed,
  type Block,
  type Exit,
  type Global,
  type Lambda,
  type Load,
  type Operand,
  type Operation,
  type Position,
  type Primitive,
  type Program,
  type Store,
  type Variable,
} from '../../compiler/pass-api.js';

export function operation(
  result: Variable,
  primitive: Primitive | string,
  args: Operand[],
  at: Position | undefined,
): Operation {
  const entry = typeof primitive === 'string' ? primitiveNamed(primitive) : primitive;
  return { kind: 'operation', result, primitive: entry, args, at };
}

export function load(result: Variable, global: Global, at: Position | undefined): Load {
  return { kind: 'load', result, global, early: false, args: [], at };
}

export function store(global: Global, value: Operand, at: Position | undefined): Store {
  return { kind: 'store', global, args: [value], at };
}

/** Ends `block` with the exit whose number `selector` holds. The last one needs no test. */
export function select(
  program: Program,
  [lambda, first]: [Lambda, Block],
  selector: Operand,
  cases: readonly (readonly [number, Exit])[],
  at: Position | undefined,
): void {
  let block = first;
  for (const [number, exit] of cases.slice(0, -1)) {
    const [chosen, others] = [program.newBlock(lambda, [], [], exit), program.newBlock(lambda)];
    block.exit = {
      kind: 'branch',
      primitive: primitiveNamed('eq?'),
      args: [selector, constant(number)],
      consequent: chosen.label,
      alternative: others.label,
      at,
    };
    block = others;
  }
  block.exit = cases[cases.length - 1][1];
}
