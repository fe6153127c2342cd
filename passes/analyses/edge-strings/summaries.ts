/**
 * What the analysis of one lambda is told of its callers and of its callees. Until the `ranges` and
 * `call-edges` passes have run, that is nothing.
 */
import { defineAnalysis, type Lambda } from '../../../compiler/pass-api.js';
import type { Bound } from './bounds.js';
import type { Description } from './description.js';
import type { Knowledge } from './knowledge.js';
import type { Standing } from './orderings.js';

/** What holds of the arguments of every call. */
export interface Entry {
  readonly knowledge: Knowledge;
  readonly standings: ReadonlyMap<Bound, Standing>;
}

/** One way for a lambda to return. The knowledge is of its arguments and, last, of its result. */
export interface Outcome {
  readonly result: Description;
  readonly knowledge: Knowledge;
}

export type Entries = ReadonlyMap<Lambda, Entry>;
export type Outcomes = ReadonlyMap<Lambda, readonly Outcome[]>;

/** While it is `undefined`, no relations between integers are kept either. */
export const procedureEntries = defineAnalysis<Entries | undefined>({
  name: 'procedure-entries',
  compute: () => undefined,
});

export const procedureOutcomes = defineAnalysis<Outcomes | undefined>({
  name: 'procedure-outcomes',
  compute: () => undefined,
});

export interface Surroundings {
  readonly entry?: Entry | undefined;
  readonly outcomes?: Outcomes | undefined;
  readonly relatesIntegers?: boolean;
  /** Facts about the parameters are wanted at the exits. */
  readonly keepsParameters?: boolean;
}
