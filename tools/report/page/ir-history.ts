/** The IR after any pass, rebuilt from the edits that the page holds. */
import type { PageData, Stage } from './data.js';
import { applyEdits, foldUnchanged } from './diffs.js';
import type { ListingContent } from './listing.js';
import { paintsOf, schemeLexemes } from './syntax.js';

const contextLines = 3;

/** Each line opens with its sign. */
export function diffContent(lines: readonly string[], lexemes: RegExp): ListingContent {
  const looks: Record<string, string> = { '+': 'added', '-': 'removed' };
  return {
    lines,
    paints: (line) => paintsOf(` ${lines[line].slice(1)}`, lexemes),
    lookOf: (line) => looks[lines[line][0]] ?? '',
  };
}

/** What a pass changed; that within the rest; or just the IR that it left. */
export type IrExtent = 'changes' | 'both' | 'result';

export class IrHistory {
  readonly stages: readonly Stage[];
  /** Places in `lambdas`, the user's own first. */
  readonly order: readonly number[];

  constructor({ stages, lambdas }: PageData) {
    this.stages = stages.filter(({ changes }) => changes !== undefined);
    this.order = [...lambdas.keys()].sort(
      (a, b) => Number(lambdas[b].isWritten) - Number(lambdas[a].isWritten),
    );
  }

  content(stage: number, places: readonly number[], extent: IrExtent): ListingContent {
    const diffs = this.replay(stage, new Set(places));
    const isPlain = stage === 0 || extent === 'result';
    const lines = places.flatMap((place) => {
      const diff = diffs.get(place) ?? [];
      const shown = isPlain ? withoutSigns(diff) : diff;
      if (isPlain || extent === 'both') return shown.length > 0 ? [...shown, ' '] : [];
      if (diff.every(([sign]) => sign === ' ')) return [];
      return [...foldUnchanged(diff, contextLines, '   ⋯'), ' '];
    });
    if (!isPlain) return diffContent(lines, schemeLexemes);
    return { lines, paints: (line) => paintsOf(lines[line], schemeLexemes) };
  }

  /** Each wanted lambda after this stage, as a diff against the stage before. */
  private replay(last: number, wanted: ReadonlySet<number>): Map<number, string[]> {
    const texts = new Map<number, string[]>();
    for (const { changes = [] } of this.stages.slice(0, last)) {
      for (const [place, edits] of changes.filter(([place]) => wanted.has(place))) {
        texts.set(place, withoutSigns(applyEdits(texts.get(place) ?? [], edits)));
      }
    }
    const changes = new Map(this.stages[last].changes);
    return new Map(
      [...wanted].map((place) => {
        const before = texts.get(place) ?? [];
        return [place, applyEdits(before, changes.get(place) ?? [before.length])];
      }),
    );
  }
}

function withoutSigns(diff: readonly string[]): string[] {
  return diff.filter(([sign]) => sign !== '-').map((line) => line.slice(1));
}
