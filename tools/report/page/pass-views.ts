/** The report's views of the passes: the IR after each, and the table of times. */
import type { PageData } from './data.js';
import { checkbox, choice, element, pane } from './elements.js';
import { IrHistory } from './ir-history.js';
import { Listing } from './listing.js';

export class IrView {
  private readonly history: IrHistory;
  private readonly stagePicker: HTMLSelectElement;
  private readonly lambdaPicker: HTMLSelectElement;
  private readonly whole = checkbox(() => this.show());
  private shown: HTMLElement = element('div');

  constructor(data: PageData, panel: HTMLElement) {
    const { stages, order } = (this.history = new IrHistory(data));
    this.stagePicker = choice(
      stages.map(({ name }) => name),
      () => this.show(),
    );
    this.stagePicker.size = 60;
    this.stagePicker.selectedIndex = 0;
    stages.forEach(({ changes = [] }, i) => {
      const option = this.stagePicker.options[i];
      if (changes.length === 0) option.className = 'quiet';
      else option.append(` (${changes.length})`);
    });
    this.lambdaPicker = choice(['all', ...order.map((place) => data.lambdas[place].title)], () =>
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
    const { order, stages } = this.history;
    const places = only < 0 ? order : [order[only]];
    const content = this.history.content(stage, places, this.whole.checked ? 'both' : 'changes');
    const { view } = new Listing(content);
    view.classList.add('unnumbered');
    const { name, size } = stages[stage];
    const made = pane(
      `After ${name}`,
      content.lines.length === 0 ? 'no change' : `${size} terms in all`,
      view,
    );
    this.shown.replaceWith(made);
    this.shown = made;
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
