/** What `schemec analyze` can show. */
import type { Report } from '../../compiler/pass-api.js';
import { cfaReport } from './cfa.js';
import { edgeStudyReport } from './edge-study.js';
import { edgesReport } from './edges.js';
import { pointsToReport } from './points-to.js';
import { availableReport, constantsReport, typesReport } from './values.js';
import { liveReport, reachingReport, uninitializedReport } from './variables.js';

export const reports: readonly Report[] = [
  cfaReport,
  edgesReport,
  constantsReport,
  typesReport,
  reachingReport,
  availableReport,
  liveReport,
  uninitializedReport,
  pointsToReport,
  edgeStudyReport,
];
