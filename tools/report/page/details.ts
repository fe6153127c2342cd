/** Words what is known of the chosen place in the source. */
import type { Cause, DeadCode, Flows, PageData, Reference, Site, Span } from './data.js';
import { button, type Child, element } from './elements.js';
import { lineAt } from './lines.js';

const mostStringsShown = 8;

export interface Subject {
  readonly offset: number;
  readonly site?: Site | undefined;
  readonly dead?: DeadCode | undefined;
  /** Of the variable that is there. */
  readonly flows?: Flows | undefined;
}

export class Details {
  constructor(
    private readonly data: PageData,
    private readonly starts: readonly number[],
    private readonly goTo: (offset: number) => void,
    readonly view: HTMLElement = element('div', 'details'),
  ) {
    this.view.ariaLive = 'polite';
    this.view.tabIndex = 0;
  }

  showOverview(advice: string, keys: Readonly<Record<string, string>>): void {
    const { sites, deadCode } = this.data;
    const tally = (look: string, what: string, places: readonly { start: number }[]): Child[] => {
      let next = 0;
      const visit = (): void => this.goTo(places[next++ % places.length].start);
      const count = places.length > 0 ? button('link', visit, String(places.length)) : '0';
      return [element('span', look, what), ': ', count];
    };
    const looking = (look: string): Site[] => sites.filter((site) => lookOfSite(site) === look);
    this.view.replaceChildren(
      element('p', '', advice),
      ...this.list('In this file', [
        tally('site inlined', 'Calls inlined', looking('inlined')),
        tally('site kept', 'Calls not inlined', looking('kept')),
        tally('dead', 'Dead branches', deadCode),
      ]),
      ...this.list(
        'Keys',
        Object.entries(keys).map(([key, use]) => [element('kbd', '', key), ` ${use}`]),
      ),
    );
  }

  show({ offset, site, dead, flows }: Subject, footer: Child[] = []): void {
    const { start, end } = site ?? dead ?? { start: offset, end: offset };
    const form = this.data.source.slice(start, Math.min(end, start + 400)).replace(/\s+/g, ' ');
    const remarks = (site?.remarks ?? []).map(({ pass, kind, message }) => [
      element('span', `verdict ${kind}`, { applied: 'done', missed: 'missed', note: 'note' }[kind]),
      ` ${message} `,
      element('span', 'quiet', pass),
    ]);
    this.view.replaceChildren(
      element(
        'section',
        'subject',
        element('h3', '', `Line ${lineAt(this.starts, offset) + 1}`),
        element('code', 'form', flows && !site ? flows.name : form),
      ),
      ...(flows ? this.list(`Flows to ${flows.name}`, this.arrivals(flows)) : []),
      ...this.list('Targets', this.targets(site)),
      ...this.list('Never runs', dead ? this.reasons(dead) : []),
      ...this.list('What the passes did', remarks),
      ...(footer.length > 0 ? [element('p', 'quiet', ...footer)] : []),
    );
  }

  private targets(site: Site | undefined): Child[][] {
    if (site?.call === undefined) return [];
    const { targets, unknown } = site.call;
    const items = targets.map((target) => this.link(target));
    if (unknown) items.push(['any procedure from outside']);
    return items.length > 0 ? items : [['none: no procedure ever gets here']];
  }

  private arrivals({ procedures, objects, types, unknown }: Flows): Child[][] {
    const items = [
      ...procedures.map((procedure) => this.link(procedure)),
      ...(unknown ? [['any procedure from outside']] : []),
      ...(types.length > 0 ? [[types.join(', ')]] : []),
      ...objects.map((maker) => ['made by ', ...this.link(maker)]),
    ];
    return items.length > 0 ? items : [['nothing: no value ever gets here']];
  }

  private reasons({ causes, analysis }: DeadCode): Child[][] {
    if (analysis !== undefined) return [[`By ${analysis}, no value takes its test this way.`]];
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
    return [element('section', '', element('h3', '', title), list)];
  }
}

/** The inliner may try a call several times, and the last word counts. */
export function lookOfSite({ remarks }: Site): string {
  const last = remarks.findLast(({ pass }) => pass === 'inline');
  return last === undefined ? '' : last.kind === 'applied' ? 'inlined' : 'kept';
}

/** The part of a form that is underlined: its bracket and its first word. */
export function headOf(source: string, { start, end }: Span): Span {
  const [head] = /^[^]?[^\s()]*/.exec(source.slice(start, Math.min(end, start + 80))) ?? [''];
  return { start, end: start + head.length };
}
