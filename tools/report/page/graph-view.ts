/** One procedure's graph before and after. Graphviz is unpacked, and lays each out, only when asked. */
import type { Viz } from '@viz-js/viz';
import type { PageData } from './data.js';
import { checkbox, choice, element, pane, unpack } from './elements.js';

const stageTitles = ['as written', 'as edge strings see it'];
const paneTitles = ['Before', 'After all passes'];
const edgeKinds = {
  relevant: 'relevant',
  implied: 'implied',
  infeasible: 'infeasible',
  thread: 'threaded',
};

async function loadGraphviz(): Promise<Viz> {
  const code = new Blob([await unpack('graphviz')], { type: 'text/javascript' });
  return (await import(URL.createObjectURL(code))).instance();
}

export class GraphView {
  private readonly graphviz = loadGraphviz();
  private readonly picker: HTMLSelectElement;
  private readonly before = choice(stageTitles, () => this.draw());
  private readonly frames = paneTitles.map(() => ({
    note: element('span'),
    canvas: element('div', 'canvas'),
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
    const legend = Object.entries(edgeKinds).map(([look, name]) =>
      element('span', `key ${look}`, name),
    );
    for (const { canvas } of this.frames) Object.assign(canvas, { tabIndex: 0, role: 'group' });
    panel.append(
      element(
        'div',
        'controls',
        element('label', '', 'Procedure ', this.picker),
        element('label', '', 'Before ', this.before),
        element('label', '', zoom, ' Actual size'),
        ...legend,
      ),
      ...this.frames.map(({ note, canvas }, i) => pane(paneTitles[i], note, canvas)),
    );
  }

  /** Turns to the innermost procedure around a place that has been chosen since the last time. */
  follow(offset: number | undefined): void {
    if (offset !== undefined && offset !== this.followed) {
      const { procedures } = this.data;
      this.picker.selectedIndex = procedures.findLastIndex(
        ({ start, end }) => start <= offset && offset < end,
      );
    }
    this.followed = offset;
    void this.draw();
  }

  private async draw(): Promise<void> {
    const graphviz = await this.graphviz;
    const { drawings } = this.data.procedures[this.picker.selectedIndex];
    [drawings[this.before.selectedIndex], drawings[stageTitles.length]].forEach(
      ({ dot, note }, i) => {
        const frame = this.frames[i];
        frame.note.textContent = note;
        frame.canvas.replaceChildren();
        if (dot === undefined) return;
        const picture = graphviz.renderSVGElement(dot, {
          graphAttributes: { bgcolor: 'transparent' },
        });
        picture.style.setProperty('--natural-width', picture.getAttribute('width'));
        for (const tooltip of picture.querySelectorAll('title')) tooltip.remove();
        frame.canvas.append(picture);
        picture.querySelector('.node')?.scrollIntoView({ block: 'nearest', inline: 'center' });
      },
    );
  }
}
