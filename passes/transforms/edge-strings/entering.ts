/**
 * Entering a callee past its first tests. JavaScript has no second way into a function, so the calls
 * that decide the same tests share a copy of the callee, which is pruned by what they all know.
 */
import {
  Cloner,
  primitiveNamed,
  remember,
  staticProcedure,
  type Call,
  type Lambda,
  type PassContext,
  type Program,
  type Vertex,
} from '../../../compiler/pass-api.js';
import type { Analysed, PathAnalysis } from '../../analyses/edge-strings/analysis.js';
import {
  decisionsOnEntry,
  knowledgeAt,
  type Decision,
} from '../../analyses/edge-strings/crossings.js';
import { join } from '../../analyses/edge-strings/description.js';
import { mergeKnowledge, type Knowledge } from '../../analyses/edge-strings/knowledge.js';
import type { Surroundings } from '../../analyses/edge-strings/summaries.js';
import { isTrap } from './pruning.js';

/** In terms: the largest callee, and how large it may be for each test that is skipped. */
const largestCopy = 120;
const sizePerTest = 30;

interface Site {
  readonly call: Call;
  readonly callee: Lambda;
  readonly knowledge: Knowledge;
}

interface Entrance {
  readonly callee: Lambda;
  readonly skipped: number;
  readonly sites: Site[];
}

export class Entrances {
  private readonly sites: Site[] = [];
  /** In terms, for all the copies. */
  private budget: number;

  constructor(
    private readonly program: Program,
    private readonly analysis: PathAnalysis,
    private readonly context: PassContext,
  ) {
    this.budget = 60 + program.size / 16;
  }

  /** Notes what the calls of a finished lambda know. */
  survey(analysed: Analysed): void {
    const { lambda, graph } = analysed;
    for (const vertex of graph.vertices) {
      const { exit: call, label } = vertex.node;
      if (call.kind !== 'call' || call.callee.kind !== 'procedure') continue;
      if (lambda === this.program.main && vertex.loop === undefined) continue;
      const callee = lambda.blocks.has(label) ? this.analysis.whole.calleeOf(call) : undefined;
      if (callee === undefined || (callee === lambda && mayBecomeLoop(lambda, vertex))) continue;
      const knowledge = callee.size > largestCopy ? [] : knowledgeAt(analysed, vertex, callee);
      if (knowledge.length > 0) this.sites.push({ call, callee, knowledge });
    }
  }

  /** Makes the copies that skip the most for their size, and has `improve` prune each. */
  open(improve: (copy: Lambda, surroundings: Surroundings) => void): void {
    const { program, analysis, context } = this;
    const targets = new Map<Call, Lambda>();
    const originals = new Map<Call, Call>();
    for (const { callee, skipped, sites } of this.entrances()) {
      const tests = `${skipped} ${skipped === 1 ? 'test' : 'tests'} of ${callee.name}`;
      if (callee.size > Math.min(this.budget, skipped * sizePerTest)) {
        for (const { call } of sites)
          context.missed(call, `${tests} must be made again: a copy of it would be too large`);
        continue;
      }
      const taken = sites.filter(({ call }) => context.apply(call, `enters past ${tests}`));
      if (taken.length === 0) continue;
      this.budget -= callee.size;

      const copy = program.newLambda(callee.name, callee.at);
      const cloner = new Cloner(program);
      copy.entry = cloner.body(callee, copy)[0].label;
      copy.origin = callee.origin;
      for (const [old, fresh] of cloner.renamed) analysis.whole.derive(fresh, old);
      const calls = callee.calls();
      copy.calls().forEach((call, i) => originals.set(call, calls[i]));
      for (const { call } of taken) targets.set(call, copy);

      const shared = taken
        .map((site) => site.knowledge)
        .reduce((a, b) => mergeKnowledge(a, b, join));
      const { entry, ...others } = analysis.surroundingsOf(callee);
      const knowledge = [...(entry?.knowledge ?? []), ...shared];
      improve(copy, { ...others, entry: { knowledge, standings: entry?.standings ?? new Map() } });
    }
    // A call in a copy knows at least what its original does.
    for (const call of [...targets.keys(), ...originals.keys()]) {
      const target = targets.get(originals.get(call) ?? call);
      if (target !== undefined) call.callee = staticProcedure(target);
    }
  }

  private entrances(): Entrance[] {
    const callees = new Map<Lambda, Analysed | undefined>();
    const entrances = new Map<string, Entrance>();
    for (const site of this.sites) {
      const { callee, knowledge } = site;
      const analysed = remember(callees, callee, () =>
        callee.terms().some(({ kind }) => kind === 'closures')
          ? undefined
          : this.analysis.analyse(callee, 0),
      );
      const decisions = analysed ? decisionsOnEntry(analysed, knowledge).filter(isOpen) : [];
      if (decisions.length === 0) continue;
      const key = [
        callee.id,
        ...decisions.map(({ vertex, slot }) => `${vertex.index}:${slot}`),
      ].join();
      remember(entrances, key, () => ({ callee, skipped: decisions.length, sites: [] })).sites.push(
        site,
      );
    }
    const cost = ({ callee, skipped }: Entrance): number => callee.size / skipped;
    return [...entrances.values()].sort((a, b) => cost(a) - cost(b));
  }
}

/** It is not one that `--check-facts` has left as a trap. */
function isOpen({ test, vertex, slot }: Decision): boolean {
  return test.kind === 'check' || !isTrap(vertex.successors[slot].node);
}

/** Later passes gain more from a small recursion, or one under `cons`, if it still calls itself. */
function mayBecomeLoop(lambda: Lambda, { successors: [next] }: Vertex): boolean {
  if (next === undefined || lambda.size <= sizePerTest) return true;
  const cons = primitiveNamed('cons');
  return next.node.statements.some(
    (term) =>
      term.kind === 'operation' &&
      term.primitive === cons &&
      term.args[1] === next.node.parameters[0],
  );
}
