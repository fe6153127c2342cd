/**
 * Analysis can prove that a term fails if it is reached, but not that it is reached, and correct
 * programs have such terms behind their tests. So a warning of failure wants a witness: a run of the
 * program, on some input, that does fail there.
 */
import { stringOf } from '../../runtime/text/string.js';
import {
  arrayToList,
  charOf,
  endOfFile,
  Flonum,
  Pair,
  symbolOf,
  type Value,
} from '../../runtime/values.js';
import type { Term } from '../ir/graph.js';
import { interpret } from '../ir/interpreter.js';
import type { Program } from '../ir/program.js';
import { unknowable } from '../primitives/models.js';
import { Type, typeOfValue } from '../primitives/types.js';
import { sourceKeyOf, type Warning } from './inspection.js';

const stepsInAll = 3_000_000;
const stepsPerRun = 1_000_000;
/** Standard input ends after so many items, each chosen from so many values. */
const mostItems = 4;
const mostSamples = 60;

/** Those of the warnings that stand. The program is as lowering left it. */
export function confirmWarnings(warnings: readonly Warning[], lowered: () => Program): Warning[] {
  const wanted = warnings.flatMap(({ claim }) =>
    claim?.kind === 'fails' ? sourceKeyOf(claim.term) : [],
  );
  if (wanted.length === 0) return [...warnings];
  const search = new WitnessSearch(lowered(), new Set(wanted));
  return warnings.flatMap((warning) => {
    const { claim, at, notes = [] } = warning;
    if (claim?.kind !== 'fails') return warning;
    const inEveryRun = search.witnessed.get(sourceKeyOf(claim.term));
    if (inEveryRun !== undefined) return { ...warning, claim: { ...claim, inEveryRun } };
    if (search.isExhaustive || !(claim.always && claim.isEvident)) return [];
    const message = 'that is, if it is ever reached: no run was found that gets here';
    return { ...warning, notes: [...notes, { message, at }] };
  });
}

class WitnessSearch {
  /** For each term that failed, whether it did so before any input was read. */
  readonly witnessed = new Map<string, boolean>();
  /** The program has just one run, and that was followed to a normal end. */
  readonly isExhaustive: boolean;
  private readonly literals = new Set<unknown>();
  private readonly samples: readonly Value[];
  private stepsLeft = stepsInAll;
  /** The inputs to try, shortest first, as indexes into the samples that fit each read. */
  private readonly inputs: number[][] = [[]];

  constructor(
    private readonly program: Program,
    private readonly wanted: ReadonlySet<string>,
  ) {
    const terms = program.lambdas.flatMap((lambda) => lambda.terms());
    this.samples = samplesFor(constantsOf(terms.filter(({ at }) => at !== undefined)));
    for (const value of [...constantsOf(terms), ...this.samples]) this.literals.add(value);
    for (const value of this.literals) {
      if (value instanceof Pair) this.literals.add(value.car).add(value.cdr);
      if (Array.isArray(value)) for (const element of value) this.literals.add(element);
    }

    this.isExhaustive = this.run([]) && this.inputs.length === 1;
    for (let i = 1; i < this.inputs.length && !this.isOver; i++) this.run(this.inputs[i]);
  }

  private get isOver(): boolean {
    return this.stepsLeft <= 0 || this.witnessed.size === this.wanted.size;
  }

  /** Past these choices the input ends, and each way to go on from there is queued. */
  private run(choices: readonly number[]): boolean {
    let reads = 0;
    const steps = Math.min(stepsPerRun, this.stepsLeft);
    const world = {
      steps,
      literals: this.literals,
      input: (type: Type): Value | typeof unknowable => {
        const fitting = this.samples.filter((sample) => typeOfValue(sample) & type);
        const place = reads++;
        world.steps -= this.samples.length;
        if (place < choices.length) return fitting[choices[place]];
        if (place === choices.length && place < mostItems)
          for (const choice of fitting.keys()) this.inputs.push([...choices, choice]);
        return type & Type.eof ? endOfFile : unknowable;
      },
      failed: (term: Term): void => {
        const key = sourceKeyOf(term);
        if (this.wanted.has(key) && !this.witnessed.has(key)) this.witnessed.set(key, reads === 0);
      },
    };
    const endsNormally = interpret(this.program, world);
    this.stepsLeft -= steps - world.steps;
    return endsNormally;
  }
}

function constantsOf(terms: readonly Term[]): Value[] {
  return terms
    .flatMap(({ args }) => args)
    .flatMap((arg) => (arg.kind === 'constant' && arg.value !== undefined ? [arg.value] : []));
}

/** A value of each common type, and those that the program may compare its input with. */
function samplesFor(constants: readonly Value[]): Value[] {
  const common = [
    1,
    false,
    arrayToList([1, 2]),
    null,
    0,
    -1,
    true,
    symbolOf('a'),
    stringOf('a'),
    charOf(97),
    new Flonum(1.5),
    [1],
  ];
  const near = constants.flatMap((value): Value[] => {
    if (typeof value === 'number')
      return Math.abs(value) < 2 ** 50 ? [value, value + 1, value - 1] : [];
    // One line of input holds no line break.
    if (typeOfValue(value) === Type.string) return /[\r\n]/.test(String(value)) ? [] : [value];
    return typeOfValue(value) & (Type.symbol | Type.char | Type.flonum | Type.pair) ? [value] : [];
  });
  return [...new Set([...common, ...near])].slice(0, mostSamples);
}
