/** Builds the JavaScript of a generic numeric operation from the cases that it does in line. */
import { hasClass } from './class-tests.js';
import { isSubtype, Type, type Range } from './types.js';

export interface Case {
  /** What must be tested at run time; none if the operands' types already say so. */
  readonly guards: readonly string[];
  readonly js: string;
}

/** The case in which all operands are fixnums, unless their types rule that out. */
export function fixnumCase(
  types: readonly Type[],
  js: string,
  ...guards: string[]
): Case | undefined {
  if (!types.every((type) => type & Type.fixnum)) return undefined;
  const tests = types.flatMap((type, i) =>
    isSubtype(type, Type.fixnum) ? [] : [`typeof $${i} === "number"`],
  );
  return { guards: [...tests, ...guards], js };
}

/**
 * The case in which all operands are flonums, apart from those known to be fixnums. It is worth its
 * code only if some operand is known to be a flonum.
 */
export function flonumCase(
  types: readonly Type[],
  js: (...doubles: string[]) => string,
): Case | undefined {
  if (!types.includes(Type.flonum)) return undefined;
  if (!types.every((type) => type === Type.fixnum || type & Type.flonum)) return undefined;
  const guards = types.flatMap((type, i) =>
    type === Type.fixnum || type === Type.flonum ? [] : [hasClass(`$${i}`, 'Flonum', type)],
  );
  const doubles = types.map((type, i) => (type === Type.fixnum ? `$${i}` : `$${i}.value`));
  return { guards, js: js(...doubles) };
}

/** The guard, if one is needed, that a fixnum in this range is a 32-bit integer. */
export function within32Bits(operand: string, { low, high }: Range): string[] {
  return low >= -(2 ** 31) && high < 2 ** 31 ? [] : [`(${operand} | 0) === ${operand}`];
}

/** Tries the cases in order, and ends in the call `slow`, which may throw. */
export function choose(cases: readonly (Case | undefined)[], slow: string): string {
  return chooseSafely(cases, `(callSite = $site, ${slow})`);
}

/** For a `slow` that cannot throw. */
export function chooseSafely(cases: readonly (Case | undefined)[], slow: string): string {
  return cases.reduceRight((otherwise: string, choice) => {
    if (choice === undefined) return otherwise;
    if (choice.guards.length === 0) return choice.js;
    return `${choice.guards.join(' && ')} ? ${choice.js} : ${otherwise}`;
  }, slow);
}
