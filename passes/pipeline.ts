/** The built-in passes in their order, each with the lowest level that runs it there. */
import type { Pipeline } from '../compiler/pass-api.js';
import { boundedCalls } from './transforms/bounded-calls.js';
import { callEdges } from './transforms/call-edges.js';
import { cfa } from './transforms/cfa/index.js';
import { contify } from './transforms/contify.js';
import { convertClosures } from './transforms/convert-closures/index.js';
import { flatten } from './transforms/flatten/index.js';
import { fuse } from './transforms/fuse.js';
import { hoistClosures } from './transforms/hoist-closures.js';
import { deadCode } from './transforms/dead-code.js';
import { deepRecursion } from './transforms/deep-recursion.js';
import { directCalls } from './transforms/direct-calls.js';
import { dispatch } from './transforms/dispatch/index.js';
import { edgeStrings } from './transforms/edge-strings/index.js';
import { escapes } from './transforms/escapes.js';
import { initialized } from './transforms/initialized.js';
import { fitTests } from './transforms/fit-tests.js';
import { floats } from './transforms/floats/index.js';
import { inline } from './transforms/inline.js';
import { lift } from './transforms/lift.js';
import { packFloats } from './transforms/pack-floats/index.js';
import { ranges } from './transforms/ranges.js';
import { reduceProducts } from './transforms/reduce-products.js';
import { restLists } from './transforms/rest-lists.js';
import { shrink } from './transforms/shrink/index.js';
import { specialize } from './transforms/specialize/index.js';
import { spreadCalls } from './transforms/spread-calls.js';
import { tailCons } from './transforms/tail-cons.js';
import { tuples } from './transforms/tuples.js';
import { unbox } from './transforms/unbox.js';
import { unroll } from './transforms/unroll.js';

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
    { pass: hoistClosures, level: 2 },
    { pass: specialize, level: 2 },
    { pass: inline, level: 2 },
    { pass: shrink, level: 2 },
    { pass: deadCode, level: 2 },
    { pass: contify, level: 2 },
    // Inlining has given each call/cc its own capture, and made rest lists where they are used.
    { pass: spreadCalls, level: 2 },
    { pass: escapes, level: 2 },
    // A box that a loop has captured is local only once the loop is blocks.
    { pass: unbox, level: 1 },
    { pass: restLists, level: 2 },
    { pass: shrink, level: 1 },
    // A procedure that is lifted is no longer a variable for closures to hold.
    { pass: lift, level: 2 },
    { pass: convertClosures, level: 2 },
    { pass: inline, level: 2 },
    { pass: shrink, level: 2 },
    { pass: deadCode, level: 2 },
    { pass: contify, level: 2 },
    // The procedures that take their rest lists as lists have been inlined.
    { pass: spreadCalls, level: 2 },
    { pass: flatten, level: 2 },
    { pass: unbox, level: 2 },
    { pass: shrink, level: 2 },
    // After inlining, where correlated tests have come to share a graph.
    { pass: ranges, level: 2 },
    { pass: callEdges, level: 2 },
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
    { pass: shrink, level: 2 },
    { pass: directCalls, level: 1 },
    { pass: deadCode, level: 1 },
    { pass: lift, level: 1 },
    { pass: fuse, level: 2 },
    { pass: deepRecursion, level: 2 },
    { pass: boundedCalls, level: 1 },
    // No other pass knows what a kind says of a value.
    { pass: dispatch, level: 2 },
    { pass: fitTests, level: 2 },
    // Last, since the other passes would not see through a bare double.
    { pass: packFloats, level: 2 },
    // A vector of flonums gains more by being packed.
    { pass: tuples, level: 2 },
    { pass: floats, level: 2 },
    { pass: reduceProducts, level: 2 },
  ],
};
