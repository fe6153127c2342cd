/** What a pass settles for the whole program stands at the head of `main`, as an operation. */
import type { Value } from '../../runtime/values.js';
import type { Primitive } from '../primitives/primitive.js';
import type { Program } from './program.js';
import { constant } from './terms.js';

export function declare(program: Program, primitive: Primitive, values: readonly Value[]): void {
  program.main.block(program.main.entry).statements.unshift({
    kind: 'operation',
    result: program.newVariable(),
    primitive,
    args: values.map(constant),
    at: undefined,
  });
}

/** The values of each declaration that this primitive makes. */
export function declared({ main }: Program, primitive: Primitive): Value[][] {
  return main.terms().flatMap((term) => {
    if (term.kind !== 'operation' || term.primitive !== primitive) return [];
    return [term.args.flatMap((arg) => (arg.kind === 'constant' ? [arg.value ?? null] : []))];
  });
}
