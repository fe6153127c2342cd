/** The program after its macros are expanded, and as JavaScript. */
import type { Link, Span } from '../../../report/page/data.js';
import { checkbox, element } from '../../../report/page/elements.js';
import { linesOf } from '../../../report/page/lines.js';
import { javaScriptLexemes, paintsOf, schemeLexemes } from '../../../report/page/syntax.js';
import type { Findings } from '../../protocol.js';
import { LinkedListing } from './linked-listing.js';
import { type Choose, panelOf, type View } from './view.js';

export class ExpansionView implements View {
  readonly title = 'Expansion';
  private readonly listing = new LinkedListing('Core forms', (offset) => this.choose(offset, this));
  readonly panel = panelOf(
    this.title,
    [element('span', 'quiet', 'The core forms that are left once macros are expanded')],
    this.listing.view,
  );

  constructor(private readonly choose: Choose) {}

  show({ expansion: { text, links } }: Findings): void {
    const lines = linesOf(text);
    this.listing.show({ lines, paints: (line) => paintsOf(lines[line], schemeLexemes) }, links);
  }

  highlight(span: Span | undefined): void {
    this.listing.highlight(span);
  }
}

export class JavaScriptView implements View {
  readonly title = 'JavaScript';
  private readonly listing = new LinkedListing('Code', (offset) => this.choose(offset, this));
  private readonly whole = checkbox(() => this.findings && this.show(this.findings));
  private readonly size = element('span', 'quiet');
  readonly panel = panelOf(
    this.title,
    [element('label', '', this.whole, 'With the runtime'), this.size],
    this.listing.view,
  );
  private findings: Findings | undefined;

  constructor(private readonly choose: Choose) {}

  show(findings: Findings): void {
    const { code, programLine, links } = (this.findings = findings);
    const first = this.whole.checked ? 0 : programLine + 1;
    const lines = linesOf(code).slice(first);
    this.size.textContent = `${lines.length} lines`;
    this.listing.show(
      { lines, paints: (line) => paintsOf(lines[line], javaScriptLexemes) },
      links.map(([line, offset, column]): Link => [line - first, offset, column]),
    );
  }

  highlight(span: Span | undefined): void {
    this.listing.highlight(span);
  }
}
