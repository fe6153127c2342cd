/** Shows one drawing of a flow graph, once Graphviz has laid it out. */
import type { Drawing, PageData } from './data.js';
import { element } from './elements.js';

/** From DOT to SVG. */
export type LayOut = (dot: string) => Promise<string>;

export const layoutOptions = { format: 'svg', graphAttributes: { bgcolor: 'transparent' } };

/** In the order of a procedure's drawings. */
export const stageTitles = ['as written', 'as edge strings see it', 'after all passes'];

export function edgeKey(): HTMLElement[] {
  const kinds = {
    relevant: 'relevant',
    implied: 'implied',
    infeasible: 'infeasible',
    thread: 'threaded',
  };
  return Object.entries(kinds).map(([look, name]) => element('span', `key ${look}`, name));
}

/** The place in `procedures` of the innermost one around an offset. */
export function procedureAround({ procedures }: PageData, offset: number): number {
  return procedures.findLastIndex(({ start, end }) => start <= offset && offset < end);
}

export class GraphCanvas {
  readonly view = element('div', 'canvas');
  /** By the names that they have in the drawing. */
  readonly nodes = new Map<string, SVGElement>();
  private wanted: string | undefined;
  private drawn = Promise.resolve();

  constructor(private readonly layOut: LayOut) {
    Object.assign(this.view, { tabIndex: 0, role: 'group' });
  }

  /** Layouts are made in turn, and one that is no longer wanted is skipped. */
  show({ dot }: Drawing): Promise<void> {
    if (dot === this.wanted) return this.drawn;
    this.wanted = dot;
    return (this.drawn = this.drawn.then(() => this.draw(dot)));
  }

  private async draw(dot: string | undefined): Promise<void> {
    if (dot !== this.wanted) return;
    try {
      const svg = dot === undefined ? undefined : await this.layOut(dot);
      if (dot === this.wanted) this.display(svg);
    } catch (error) {
      this.display(undefined);
      this.view.append(element('p', 'quiet', `The graph could not be drawn: ${error}`));
      this.wanted = undefined;
    }
  }

  private display(svg: string | undefined): void {
    const { view, nodes } = this;
    nodes.clear();
    if (svg === undefined) return view.replaceChildren();
    const picture = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
    picture.style.setProperty('--natural-width', picture.getAttribute('width'));
    for (const title of picture.querySelectorAll('title')) {
      const owner = title.parentNode as SVGElement;
      if (owner.classList.contains('node')) nodes.set(title.textContent, owner);
      title.remove();
    }
    view.replaceChildren(picture);
    const [entry] = nodes.values();
    if (entry !== undefined) this.reveal(entry);
  }

  /** Scrolls the canvas, and never the page around it. */
  reveal(node: SVGElement): void {
    const [box, frame] = [node, this.view].map((each) => each.getBoundingClientRect());
    const shift = (low: 'left' | 'top', high: 'right' | 'bottom'): number =>
      box[low] >= frame[low] && box[high] <= frame[high]
        ? 0
        : (box[low] + box[high] - frame[low] - frame[high]) / 2;
    this.view.scrollBy(shift('left', 'right'), shift('top', 'bottom'));
  }
}
