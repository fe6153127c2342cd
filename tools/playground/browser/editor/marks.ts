/** What the compiler found, as marks on the editor's text. They move with it until the next come. */
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import type { DeadCode, PageData, Span } from '../../../report/page/data.js';
import { headOf, lookOfSite } from '../../../report/page/details.js';

export const setFindings = StateEffect.define<PageData>();
/** Lights up a form until the cursor moves. */
export const setChosen = StateEffect.define<Span>();

const findingMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const data = effects.find((effect) => effect.is(setFindings))?.value;
    return data === undefined ? marks.map(changes) : marksOf(data, newDoc);
  },
  provide: (field) => EditorView.decorations.from(field),
});

const chosenMark = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(mark, { effects, selection, docChanged }) {
    const span = effects.find((effect) => effect.is(setChosen))?.value;
    if (span === undefined) return selection || docChanged ? Decoration.none : mark;
    const { start, end } = span;
    return Decoration.set(
      start < end ? Decoration.mark({ class: 'chosen' }).range(start, end) : [],
    );
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

export const marks = [findingMarks, chosenMark];

function marksOf({ source, sites, deadCode }: PageData, doc: Text): DecorationSet {
  const looks = [
    ...sites
      .filter((site) => lookOfSite(site) !== '')
      .map((site) => ({ ...headOf(source, site), look: `site ${lookOfSite(site)}` })),
    ...deadCode.map((dead) => ({ ...dead, look: 'dead' })),
  ].filter(({ start, end }) => start < end);
  return Decoration.set(
    [
      ...looks.map(({ start, end, look }) => Decoration.mark({ class: look }).range(start, end)),
      ...deadCode.map((dead) =>
        Decoration.line({ attributes: { 'data-epitaph': epitaphOf(dead) } }).range(
          doc.lineAt(dead.start).from,
        ),
      ),
    ],
    true,
  );
}

/** The short form of the reason, for the end of the line. */
function epitaphOf({ causes, analysis }: DeadCode): string {
  if (analysis !== undefined) return `dead by ${analysis}`;
  if (causes.length === 0) return 'never reached';
  const strings = causes.flatMap((cause) => cause.strings).filter(({ length }) => length > 0);
  const written = [...new Set(strings.map((string) => string.map(({ text }) => text).join(' ')))];
  if (written.length === 0) return 'dead on every path';
  return `dead after [${written[0]}]${written.length > 1 ? ` +${written.length - 1}` : ''}`;
}
