/** What is known of a place in the source, and the arrows that show it. */
import type { Reference, Span } from '../../report/page/data.js';
import { headOf, type Subject } from '../../report/page/details.js';
import type { Findings } from '../protocol.js';
import type { Arrow } from './editor/arrows.js';
import { listsAround } from './editor/forms.js';

export interface Pointed extends Subject {
  readonly arrows: readonly Arrow[];
}

const mostArrows = 40;

/** What the character at this offset is part of: the head of a call, a variable, or dead code. */
export function pointAt(findings: Findings, offset: number): Pointed | undefined {
  const { source, sites, deadCode } = findings;
  const holds = ({ start, end }: Span): boolean => start <= offset && offset < end;
  const site = sites.findLast((each) => holds(each) && holds(headOf(source, each)));
  const dead = deadCode.find(holds);
  const flows = site?.call
    ? undefined
    : findings.flows.find(({ mentions }) => mentions.some(holds));
  if (!site && !dead && !flows) return undefined;

  const placesOf = (references: readonly Reference[]): Span[] =>
    [...new Set(references.flatMap((reference) => reference.offset ?? []))]
      .slice(0, mostArrows)
      .map((start) => titleAt(source, start));
  const into = (to: Span, origins: readonly Span[], look: Arrow['look']): Arrow[] =>
    origins.map((from) => ({ from, to, look }));
  let arrows: Arrow[] = [];
  if (dead) {
    const steps = dead.causes.flatMap(({ edge, strings }) => [...strings.flat(), edge]);
    arrows = into(dead, placesOf(steps), 'cause');
  } else if (site?.call) {
    const from = headOf(source, site);
    arrows = placesOf(site.call.targets).map((to) => ({ from, to, look: 'call' }));
  } else if (flows) {
    const mention = flows.mentions.find(holds) as Span;
    const origins = placesOf([...flows.procedures, ...flows.objects]);
    arrows = into(mention, origins, 'flow');
    if (origins.length === 0) arrows = into(mention, flows.mentions.slice(0, 1), 'binding');
  }
  const isApart = ({ from, to }: Arrow): boolean => from.end < to.start || to.end < from.start;
  return { offset, site, dead, flows, arrows: arrows.filter(isApart) };
}

/** The head of a form, which for a definition goes on to its name. */
function titleAt(source: string, start: number): Span {
  const definition = /^\(define \(?[^\s()]+/.exec(source.slice(start, start + 80))?.[0];
  if (definition !== undefined) return { start, end: start + definition.length };
  return headOf(source, { start, end: source.length });
}

/** The innermost list around an offset that holds an expression, as a list of parameters does not. */
export function formAround({ source, expansion }: Findings, offset: number): Span | undefined {
  return listsAround(source, offset).find(({ start, end }) =>
    expansion.links.some(([, from]) => start <= from && from < end),
  );
}

/** The list that starts here or has its first word here, or else the word. */
export function formAt(source: string, offset: number): Span {
  const [list] = listsAround(source, offset);
  if (list !== undefined && offset - list.start <= 1) return list;
  const [word] = /^"(?:[^"\\]|\\[^])*"|^[^\s()]*/.exec(source.slice(offset)) ?? [''];
  return { start: offset, end: offset + word.length };
}
