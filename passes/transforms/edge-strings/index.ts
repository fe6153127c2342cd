/**
 * Edge strings at work. The analysis keeps facts about types, equalities and ranges apart by the
 * last few joins that their paths came through. What then holds on every path is pruned, and a test
 * that is decided on only some paths is skipped on those. One round sees only so many joins ahead,
 * and is repeated. Code that only loads and tests, as a `match` does, first becomes a decision graph.
 */
import { definePass, sweepBlocks, type Lambda } from '../../../compiler/pass-api.js';
import { PathAnalysis, type Analysed } from '../../analyses/edge-strings/analysis.js';
import type { Surroundings } from '../../analyses/edge-strings/summaries.js';
import { Deciding } from './deciding.js';
import { Entrances } from './entering.js';
import { Pruner } from './pruning.js';
import { findThreads, Threader } from './threading.js';

/** For each level. */
const mostRounds = [6, 1, 6, 12];

export const edgeStrings = definePass({
  name: 'edge-strings',
  summary: 'Prune infeasible edges, drop proved checks and skip decided tests, path by path',
  /** How many times the branches of its region a decision graph may have. At 0 there are none. */
  options: { graphs: 2 },
  run(program, context, { graphs }) {
    const analysis = new PathAnalysis(program, context);
    const improve = (lambda: Lambda, surroundings: Surroundings): Analysed => {
      const threader = new Threader(program, lambda, analysis.whole, context);
      let k = context.settings.edgeK;
      for (let round = 1; ; round++) {
        const analysed = analysis.analyse(lambda, k, 1, surroundings);
        k = analysed.solution.k;
        const threads =
          k > 0 && round < mostRounds[context.settings.level] ? findThreads(analysed) : [];
        new Pruner(program, analysed, context).run();
        const hasThreaded = threader.make(threads);
        sweepBlocks(lambda);
        if (!hasThreaded) return analysed;
      }
    };
    const entrances = analysis.outcomes && new Entrances(program, analysis, context);
    for (const lambda of analysis.lambdas) {
      if (graphs > 0 && context.settings.edgeK > 0)
        new Deciding(program, lambda, analysis.whole, context).run(graphs);
      const analysed = improve(lambda, analysis.surroundingsOf(lambda));
      entrances?.survey(analysed);
    }
    entrances?.open(improve);
  },
});
