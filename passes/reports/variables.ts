/** Reaching definitions, live variables and early reads, under the names that the source gives them. */
import {
  findFreeVariables,
  FlowGraph,
  remember,
  type Position,
  type Report,
  type Variable,
} from '../../compiler/pass-api.js';
import { boxUseOf, privateBoxes } from '../analyses/dataflow/boxes.js';
import { solveLiveness, type LiveSet } from '../analyses/dataflow/live.js';
import { findReachingDefinitions } from '../analyses/dataflow/reaching.js';
import { uninitializedReads, type ReadVerdict } from '../analyses/dataflow/uninitialized.js';
import { asWritten, Findings, placesOf, section } from './walk.js';

export const reachingReport: Report<{
  uses: { name: string; at: string; definitions: string[] }[];
}> = {
  name: 'reaching',
  prepare: asWritten,
  compute(program, context) {
    const everywhere = new Map<Variable, (Position | undefined)[]>();
    const assignments = new Map<Variable, (Position | undefined)[]>();
    for (const term of program.lambdas.flatMap((lambda) => lambda.terms())) {
      const use = boxUseOf(term);
      if (use === undefined || use.kind === 'load') continue;
      remember(everywhere, use.box, () => []).push(term.at);
      if (use.kind === 'store') remember(assignments, use.box, () => []).push(term.at);
    }
    const mayCapture = program.calls().some(({ mode }) => mode === 'capture');
    const freeIn = findFreeVariables(program.lambdas);
    const findings = new Findings<Position | undefined>(context);
    for (const lambda of program.lambdas) {
      const boxes = new Set(lambda.terms().flatMap((term) => boxUseOf(term)?.box ?? []));
      const own = privateBoxes(lambda, freeIn);
      for (const found of findReachingDefinitions(FlowGraph.of(lambda), boxes, () => true)) {
        const { kind, box, statement, definitions, isInterrupted } = found;
        if (kind !== 'load') continue;
        const isOpen = isInterrupted && (mayCapture || !own.has(box));
        const others = freeIn(lambda).has(box) ? everywhere : assignments;
        findings.add(box.name, statement.at, ...definitions().map(({ at }) => at));
        if (isOpen) findings.add(box.name, statement.at, ...(others.get(box) ?? []));
      }
    }
    const uses = findings
      .list()
      .map(({ name, at, found }) => ({ name, at, definitions: placesOf(found, context) }));
    return { uses };
  },
  format: ({ uses }) =>
    section(
      'Uses of assigned variables',
      uses,
      ({ name, definitions }) => `${name} is from ${definitions.join(', ')}`,
    ),
};

interface LivePoint {
  readonly at: string;
  readonly point: string;
  readonly live: string[];
  readonly trulyLive: string[];
}

export const liveReport: Report<{ points: LivePoint[] }> = {
  name: 'live',
  prepare: asWritten,
  compute(program, context) {
    const freeIn = findFreeVariables(program.lambdas);
    const findings = new Findings<LiveSet[]>(context);
    for (const lambda of program.lambdas) {
      if (!lambda.terms().some(({ at }) => at?.file.path === context.filename)) continue;
      const graph = FlowGraph.of(lambda);
      const assigned = privateBoxes(lambda, freeIn);
      const both = [false, true].map((truly) => solveLiveness(graph, { freeIn, truly, assigned }));
      findings.add(
        'on entry',
        lambda.at,
        both.map(({ onEntry }) => onEntry(graph.vertices[0])),
      );
      for (const vertex of graph.vertices) {
        const { at, exit } = vertex.node;
        findings.add(
          'in this arm',
          at,
          both.map(({ onEntry }) => onEntry(vertex)),
        );
        if (exit.kind === 'call' && exit.next !== undefined)
          findings.add(
            'across this call',
            exit.at,
            both.map(({ onExit }) => onExit(vertex)),
          );
      }
    }
    const names = (sets: LiveSet[]): string[] => {
      const written = sets.flatMap((set) => [...set]).filter(({ at }) => at && !at.macro);
      return [...new Set(written.map(({ name }) => name))].sort();
    };
    const points = findings.list().map(({ name, at, found }) => ({
      at,
      point: name,
      live: names(found.map(([live]) => live)),
      trulyLive: names(found.map(([, truly]) => truly)),
    }));
    return { points };
  },
  format: ({ points }) =>
    section('Live variables', points, ({ point, live, trulyLive }) => {
      const faint = live.filter((name) => !trulyLive.includes(name));
      return `${point}: ${live.join(' ') || 'none'}${faint.length > 0 ? ` (not truly: ${faint.join(' ')})` : ''}`;
    }),
};

type Verdict = ReadVerdict['isUninitialized'];

export const uninitializedReport: Report<{
  reads: { name: string; at: string; uninitialized: Verdict }[];
}> = {
  name: 'uninitialized',
  prepare: asWritten,
  compute(_, context) {
    const findings = new Findings<Verdict>(context);
    for (const { cell, check, isUninitialized } of context.analysis(uninitializedReads))
      findings.add(cell.name, check.at, isUninitialized);
    const reads = findings.list().map(({ name, at, found }) => ({
      name,
      at,
      uninitialized: new Set(found).size === 1 ? found[0] : 'maybe',
    }));
    return { reads };
  },
  format: ({ reads }) =>
    section(
      'Reads that may seem to precede their definitions',
      reads,
      ({ name, uninitialized }) =>
        `${name} ${uninitialized === 'maybe' ? 'may be' : `is ${uninitialized}`} uninitialized`,
    ),
};
