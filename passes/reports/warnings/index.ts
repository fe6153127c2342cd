/** What `schemec check` looks for, beyond what every build reports. */
import type { Inspection } from '../../../compiler/pass-api.js';
import { deadClauses } from './dead-clauses.js';
import { earlyReads } from './early-reads.js';
import { failingCalls } from './failing-calls.js';

export const inspections: readonly Inspection[] = [deadClauses, earlyReads, failingCalls];
