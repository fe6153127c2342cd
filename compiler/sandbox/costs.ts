/**
 * What a call of a primitive costs the budget. One that is not named here is taken to walk its operands
 * and to build its result, so a new primitive needs an entry only if it can make much out of little.
 */
import { countPairs } from '../../runtime/syntax/patterns.js';
import { isSchemeNumber } from '../../runtime/numbers/tower.js';
import { Pair, SchemeSymbol, type Value } from '../../runtime/values.js';
import type { Primitive } from '../primitives/primitive.js';
import { isSubtype, Type } from '../primitives/types.js';
import { writtenSize } from '../syntax/written-size.js';
import { mostWords, wordsPerStep, type Meter } from './meter.js';
import { ownWords, pairWords, weigh } from './weights.js';

export interface Cost {
  readonly before?: (operands: Value[], meter: Meter) => void;
  readonly after?: (result: Value, meter: Meter) => void;
}

/** These take a fixed time, or else count their own steps. */
const free = new Set([
  ...['values', 'list', 'vector', 'eq?', 'eqv?', '%wrong-type', '%uncaught'],
  ...['vector-length', 'string-length', 'bytevector-length', '%record-ref', '%record-set!'],
  ...['%instance?', '%syntax-violation'],
  ...['identifier?', 'syntax->datum', 'datum->syntax', '%match-syntax', '%fill-syntax'],
]);

function wordsOf(value: Value): number {
  if (typeof value === 'number') return 0;
  return value instanceof Pair ? pairWords * countPairs(value) : ownWords(value);
}

function walk(operands: readonly Value[], meter: Meter): void {
  let words = 0;
  for (const operand of operands) if ((words += wordsOf(operand)) > mostWords) break;
  meter.allocate(words);
}

const build: Cost['after'] = (result, meter) => meter.allocate(wordsOf(result));

function magnitude(value: Value | undefined): number {
  return typeof value === 'number' || typeof value === 'bigint' ? Math.abs(Number(value)) : 0;
}

function sized(wordsEach: number, index = 0): Cost {
  return { before: (operands, meter) => meter.allocate(wordsEach * magnitude(operands[index])) };
}

/** Schoolbook arithmetic: each operand against each, or against itself as well. */
function arithmetic(isLinear: boolean): Cost {
  return {
    before(operands, meter) {
      let [total, work] = [0, 0];
      for (const operand of operands) {
        if (typeof operand === 'number' || !isSchemeNumber(operand)) continue;
        const words = ownWords(operand);
        work += words * (total + (isLinear && typeof operand === 'bigint' ? 8 : words));
        total += words;
      }
      meter.spend(work / 8);
    },
  };
}

const power: Cost = {
  before([base, exponent], meter) {
    const isUnit = typeof base === 'number' && Math.abs(base) < 2;
    const bits = typeof base === 'number' ? Math.log2(Math.abs(base)) : 64 * ownWords(base) + 8;
    const isInexact = typeof base === 'object' && base !== null && 'value' in base;
    const words = isUnit || isInexact ? 0 : (bits * magnitude(exponent)) / 64;
    meter.allocate(words);
    meter.spend((words * words) / 8);
  },
};

function write(operands: readonly Value[], meter: Meter): void {
  const wordsPerPart = 8;
  const extraFor = (part: Value): number => {
    const words = Array.isArray(part)
      ? 0
      : ownWords(part instanceof SchemeSymbol ? part.name : part);
    if (words > 0 && isSchemeNumber(part)) meter.spend((words * words) / 8);
    return words / wordsPerPart;
  };
  for (const operand of operands) {
    meter.allocate(wordsPerPart * writtenSize(operand, mostWords / wordsPerPart, extraFor));
  }
}

const writing: Cost = { before: write, after: build };

const comparing: Cost = {
  before([first, second], meter) {
    const quickLimit = 1000;
    const pending = [first, second];
    let steps = 0;
    for (; pending.length > 0 && steps < quickLimit; steps++) {
      const [a, b] = [pending.pop()!, pending.pop()!];
      if (a instanceof Pair && b instanceof Pair) pending.push(a.cdr, b.cdr, a.car, b.car);
      else if (Array.isArray(a) && Array.isArray(b)) steps += weigh([a], mostWords);
      else if (a !== b) steps += Math.min(ownWords(a), ownWords(b)) / wordsPerStep;
    }
    meter.spend(pending.length > 0 ? steps + weigh([first], mostWords) : steps);
  },
};

const indexing: Cost = { before: ([, index], meter) => meter.spend(magnitude(index) / 4) };
const hashing: Cost = { before: (_, meter) => meter.spend(16) };
const symbolWords = 16;

function each(names: string, cost: Cost): [string, Cost][] {
  return names.split(' ').map((name) => [name, cost]);
}

const costs = new Map<string, Cost>([
  ...each('make-vector make-string', sized(1)),
  ...each('make-list', sized(pairWords)),
  ...each('make-bytevector', sized(1 / 8)),
  ...each('%regexp-matcher %set-port-position!', sized(1, 1)),
  ...each('+ - * = < > <= >= zero? positive? negative? even? odd?', arithmetic(true)),
  ...each('quotient remainder modulo bitwise-and bitwise-ior bitwise-xor', arithmetic(true)),
  ...each('expt', power),
  ...each('display write write-shared write-simple %format', writing),
  // These word the report of a condition.
  ...each('error r6rs:error assertion-violation %compound-condition %analyze-error', writing),
  ...each(
    'error-object-message error-object-irritants %file-condition? %condition-report',
    writing,
  ),
  ...each('file-error? read-error?', writing),
  ...each('equal?', comparing),
  ...each('list-tail list-ref list-set!', indexing),
  ...each('%eqv-hash %equal-hash %string-hash', hashing),
  ...each('substring string-copy vector-copy bytevector-copy', { after: build }),
  ['append', { before: (lists, meter) => walk(lists.slice(0, -1), meter) }],
  ['string->symbol', { before: ([text], meter) => meter.keep(symbolWords + ownWords(text) / 4) }],
  [
    'arithmetic-shift',
    {
      before: ([number, count], meter) =>
        meter.allocate(
          ownWords(number) + (number !== 0 && Number(count) > 0 ? Number(count) / 64 : 0),
        ),
    },
  ],
]);

export function costOf(primitive: Primitive): Cost {
  const { title: name = primitive.name, test, access, bounds, parameters, rest } = primitive;
  const known = costs.get(name);
  if (known !== undefined) return known;
  if (free.has(name) || test?.kind === 'type' || access || bounds) return {};
  const types = parameters.concat(rest ?? []);
  const isNumeric = types.length > 0 && types.every((type) => isSubtype(type, Type.number));
  return { before: isNumeric ? arithmetic(false).before : walk, after: build };
}
