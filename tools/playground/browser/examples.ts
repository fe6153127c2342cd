/** The programs to start from, each with its input and a baseline that shows its point. */
import { type Draft, draftFrom } from './draft.js';
import bounds from './examples/bounds.scm';
import constantLoop from './examples/constant-loop.scm';
import contexts from './examples/contexts.scm';
import continuations from './examples/continuations.scm';
import correlatedTests from './examples/correlated-tests.scm';
import dispatch from './examples/dispatch.scm';
import edgeJoins from './examples/edge-joins.scm';
import edgeMatch from './examples/edge-match.scm';
import edgeVariables from './examples/edge-variables.scm';
import escapes from './examples/escapes.scm';
import floats from './examples/floats.scm';
import identity from './examples/identity.scm';
import inlining from './examples/inlining.scm';
import matching from './examples/matching.scm';
import objects from './examples/objects.scm';
import products from './examples/products.scm';
import recursion from './examples/recursion.scm';
import selfApplication from './examples/self-application.scm';
import threeTargets from './examples/three-targets.scm';
import tourSource from './examples/tour.scm';

function example(source: string, input: string, baseline: object, view?: string): Draft {
  return draftFrom({ source, input, baseline, view });
}

const without = (...disable: string[]): object => ({ disable });
const graph = 'Flow graph';
const compare = 'Compare';

export const tour = example(tourSource, '', { level: 0 });

/** By group, and then by title. */
export const examples: Readonly<Record<string, Readonly<Record<string, Draft>>>> = {
  'Start here': { 'A tour': tour },
  'Control-flow analysis': {
    'The identity': example(identity, '', { level: 0 }, 'Expansion'),
    'Self-application, by SAT': example(selfApplication, '', { cfa: 'sat' }, 'Expansion'),
    'Three targets': example(threeTargets, '5', { cfa: 'arity' }),
    'Contexts: 0CFA and 1CFA': example(contexts, '', { cfa: '1cfa' }),
  },
  'Data flow and edge strings': {
    'A constant in a loop': example(constantLoop, '', { level: 0 }),
    'Correlated tests': example(correlatedTests, '2', { edgeK: 0 }, graph),
    'Edge strings on variables': example(edgeVariables, 'p q\nq r\np p', { edgeK: 0 }, graph),
    'Edge strings on a match': example(edgeMatch, '(p q)\n(q r)\n(p p)', { edgeK: 0 }, graph),
    'Two joins': example(edgeJoins, '(1) a\nb ()', { edgeK: 1 }, graph),
  },
  'What the optimizer is good at': {
    'Higher-order procedures': example(
      inlining,
      '3000000',
      without('specialize', 'inline'),
      compare,
    ),
    'Continuation-passing style': example(
      continuations,
      '29',
      without('convert-closures'),
      compare,
    ),
    'Objects that never escape': example(objects, '3000000', without('flatten'), compare),
    'Escapes by call/cc': example(escapes, '300000', without('escapes'), compare),
    'Bounds checks': example(bounds, '3000000', without('ranges'), compare),
    'Pattern matching': example(
      matching,
      '(+ 0 a)\n(* b 1)\n(* c 0)\n(* d e)',
      without('edge-strings'),
      compare,
    ),
    'Dispatch on types': example(dispatch, '20', without('dispatch'), compare),
    'Unboxed floats': example(floats, '2000', without('floats', 'pack-floats'), compare),
    'Deep recursion': example(
      recursion,
      '1000000',
      without('tail-cons', 'deep-recursion'),
      compare,
    ),
    'Wide products': example(products, '1000000', without('reduce-products'), compare),
  },
};
