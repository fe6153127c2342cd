/** What `schemec check` looks for, beyond what every build reports. */
import type { Inspection } from '../../compiler/pass-api.js';

export const inspections: readonly Inspection[] = [];
