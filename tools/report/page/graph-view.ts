/** One procedure's graph before and after. Graphviz is unpacked, and lays each out, only when asked. */
import type { Viz } from '@viz-js/viz';
import type { PageData } from './data.js';
import { checkbox, choice, element, pane, unpack } from './elements.js';
import {
  edgeKey,
  GraphCanvas,
  layoutOptions,
  procedureAround,
  stageTitles,
} from './graph-canvas.js';

const paneTitles = ['Before', 'After all passes'];

async function loadGraphviz(): Promise<Viz> {
  const code = new Blob([await unpack('graphviz')], { type: 'text/javascript' });
  return (await import(URL.createObjectURL(code))).instance();
}

export class GraphView {
  private readonly graphviz = loadGraphviz();
  private readonly picker: HTMLSelectElement;
  private readonly before = choice(stageTitles.slice(0, -1), () => this.draw());
  private readonly frames = paneTitles.map(() => ({
    note: element('span'),
    canvas: new GraphCanvas(async (dot) => (await this.graphviz).renderString(dot, layoutOptions)),
  }));
  private followed: number | undefined;

  constructor(
    private readonly data: PageData,
    panel: HTMLElement,
  ) {
    this.picker = choice(
      data.procedures.map(({ title }) => title),
      () => this.draw(),
    );
    this.before.selectedIndex = 1;
    const zoom = checkbox(() => panel.classList.toggle('actual-size', zoom.checked));
    panel.append(
      element(
        'div',
        'controls',
        element('label', '', 'Procedure ', this.picker),
        element('label', '', 'Before ', this.before),
        element('label', '', zoom, ' Actual size'),
        ...edgeKey(),
      ),
      ...this.frames.map(({ note, canvas }, i) => pane(paneTitles[i], note, canvas.view)),
    );
  }

  /** Turns to the innermost procedure around a place that has been chosen since the last time. */
  follow(offset: number | undefined): void {
    if (offset !== undefined && offset !== this.followed) {
      this.picker.selectedIndex = procedureAround(this.data, offset);
    }
    this.followed = offset;
    this.draw();
  }

  private draw(): void {
    const { drawings } = this.data.procedures[this.picker.selectedIndex];
    [drawings[this.before.selectedIndex], drawings[stageTitles.length - 1]].forEach(
      (drawing, i) => {
        this.frames[i].note.textContent = drawing.note;
        void this.frames[i].canvas.show(drawing);
      },
    );
  }
}
