/** The built-in passes in their order, each with the lowest level that runs it there. */
import type { Pipeline } from '../compiler/pass-api.js';
import { boundedCalls } from './bounded-calls.js';
import { cfa } from './cfa/index.js';
import { contify } from './contify.js';
import { deadCode } from './dead-code.js';
import { directCalls } from './direct-calls.js';
import { inline } from './inline.js';
import { lift } from './lift.js';
import { shrink } from './shrink/index.js';

export const builtInPipeline: Pipeline = {
  early: [
    // A procedure that is stored in an unread global would seem to have unknown callers.
    { pass: shrink, level: 1 },
    { pass: deadCode, level: 1 },
    // Loops must be loops before inlining, which leaves recursive procedures alone.
    { pass: contify, level: 1 },
    { pass: shrink, level: 1 },
    { pass: cfa, level: 1 },
    { pass: inline, level: 1 },
    // Inlining a combinator makes its procedure arguments known, often with a single call.
    { pass: shrink, level: 1 },
    { pass: deadCode, level: 1 },
    { pass: contify, level: 1 },
    { pass: shrink, level: 1 },
    { pass: inline, level: 2 },
    { pass: shrink, level: 2 },
    { pass: deadCode, level: 2 },
  ],
  late: [
    { pass: directCalls, level: 1 },
    { pass: deadCode, level: 1 },
    { pass: lift, level: 1 },
    { pass: boundedCalls, level: 1 },
  ],
};
