/** The flow graph of the procedure that the cursor is in. */
import type { Drawing, Span } from '../../../report/page/data.js';
import { choice, element } from '../../../report/page/elements.js';
import {
  edgeKey,
  GraphCanvas,
  procedureAround,
  stageTitles,
} from '../../../report/page/graph-canvas.js';
import type { Findings } from '../../protocol.js';
import type { Layouts } from '../layout-worker.js';
import { Remote } from '../remote.js';
import { type Choose, isWithin, panelOf, type View } from './view.js';

export class GraphView implements View {
  readonly title = 'Flow graph';
  private readonly graphviz = new Remote<Layouts>('layout.js');
  private readonly canvas = new GraphCanvas((dot) => this.graphviz.call(undefined, 'layOut', dot));
  private readonly procedure = choice([], () => void this.draw());
  private readonly stage = choice(stageTitles, () => void this.draw());
  private readonly note = element('span', 'quiet');
  private readonly key = element('div', 'toolbar keys', ...edgeKey());
  readonly panel = panelOf(this.title, [this.procedure, this.stage, this.note], this.canvas.view);
  private findings: Findings | undefined;
  private span: Span | undefined;

  constructor(private readonly choose: Choose) {
    this.procedure.ariaLabel = 'Procedure';
    this.stage.ariaLabel = 'Stage';
    this.canvas.view.ariaLabel = 'Blocks';
    this.stage.selectedIndex = 1;
    this.panel.append(this.key);
  }

  show(findings: Findings): void {
    const { procedure } = this;
    const nameIn = (title: string): string => title.replace(/ \(\d+:\d+\)$/, '');
    const titles = findings.procedures.map(({ title }) => title);
    const same = titles.indexOf(procedure.value);
    const moved = titles.map(nameIn).indexOf(nameIn(procedure.value));
    this.findings = findings;
    procedure.replaceChildren(...titles.map((title) => new Option(title)));
    const mostTelling = procedureAround(findings, findings.deadCode[0]?.start ?? 0);
    procedure.selectedIndex = [same, moved, mostTelling].find((place) => place >= 0) ?? 0;
  }

  highlight(span: Span | undefined): void {
    this.span = span;
    if (span && this.findings)
      this.procedure.selectedIndex = procedureAround(this.findings, span.start);
    void this.draw();
  }

  private get drawing(): Drawing | undefined {
    return this.findings?.procedures[this.procedure.selectedIndex].drawings[
      this.stage.selectedIndex
    ];
  }

  private async draw(): Promise<void> {
    const { canvas, drawing } = this;
    if (drawing === undefined) return;
    this.note.textContent = drawing.note;
    this.key.hidden = this.stage.selectedIndex !== 1;
    await canvas.show(drawing);
    if (drawing !== this.drawing) return;
    for (const [name, node] of canvas.nodes) {
      const offsets = drawing.nodes?.[name] ?? [];
      node.classList.toggle(
        'selected',
        offsets.some((offset) => isWithin(offset, this.span)),
      );
      if (offsets.length > 0) this.link(node, offsets[0]);
    }
    const first = canvas.view.querySelector<SVGElement>('.selected');
    if (first !== null) canvas.reveal(first);
  }

  private link(node: SVGElement, offset: number): void {
    const choose = (): void => {
      for (const other of this.canvas.nodes.values())
        other.classList.toggle('selected', other === node);
      this.choose(offset, this);
    };
    node.onclick = choose;
    node.onkeydown = ({ key }) => (key === 'Enter' ? choose() : undefined);
    Object.assign(node, { tabIndex: 0, role: 'link' });
  }
}
