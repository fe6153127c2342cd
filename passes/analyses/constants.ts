/** Runs a primitive at compile time, with the runtime's own arithmetic. */
import {
  isSubtype,
  operandType,
  Type,
  typeOfValue,
  type Operand,
  type Primitive,
  type Value,
} from '../../compiler/pass-api.js';

/** Folding is not to fill the output with numbers that the program can make faster than read. */
const largestFolded = 2n ** 256n;

export function constantValues(args: readonly Operand[]): (Value | undefined)[] {
  return args.map((arg) => (arg.kind === 'constant' ? arg.value : undefined));
}

/** `undefined` unless all the operands are constants on which it succeeds. */
export function foldConstants(primitive: Primitive, args: readonly Operand[]): Value | undefined {
  if (primitive.fold === undefined || args.length > 8) return undefined;
  const fits = (arg: Operand, i: number): boolean =>
    arg.kind === 'constant' && isSubtype(typeOfValue(arg.value), operandType(primitive, i));
  if (!args.every(fits)) return undefined;
  try {
    const result = primitive.fold(...(constantValues(args) as never[]));
    if (typeof result === 'bigint' && (result > largestFolded || result < -largestFolded))
      return undefined;
    // A ratio's parts could grow without bound, and a mutable result must be made afresh each time.
    const kept =
      Type.ratio | Type.complex | Type.string | Type.pair | Type.vector | Type.bytevector;
    return typeOfValue(result) & kept ? undefined : result;
  } catch {
    return undefined;
  }
}

export function decideByConstants(
  primitive: Primitive,
  args: readonly Operand[],
): boolean | undefined {
  const result = foldConstants(primitive, args);
  return typeof result === 'boolean' ? result : undefined;
}
