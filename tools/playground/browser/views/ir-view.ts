/** The IR after any pass, with what that pass changed. */
import type { Link, Span } from '../../../report/page/data.js';
import { button, checkbox, choice, element } from '../../../report/page/elements.js';
import { IrHistory } from '../../../report/page/ir-history.js';
import { lineStarts, offsetOf } from '../../../report/page/lines.js';
import type { Findings } from '../../protocol.js';
import { LinkedListing } from './linked-listing.js';
import { type Choose, panelOf, type View } from './view.js';

export class IrView implements View {
  readonly title = 'IR';
  private readonly listing = new LinkedListing('Terms', (offset) => this.choose(offset, this));
  private readonly picker = choice([], () => this.list());
  private readonly onlyChanges = checkbox(() => this.list());
  private readonly libraries = checkbox(() => this.findings && this.show(this.findings));
  private readonly note = element('span', 'quiet');
  readonly panel = panelOf(
    this.title,
    [
      element('label', 'field', element('span', 'quiet', 'After'), this.picker),
      element('span', 'field', this.stepper('‹', 'Earlier', -1), this.stepper('›', 'Later', 1)),
      element('label', '', this.onlyChanges, 'Changes only'),
      element('label', '', this.libraries, 'Libraries'),
      this.note,
    ],
    this.listing.view,
  );
  private findings: Findings | undefined;
  private span: Span | undefined;

  constructor(private readonly choose: Choose) {
    this.picker.ariaLabel = 'After pass';
    this.listing.view.classList.add('unnumbered');
  }

  /** It stays at the same run of the same pass, if there still is one. */
  show(findings: Findings): void {
    const { picker } = this;
    const { value } = picker;
    const { stages } = new IrHistory((this.findings = findings));
    const options = stages.map(({ name, changes = [] }, i) => {
      const run = stages.slice(0, i + 1).filter((stage) => stage.name === name).length;
      const isIdle = !changes.some(([place]) => this.isShown(place));
      const option = new Option(`${name}${isIdle ? ' (no change)' : ''}`, `${name} ${run}`);
      return Object.assign(option, { className: isIdle ? 'quiet' : '' });
    });
    picker.replaceChildren(...options, new Option('all passes', 'all'));
    picker.value = options.some((option) => option.value === value) ? value : 'all';
    this.list();
  }

  highlight(span: Span | undefined): void {
    this.listing.highlight((this.span = span));
  }

  private isShown(place: number): boolean {
    return this.libraries.checked || this.findings?.lambdas[place].isWritten === true;
  }

  /** Steps over the passes that changed nothing. */
  private stepper(sign: string, way: string, step: number): HTMLElement {
    const move = (): void => {
      const { options, selectedIndex } = this.picker;
      let next = selectedIndex + step;
      while (options[next]?.className === 'quiet') next += step;
      if (options[next] !== undefined) options[next].selected = true;
      this.list();
    };
    const name = `${way} change`;
    return Object.assign(button('tool icon', move, sign), { ariaLabel: name, title: name });
  }

  private list(): void {
    if (this.findings === undefined) return;
    const { source } = this.findings;
    const history = new IrHistory(this.findings);
    const stage = Math.min(this.picker.selectedIndex, history.stages.length - 1);
    const isFinal = this.picker.value === 'all';
    const extent = isFinal ? 'result' : this.onlyChanges.checked ? 'changes' : 'both';
    const places = history.order.filter((place) => this.isShown(place));
    const content = history.content(stage, places, extent);
    const starts = lineStarts(source);
    const links = content.lines.flatMap((text, line): Link[] => {
      const place = / :(\d+):(\d+)\)*$/.exec(text);
      return place ? [[line, offsetOf(source, starts, Number(place[1]), Number(place[2])), 0]] : [];
    });
    this.onlyChanges.disabled = isFinal || stage === 0;
    this.note.textContent = `${history.stages[stage].size} terms`;
    this.listing.show(content, links);
    this.listing.highlight(this.span);
  }
}
