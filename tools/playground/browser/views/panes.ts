/** One pane of views with tabs, or two. A view that is out of sight catches up when it is opened. */
import type { Span } from '../../../report/page/data.js';
import { button, element } from '../../../report/page/elements.js';
import { listenToTabs, markTab } from '../../../report/page/frame.js';
import type { Findings } from '../../protocol.js';
import type { View } from './view.js';

interface Pane {
  readonly frame: HTMLElement;
  readonly tabs: readonly HTMLElement[];
  view: View;
}

export class Panes {
  private readonly panes: Pane[];
  private readonly splitter = button('tool', () => this.split(!this.isSplit), 'Split');
  private readonly upToDate = new Set<View>();
  private findings: Findings | undefined;
  private span: Span | undefined;

  constructor(
    host: HTMLElement,
    private readonly views: readonly View[],
    private readonly onOpen: () => void,
  ) {
    this.panes = [views[0], views[1]].map((view) => this.makePane(view));
    this.splitter.title = 'Show two views at once';
    this.panes[0].frame.firstElementChild?.append(this.splitter);
    host.append(...this.panes.map(({ frame }) => frame));
    this.split(false);
  }

  /** The title of the view in the first pane. */
  get title(): string {
    return this.panes[0].view.title;
  }

  set title(wanted: string) {
    const view = this.views.find(({ title }) => title === wanted);
    if (view !== undefined) this.open(this.panes[0], view);
  }

  show(findings: Findings): void {
    this.findings = findings;
    this.span = undefined;
    this.upToDate.clear();
  }

  highlight(span: Span | undefined, except?: View): void {
    this.span = span;
    this.update(except);
  }

  private get isSplit(): boolean {
    return !this.panes[1].frame.hidden;
  }

  private split(isSplit: boolean): void {
    this.panes[1].frame.hidden = !isSplit;
    this.splitter.ariaPressed = String(isSplit);
    this.open(this.panes[0], this.panes[0].view);
  }

  private makePane(view: View): Pane {
    const tabs = this.views.map(({ title }) =>
      Object.assign(element('button', '', title), { role: 'tab' }),
    );
    const list = Object.assign(element('div', '', ...tabs), {
      role: 'tablist',
      ariaLabel: 'Views',
    });
    const pane = { frame: element('section', 'pane', element('div', 'heading', list)), tabs, view };
    listenToTabs(tabs, (place) => {
      this.open(pane, this.views[place]);
      this.onOpen();
    });
    return pane;
  }

  /** If the other pane has that view, the two change places. */
  private open(wanted: Pane, view: View): void {
    for (const pane of this.panes) if (pane.view === view) pane.view = wanted.view;
    wanted.view = view;
    for (const { frame, tabs, view } of this.panes) {
      markTab(tabs, this.views.indexOf(view));
      if (frame.lastElementChild === view.panel) continue;
      frame.children[1]?.remove();
      frame.append(view.panel);
    }
    this.update();
  }

  private update(except?: View): void {
    for (const { frame, view } of this.panes) {
      if (frame.hidden || view === except || this.findings === undefined) continue;
      if (!this.upToDate.has(view)) view.show(this.findings);
      this.upToDate.add(view);
      view.highlight(this.span);
    }
  }
}
