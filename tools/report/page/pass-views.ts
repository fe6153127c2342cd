/** The IR after each pass, rebuilt from the edits that the page holds, and the table of times. */
import type { Edit, PageData, Stage } from './data.js';
import { foldUnchanged } from './diffs.js';
import { checkbox, choice, element, pane } from './elements.js';
import { Listing } from './listing.js';
import { paintsOf, schemeLexemes } from './syntax.js';

/** Gives the lines of before and after, each behind its sign. */
function applyEdits(before: readonly string[], edits: readonly Edit[]): string[] {
  let used = 0;
  return edits.flatMap((edit) => {
    if (typeof edit === 'string') return [`+${edit}`];
    const lines = before.slice(used, (used += Math.abs(edit)));
    return lines.map((line) => (edit > 0 ? ' ' : '-') + line);
  });
}

const contextLines = 3;

export class IrView {
  private readonly stages: readonly Stage[];
  /** Places in `lambdas`, the user's own first. */
  private readonly order: number[];
  private readonly stagePicker: HTMLSelectElement;
  private readonly lambdaPicker: HTMLSelectElement;
  private readonly whole = checkbox(() => this.show());
  private shown: HTMLElement = element('div');

  constructor({ stages, lambdas }: PageData, panel: HTMLElement) {
    this.stages = stages.filter(({ changes }) => changes !== undefined);
    this.order = [...lambdas.keys()].sort(
      (a, b) => Number(lambdas[b].isWritten) - Number(lambdas[a].isWritten),
    );
    this.stagePicker = choice(
      this.stages.map(({ name }) => name),
      () => this.show(),
    );
    this.stagePicker.size = 60;
    this.stagePicker.selectedIndex = 0;
    this.stages.forEach(({ changes = [] }, i) => {
      const option = this.stagePicker.options[i];
      if (changes.length === 0) option.className = 'quiet';
      else option.append(` (${changes.length})`);
    });
    this.lambdaPicker = choice(['all', ...this.order.map((place) => lambdas[place].title)], () =>
      this.show(),
    );
    panel.append(
      element(
        'div',
        'controls',
        element('label', '', 'Procedure ', this.lambdaPicker),
        element('label', '', this.whole, ' Unchanged code too'),
      ),
      pane('Pass', 'procedures changed', this.stagePicker),
      this.shown,
    );
    this.show();
  }

  private show(): void {
    const stage = this.stagePicker.selectedIndex;
    const only = this.lambdaPicker.selectedIndex - 1;
    const places = only < 0 ? this.order : [this.order[only]];
    const diffs = this.replay(stage, new Set(places));
    const lines = places.flatMap((place) => {
      const diff = diffs.get(place) ?? [];
      if (!diff.some(([sign]) => this.whole.checked || sign !== ' ')) return [];
      return [...(this.whole.checked ? diff : foldUnchanged(diff, contextLines, '   ⋯')), ' '];
    });
    const looks: Record<string, string> = stage === 0 ? {} : { '+': 'added', '-': 'removed' };
    const { view } = new Listing({
      lines: stage === 0 ? lines.map((line) => line.slice(1)) : lines,
      paints: (line) => paintsOf(lines[line].slice(stage === 0 ? 1 : 0), schemeLexemes),
      lookOf: (line) => looks[lines[line][0]] ?? '',
    });
    const { name, size } = this.stages[stage];
    const made = pane(
      `After ${name}`,
      lines.length === 0 ? 'no change' : `${size} terms in all`,
      view,
    );
    this.shown.replaceWith(made);
    this.shown = made;
  }

  /** Each wanted lambda after this stage, as a diff against the stage before. */
  private replay(last: number, wanted: ReadonlySet<number>): Map<number, string[]> {
    const texts = new Map<number, string[]>();
    for (const { changes = [] } of this.stages.slice(0, last)) {
      for (const [place, edits] of changes.filter(([place]) => wanted.has(place))) {
        const kept = applyEdits(texts.get(place) ?? [], edits).filter(([sign]) => sign !== '-');
        texts.set(
          place,
          kept.map((line) => line.slice(1)),
        );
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

export function showTimes({ stages }: PageData, panel: HTMLElement): void {
  const total = stages.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  const longest = Math.max(...stages.map(({ milliseconds }) => milliseconds));
  const titles = ['stage', 'ms', 'share', 'done', 'missed', 'terms after'];
  const heading = titles.map((title, i) => element('th', i === 0 || i === 2 ? 'text' : '', title));
  const rows = stages.map(({ name, milliseconds, applied, missed, size }) => {
    const bar = element('span', 'bar');
    bar.style.width = `${(260 * milliseconds) / longest}px`;
    return element(
      'tr',
      '',
      element('td', 'text', name),
      element('td', '', milliseconds.toFixed(1)),
      element('td', 'text quiet', bar, ` ${Math.round((100 * milliseconds) / total)}%`),
      ...[applied, missed, size].map((count) => element('td', '', count ? String(count) : '')),
    );
  });
  const table = element(
    'table',
    '',
    element('thead', '', element('tr', '', ...heading)),
    element('tbody', '', ...rows),
  );
  const sheet = Object.assign(element('div', 'sheet', table), { tabIndex: 0, role: 'group' });
  panel.append(pane('Time for each pass', `${Math.round(total)} ms in all`, sheet));
}
