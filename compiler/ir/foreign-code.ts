/** Whether a program meets code that the compiler does not see, and what it may not assume then. */
import { observeFlow } from '../primitives/observe.js';
import type { Primitive } from '../primitives/primitive.js';
import { primitiveNamed } from '../primitives/table.js';
import type { Operation } from './graph.js';
import type { Program } from './program.js';

function operationsOf({ lambdas }: Program): Operation[] {
  return lambdas.flatMap(({ blocks }) =>
    [...blocks.values()].flatMap(({ statements }) =>
      statements.filter((statement) => statement.kind === 'operation'),
    ),
  );
}

/** True if it calls JavaScript, is called by it, or has `eval`, which can import (schemec js). */
export function meetsForeignCode(program: Program): boolean {
  const used = new Set<Primitive>(operationsOf(program).map(({ primitive }) => primitive));
  return [...used].some((primitive) => observeFlow(primitive).escapes);
}

/** Swaps the primitives whose entries hold only of data that JavaScript never shares. */
export function allowForSharing(program: Program): void {
  if (!meetsForeignCode(program)) return;
  for (const operation of operationsOf(program)) {
    const { whenShared } = operation.primitive;
    if (whenShared !== undefined) operation.primitive = primitiveNamed(whenShared);
  }
}
