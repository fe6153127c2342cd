/** What `schemec analyze` can show. */
import type { Report } from '../../compiler/pass-api.js';
import { cfaReport } from './cfa.js';
import { edgesReport } from './edges.js';

export const reports: readonly Report[] = [cfaReport, edgesReport];
