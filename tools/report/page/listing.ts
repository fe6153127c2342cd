/**
 * A scrolling view of many lines. A chunk of lines is one text node until it comes into sight, so a
 * long program opens at once, and the browser's own search still finds everything.
 */
import { element } from './elements.js';
import type { Paint } from './syntax.js';

export interface ListingContent {
  readonly lines: readonly string[];
  /** In columns of the line. They may overlap. */
  paints(line: number): readonly Paint[];
  lookOf?(line: number): string;
  /** A line was chosen by the keyboard, or a column of it by the pointer. */
  onChoose?(line: number, column?: number): void;
}

const chunkLines = 64;
/** A longer line, such as a large literal, would take the page too long to colour. */
const longestPainted = 3000;

export class Listing {
  readonly view = element('div', 'listing');
  private chunks: HTMLElement[] = [];
  private readonly painted = new Set<number>();
  private selected: ReadonlySet<number> = new Set();
  private cursor = 0;
  private readonly observer = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      const chunk = this.chunks.indexOf(target as HTMLElement);
      if (isIntersecting && chunk >= 0 && !this.painted.has(chunk)) this.paint(chunk);
    }
  });

  constructor(private content: ListingContent = { lines: [], paints: () => [] }) {
    const { view } = this;
    view.tabIndex = 0;
    view.role = 'group';
    view.addEventListener('click', (event) => this.click(event));
    view.addEventListener('keydown', (event) => this.press(event));
    this.show(content);
  }

  /** Stays scrolled to where it was. */
  show(content: ListingContent): void {
    const { view } = this;
    const { scrollTop, scrollLeft } = view;
    this.content = content;
    this.selected = new Set();
    this.painted.clear();
    this.observer.disconnect();
    this.chunks = [];
    for (let first = 0; first < content.lines.length; first += chunkLines) {
      const lines = content.lines.slice(first, first + chunkLines);
      const chunk = element('div', 'chunk', lines.join('\n'));
      chunk.style.setProperty('--lines', String(lines.length));
      chunk.style.setProperty('--columns', String(Math.max(...lines.map(({ length }) => length))));
      this.chunks.push(chunk);
      this.observer.observe(chunk);
    }
    view.replaceChildren(...this.chunks);
    view.scrollTo(scrollLeft, scrollTop);
    // The observer would answer a frame late, which flickers.
    const top = Math.floor(view.scrollTop / this.lineHeight / chunkLines) || 0;
    for (const chunk of [top, top + 1]) if (chunk < this.chunks.length) this.paint(chunk);
  }

  private get lineHeight(): number {
    return parseFloat(getComputedStyle(this.view).lineHeight);
  }

  /** Marks these lines, and brings the first into sight. */
  select(lines: readonly number[]): void {
    const touched = [...this.selected, ...lines].map((line) => Math.floor(line / chunkLines));
    this.selected = new Set(lines);
    for (const chunk of new Set(touched)) if (this.painted.has(chunk)) this.paint(chunk);
    if (lines.length > 0) this.reveal(lines[0]);
  }

  /** `share` says how far down the view the line goes, if it is out of sight. */
  reveal(line: number, share = 1 / 3): void {
    const { view, lineHeight: height } = this;
    const below = line * height - view.scrollTop;
    this.cursor = line;
    if (below < 0 || below > view.clientHeight - 2 * height) {
      view.scrollTop = line * height - share * view.clientHeight;
    }
  }

  private click({ target, clientX }: MouseEvent): void {
    const piece = target as HTMLElement;
    const row = piece.closest<HTMLElement>('.row');
    if (row === null || getSelection()?.isCollapsed === false) return;
    const { left, width } = piece.getBoundingClientRect();
    const within = Math.floor((Math.max(clientX - left, 0) / width) * piece.textContent.length);
    const column = piece === row ? undefined : Number(piece.dataset.column) + within;
    this.content.onChoose?.(Number(row.dataset.line) - 1, column);
  }

  private press(event: KeyboardEvent): void {
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -25,
      PageDown: 25,
      Home: -Infinity,
      End: Infinity,
    };
    if (!(event.key in steps) || event.altKey || !this.content.onChoose) return;
    event.preventDefault();
    const line = this.cursor + steps[event.key];
    this.content.onChoose(Math.min(Math.max(line, 0), this.content.lines.length - 1));
  }

  private paint(chunk: number): void {
    const first = chunk * chunkLines;
    const rows = this.content.lines
      .slice(first, first + chunkLines)
      .map((text, i) => this.row(first + i, text));
    this.chunks[chunk].replaceChildren(...rows);
    this.painted.add(chunk);
  }

  private row(line: number, text: string): HTMLElement {
    const looks = [
      'row',
      this.content.lookOf?.(line) ?? '',
      this.selected.has(line) ? 'selected' : '',
    ];
    const row = element('div', looks.join(' '));
    row.dataset.line = String(line + 1);
    const paints = text.length > longestPainted ? [] : this.content.paints(line);
    const cuts = [...new Set([0, text.length, ...paints.flatMap(({ start, end }) => [start, end])])]
      .filter((cut) => cut >= 0 && cut <= text.length)
      .sort((a, b) => a - b);
    for (const [i, from] of cuts.slice(0, -1).entries()) {
      const covering = paints.filter(({ start, end }) => start <= from && from < end);
      const piece = element(
        'span',
        covering.map(({ look }) => look).join(' '),
        text.slice(from, cuts[i + 1]),
      );
      piece.dataset.column = String(from);
      row.append(piece);
    }
    return row;
  }
}
