/** The source beside the JavaScript. Choosing a place on either side shows it on the other. */
import type { PageData, Span } from './data.js';
import { Details, headOf, lookOfSite } from './details.js';
import { button, pane } from './elements.js';
import { lineAt, linesOf, lineStarts } from './lines.js';
import { Listing } from './listing.js';
import { javaScriptLexemes, type Paint, paintsOf, schemeLexemes } from './syntax.js';

export class SourceView {
  /** The offset that was last chosen. */
  chosen: number | undefined;
  private chosenSpan: Span | undefined;
  private readonly starts: number[];
  private readonly source: Listing;
  private readonly code: Listing;
  private readonly details: Details;

  constructor(
    private readonly data: PageData,
    panel: HTMLElement,
    private readonly showGraphs: () => void,
  ) {
    this.starts = lineStarts(data.source);
    this.details = new Details(data, this.starts, (offset) => {
      this.choose(offset);
      this.source.view.focus();
    });
    this.source = this.listSource();
    const codeLines = linesOf(data.code);
    this.code = new Listing({
      lines: codeLines,
      paints: (line) => paintsOf(codeLines[line], javaScriptLexemes),
      onChoose: (line) => this.chooseCode(line),
    });
    this.source.view.addEventListener('keydown', (event) => this.press(event));
    this.code.view.addEventListener(
      'keydown',
      ({ key }) => key === 'Enter' && this.source.view.focus(),
    );
    panel.addEventListener('keydown', ({ key }) => key === 'Escape' && this.showOverview());
    panel.append(
      pane('Scheme', `${linesOf(data.source).length} lines`, this.source.view),
      pane(
        'JavaScript',
        `${codeLines.length - data.programLine} lines, after the runtime`,
        this.code.view,
      ),
      pane('Details', '', this.details.view),
    );
    this.showOverview();
    this.code.reveal(data.programLine, 0);
  }

  private showOverview(): void {
    this.details.showOverview('Choose an underlined form, or a line on either side.', {
      '↑ ↓': 'line by line',
      '← →': 'form by form',
      Enter: 'to the other side',
      Esc: 'back to this overview',
      '1–4': 'the views',
    });
  }

  private listSource(): Listing {
    const { source, sites, deadCode } = this.data;
    const byLine = this.starts.map((): Paint[] => []);
    const within = (line: number, { start, end }: Span, look: string): Paint => ({
      start: start - this.starts[line],
      end: end - this.starts[line],
      look,
    });
    for (const paint of [
      ...paintsOf(source, schemeLexemes),
      ...sites.map((site) => ({ ...headOf(source, site), look: `site ${lookOfSite(site)}` })),
      ...deadCode.map((dead) => ({ ...dead, look: 'dead' })),
    ]) {
      for (let line = lineAt(this.starts, paint.start); this.starts[line] < paint.end; line++) {
        byLine[line].push(within(line, paint, paint.look));
      }
    }
    return new Listing({
      lines: linesOf(source),
      paints: (line) => [
        ...byLine[line],
        ...(this.chosenSpan ? [within(line, this.chosenSpan, 'chosen')] : []),
      ],
      onChoose: (line, column) => this.chooseSource(line, column),
    });
  }

  private chooseSource(line: number, column: number | undefined): void {
    const { sites, deadCode } = this.data;
    const [first, next = Infinity] = this.starts.slice(line, line + 2);
    const isOnLine = ({ start }: Span): boolean => first <= start && start < next;
    const offset = first + (column ?? -Infinity);
    const holdsOffset = ({ start, end }: Span): boolean => start <= offset && offset < end;
    const target =
      sites.findLast((site) => isOnLine(site) && holdsOffset(headOf(this.data.source, site))) ??
      deadCode.find((dead) => isOnLine(dead) && holdsOffset(dead)) ??
      sites.findLast((site) => isOnLine(site) && holdsOffset(site)) ??
      deadCode.find(isOnLine) ??
      sites.find(isOnLine);
    this.choose(target?.start ?? first);
  }

  private chooseCode(line: number): void {
    const link = this.data.links.find(([from]) => from === line);
    if (link === undefined) return this.code.select([line]);
    this.choose(link[1], line);
  }

  private choose(offset: number, codeLine?: number): void {
    const { sites, deadCode, links } = this.data;
    const site = sites.find(({ start }) => start === offset);
    const dead = deadCode.find(({ start, end }) => start <= offset && offset < end);
    const line = lineAt(this.starts, offset);
    const [first, next = Infinity] = this.starts.slice(line, line + 2);
    const { start, end } = site ?? dead ?? { start: first, end: next };
    const codeLines = new Set([
      ...(codeLine === undefined ? [] : [codeLine]),
      ...links.filter(([, from]) => from === offset).map(([to]) => to),
      ...links.filter(([, from]) => start <= from && from < Math.min(end, next)).map(([to]) => to),
    ]);
    this.chosen = offset;
    this.chosenSpan = site
      ? headOf(this.data.source, site)
      : dead && { start, end: Math.min(end, next) };
    this.source.select([line]);
    this.code.select([...codeLines]);
    const { size } = codeLines;
    this.details.show({ offset, site, dead }, [
      size === 0
        ? 'No JavaScript comes from here. '
        : `${size} ${size === 1 ? 'line' : 'lines'} of JavaScript. `,
      button('link', this.showGraphs, 'Show the graphs'),
    ]);
  }

  private press(event: KeyboardEvent): void {
    if (event.key === 'Enter') return this.code.view.focus();
    if (!['ArrowLeft', 'ArrowRight'].includes(event.key) || event.altKey) return;
    event.preventDefault();
    const { chosen = -1, data } = this;
    const stops = [...data.sites, ...data.deadCode].sort((a, b) => a.start - b.start);
    const stop =
      event.key === 'ArrowRight'
        ? stops.find(({ start }) => start > chosen)
        : stops.findLast(({ start }) => start < chosen);
    if (stop !== undefined) this.choose(stop.start);
  }
}
