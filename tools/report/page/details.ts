/** Words what is known of the chosen place in the source. */
import type { Cause, DeadCode, PageData, Reference, Site } from './data.js';
import { button, type Child, element } from './elements.js';
import { lineAt } from './lines.js';

const mostStringsShown = 8;

export class Details {
  readonly view = element('div', 'details');

  constructor(
    private readonly data: PageData,
    private readonly starts: readonly number[],
    private readonly goTo: (offset: number) => void,
  ) {
    this.view.ariaLive = 'polite';
    this.view.tabIndex = 0;
  }

  showOverview(): void {
    const { sites, deadCode } = this.data;
    const tally = (look: string, what: string, places: readonly { start: number }[]): Child[] => {
      let next = 0;
      const visit = (): void => this.goTo(places[next++ % places.length].start);
      const count = places.length > 0 ? button('link', visit, String(places.length)) : '0';
      return [element('span', look, what), ': ', count];
    };
    const looking = (look: string): Site[] => sites.filter((site) => lookOfSite(site) === look);
    this.view.replaceChildren(
      element('p', '', 'Choose an underlined form, or a line on either side.'),
      ...this.list('In this file', [
        tally('site inlined', 'Calls inlined', looking('inlined')),
        tally('site kept', 'Calls not inlined', looking('kept')),
        tally('dead', 'Dead branches', deadCode),
      ]),
      ...this.list('Keys', [
        [element('kbd', '', '↑ ↓'), ' line by line'],
        [element('kbd', '', '← →'), ' form by form'],
        [element('kbd', '', 'Enter'), ' to the other side'],
        [element('kbd', '', 'Esc'), ' back to this overview'],
        [element('kbd', '', '1–4'), ' the views'],
      ]),
    );
  }

  show(offset: number, site: Site | undefined, dead: DeadCode | undefined, footer: Child[]): void {
    const { start, end } = site ?? dead ?? { start: offset, end: offset };
    const form = this.data.source.slice(start, Math.min(end, start + 400)).replace(/\s+/g, ' ');
    const remarks = (site?.remarks ?? []).map(({ pass, kind, message }) => [
      element('span', `verdict ${kind}`, { applied: 'done', missed: 'missed', note: 'note' }[kind]),
      ` ${message} `,
      element('span', 'quiet', pass),
    ]);
    this.view.replaceChildren(
      element('h3', '', `Line ${lineAt(this.starts, offset) + 1}`),
      element('code', 'form', form),
      ...this.list('Targets', this.targets(site)),
      ...this.list('Never runs', dead ? this.reasons(dead) : []),
      ...this.list('What the passes did', remarks),
      element('p', 'quiet', ...footer),
    );
  }

  private targets(site: Site | undefined): Child[][] {
    if (site?.call === undefined) return [];
    const { targets, unknown } = site.call;
    const items = targets.map((target) => this.link(target));
    if (unknown) items.push(['any procedure from outside']);
    return items.length > 0 ? items : [['none: no procedure ever gets here']];
  }

  private reasons({ causes }: DeadCode): Child[][] {
    if (causes.length === 0) return [['What comes before it never returns.']];
    return causes.map((cause) => this.reason(cause));
  }

  private reason({ edge, strings }: Cause): Child[] {
    const opening = ['The edge ', ...this.link(edge), ' is infeasible'];
    if (strings.every(({ length }) => length === 0)) return [...opening, ' on every path.'];
    const items = strings.slice(0, mostStringsShown).map((string) => {
      const steps = string.flatMap((step, i) => [i > 0 ? ', then ' : '', ...this.link(step)]);
      return element('li', '', ...(steps.length > 0 ? steps : ['the empty string']));
    });
    const more = strings.length - items.length;
    if (more > 0) items.push(element('li', '', `and ${more} more`));
    return [
      ...opening,
      ' after each edge string that reaches its test:',
      element('ul', 'strings', ...items),
    ];
  }

  private link({ text, offset }: Reference): Child[] {
    if (offset === undefined) return [element('code', '', text)];
    const place = element('span', 'quiet', ` line ${lineAt(this.starts, offset) + 1}`);
    return [button('link', () => this.goTo(offset), element('code', '', text)), place];
  }

  private list(title: string, items: readonly Child[][]): HTMLElement[] {
    if (items.length === 0) return [];
    const list = element('ul', '', ...items.map((item) => element('li', '', ...item)));
    list.ariaLabel = title;
    return [element('h3', '', title), list];
  }
}

/** The inliner may try a call several times, and the last word counts. */
export function lookOfSite({ remarks }: Site): string {
  const last = remarks.findLast(({ pass }) => pass === 'inline');
  return last === undefined ? '' : last.kind === 'applied' ? 'inlined' : 'kept';
}
