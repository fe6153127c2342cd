import type { Pipeline } from '../compiler/pass-api.js';
export const builtInPipeline: Pipeline = { early: [], late: [] };
