/** The built-in passes in their order, each with the lowest level that runs it there. */
import type { Pipeline } from '../compiler/pass-api.js';
import { boundedCalls } from './bounded-calls.js';
import { cfa } from './cfa/index.js';
import { contify } from './contify.js';
import { deadCode } from './dead-code.js';
import { directCalls } from './direct-calls.js';
import { edgeStrings } from './edge-strings/index.js';
import { initialized } from './initialized.js';
import { floats } from './floats/index.js';
import { inline } from './inline.js';
import { lift } from './lift.js';
import { packFloats } from './pack-floats/index.js';
import { shrink } from './shrink/index.js';
import { specialize } from './specialize.js';
import { tailCons } from './tail-cons.js';
import { unbox } from './unbox.js';
import { unroll } from './unroll.js';

export const builtInPipeline: Pipeline = {
  early: [
    // A procedure that is stored in an unread global would seem to have unknown callers.
    { pass: shrink, level: 1 },
    { pass: deadCode, level: 1 },
    // Loops must be loops before inlining, which leaves recursive procedures alone.
    { pass: contify, level: 1 },
    { pass: shrink, level: 1 },
    { pass: cfa, level: 1 },
    // Fewer checks leave more procedures small enough to inline.
    { pass: initialized, level: 1 },
    { pass: specialize, level: 2 },
    { pass: inline, level: 1 },
    // Inlining a combinator makes its procedure arguments known, often with a single call.
    { pass: shrink, level: 1 },
    { pass: deadCode, level: 1 },
    { pass: contify, level: 1 },
    { pass: shrink, level: 1 },
    { pass: inline, level: 2 },
    { pass: shrink, level: 2 },
    { pass: deadCode, level: 2 },
    { pass: contify, level: 2 },
    // A box that a loop has captured is local only once the loop is blocks.
    { pass: unbox, level: 1 },
    { pass: shrink, level: 1 },
    // After inlining, where correlated tests have come to share a graph.
    { pass: edgeStrings, level: 2 },
    { pass: shrink, level: 2 },
    { pass: deadCode, level: 2 },
    // Pruning leaves some procedures small, and some calls with one target.
    { pass: inline, level: 3 },
    { pass: shrink, level: 3 },
    { pass: edgeStrings, level: 3 },
    { pass: shrink, level: 3 },
  ],
  late: [
    // Its stores to cdr would cost the passes above their facts about pairs.
    { pass: tailCons, level: 2 },
    { pass: contify, level: 2 },
    // Only now is it plain which recursion does not become a loop.
    { pass: unroll, level: 2 },
    { pass: directCalls, level: 1 },
    { pass: deadCode, level: 1 },
    { pass: lift, level: 1 },
    { pass: boundedCalls, level: 1 },
    // Last, since the other passes would not see through a bare double.
    { pass: packFloats, level: 2 },
    { pass: floats, level: 2 },
  ],
};
