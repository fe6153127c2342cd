/**
 * The steps of `(modulo (+ (* a b) c) m)` and its like. Each fails just where the plain step does, but
 * a result of fixnums that is too large for one is NaN, and the last step then starts from a, b and c.
 */
import { widestModulus } from '../../../runtime/numbers/wide-products.js';
import { fails, pure } from '../entry.js';
import { choose, fixnumCase, type Case } from '../numeric-cases.js';
import type { Primitive } from '../primitive.js';
import { Type, type Range } from '../types.js';

type Cases = (types: readonly Type[], ranges: readonly Range[]) => (Case | undefined)[];

function step(name: string, count: number, slow: string, cases: Cases): [string, Primitive] {
  const parameters = new Array<Type>(count).fill(Type.any);
  const inline: Primitive['inline'] = (types, ranges) => choose(cases(types, ranges), slow);
  return [
    name,
    pure(`%wide:${name}`, parameters, Type.number, choose([], slow), { ...fails, inline }),
  ];
}

const orNaN = (js: string): string =>
  `(($t = ${js}) === ($t | 0) || Math.abs($t) < 2 ** 53 ? $t : NaN)`;

/** The operands of a reduction are the partial result, the modulus or mask, and then a, b and c. */
const whole = 'widened($0, $2, $3, $4)';

function within({ low, high }: Range, limit: number): string[] {
  return [...(low > 0 ? [] : ['$1 > 0']), ...(high < limit ? [] : [`$1 < ${limit}`])];
}

function division(name: string, slow: string, ...guards: string[]): [string, Primitive] {
  return step(name, 5, `${slow}(${whole}, $1, "${name}")`, ([partial, modulus], [, range]) => {
    // Past 32 bits, V8 leaves % to the C library.
    const byFloor = '$0 - Math.floor($0 / $1) * $1';
    const narrow = range.low >= 2 ** 31 ? byFloor : `($0 < 2 ** 30 ? $0 % $1 : ${byFloor})`;
    const fits = within(range, widestModulus);
    return [
      fixnumCase([partial, modulus], narrow, '$0 >= 0', ...within(range, Infinity)),
      fixnumCase(
        [Type.fixnum, modulus],
        'productModulo($2, $3, $4, $1)',
        '$0 !== $0',
        ...fits,
        ...guards,
      ),
    ];
  });
}

const isNotNegative = ['$2 >= 0', '$3 >= 0', '$4 >= 0'];

const steps = new Map([
  step('*', 2, 'multiply($0, $1)', (types) => [fixnumCase(types, orNaN('$0 * $1 + 0'))]),
  // The operands are the partial product, c, a and b.
  step('+', 4, 'add(widened($0, $2, $3, 0), $1)', ([, ...types]) => [
    fixnumCase([Type.fixnum, ...types], orNaN('$0 + $1')),
  ]),
  division('modulo', 'modulo'),
  division('floor-remainder', 'modulo'),
  division('remainder', 'remainder', ...isNotNegative),
  division('truncate-remainder', 'remainder', ...isNotNegative),
  step('bitwise-and', 5, `bitwiseAnd(${whole}, $1)`, ([partial, mask], [, range]) => [
    fixnumCase(
      [partial, mask],
      '(($0 === $0 ? $0 : Math.imul($2, $3) + ($4 | 0)) & $1) >>> 0',
      ...within(range, 2 ** 32),
    ),
    fixnumCase(
      [Type.fixnum, range.high < 2 ** 32 ? Type.none : mask],
      `bitwiseAnd(productModulo($2, $3, $4, ${widestModulus}), $1)`,
      '$0 !== $0',
      ...within(range, widestModulus),
    ),
  ]),
]);

export const wideProductPrimitives: readonly Primitive[] = [...steps.values()];

/** What does this primitive's part in a product that is reduced at once, if it can have one. */
export function onWideProduct({ name }: Primitive): Primitive | undefined {
  return steps.get(name);
}
