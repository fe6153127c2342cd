/** What the reports of data-flow analyses share: the program as written, and a walk over its facts. */
import {
  remember,
  type Block,
  type Pass,
  type Position,
  type Program,
  type Report,
  type ReportContext,
  type Term,
} from '../../compiler/pass-api.js';
import { contifyLocally } from '../transforms/contify.js';
import { factsInto, PathAnalysis, type Analysed } from '../analyses/edge-strings/analysis.js';
import type { Facts } from '../analyses/edge-strings/facts.js';
import { bySourceOrder } from '../transforms/positions.js';

/** Loops become loops, and control-flow analysis runs if it was asked for. Nothing else changes. */
export const asWritten: Report['prepare'] = (scheduled): Pass[] => [
  contifyLocally,
  ...new Set(scheduled.filter(({ name }) => name === 'cfa')),
];

export interface Step {
  readonly analysed: Analysed;
  readonly term: Term;
  /** One for each set of paths that is told apart, and none where the term is never reached. */
  readonly before: readonly Facts[];
  readonly after: readonly Facts[];
  /** It is the first term of this block. */
  readonly opens: Block | undefined;
}

export function* walkFacts(program: Program, context: ReportContext): Generator<Step> {
  const analysis = new PathAnalysis(program, context);
  for (const lambda of analysis.lambdas) {
    if (!lambda.terms().some(({ at }) => at?.file.path === context.filename)) continue;
    const analysed = analysis.analyse(lambda);
    for (const vertex of analysed.graph.vertices) {
      const { statements, exit } = vertex.node;
      let before = factsInto(analysed, vertex);
      let opens: Step['opens'] = vertex.node;
      for (const term of statements) {
        const copies = before.map((facts) => facts.copy());
        const after = copies.filter((facts) => analysed.problem.execute(term, facts));
        yield { analysed, term, before, after, opens };
        [before, opens] = [after, undefined];
      }
      yield { analysed, term: exit, before, after: before, opens };
    }
  }
}

/** Gathers what is found at each place of the file given, of which a macro may have made copies. */
export class Findings<Found> {
  private readonly all = new Map<string, { name: string; at: Position; found: Found[] }>();

  constructor(private readonly context: ReportContext) {}

  add(name: string, at: Position | undefined, ...found: Found[]): void {
    if (at?.file.path !== this.context.filename || at.macro !== undefined) return;
    remember(this.all, `${at.start} ${name}`, () => ({ name, at, found: [] })).found.push(...found);
  }

  /** In the order of the source. */
  list(): { name: string; at: string; found: Found[] }[] {
    const sorted = [...this.all.values()].sort(bySourceOrder);
    return sorted.map(({ name, at, found }) => ({ name, at: this.context.place(at), found }));
  }
}

/** Each place once, in the order of the source. */
export function placesOf(positions: (Position | undefined)[], { place }: ReportContext): string[] {
  const located = positions.flatMap((at) => (at ? { at } : [])).sort(bySourceOrder);
  return [...new Set(located.map(({ at }) => place(at)))];
}

export function section<Item extends { at: string }>(
  title: string,
  items: readonly Item[],
  say: (item: Item) => string,
): string {
  const lines = items.map((item) => `  ${item.at.padEnd(7)} ${say(item)}`);
  return lines.length === 0 ? `${title}: none` : [`${title}:`, ...lines].join('\n');
}
