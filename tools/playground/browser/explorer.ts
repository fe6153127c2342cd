/** Keeps the arrows, the details and the views on the place that the reader points at or selects. */
import type { Span } from '../../report/page/data.js';
import { Details } from '../../report/page/details.js';
import { lineStarts } from '../../report/page/lines.js';
import type { Findings } from '../protocol.js';
import type { Editor } from './editor/editor.js';
import { formAround, formAt, pointAt, type Pointed } from './pointing.js';
import type { Panes } from './views/panes.js';
import type { View } from './views/view.js';

const advice = 'Point at a call to see what it can call, or at a variable to see what flows to it.';
const keys = {
  'Ctrl ↵': 'run',
  'Ctrl ␣': 'complete',
  'Ctrl I': 'indent',
  F8: 'next problem',
};

export class Explorer {
  /** Missing while the text is ahead of the compiler. */
  private current: { readonly findings: Findings; readonly details: Details } | undefined;
  private hovered: number | undefined;
  private shown: string | undefined;
  /** The view in which the reader is choosing, which must stay where it is. */
  private chooser: View | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly panes: Panes,
    private readonly detailsView: HTMLElement,
  ) {}

  show(findings: Findings | undefined): void {
    const goTo = (offset: number): void => this.goTo(offset);
    this.current = findings && {
      findings,
      details: new Details(findings, lineStarts(findings.source), goTo, this.detailsView),
    };
    this.shown = this.hovered = undefined;
    this.followSelection();
  }

  followSelection(): void {
    if (this.current === undefined) return;
    const { start, end } = this.editor.selection;
    const span: Span | undefined =
      start < end ? { start, end } : formAround(this.current.findings, start);
    this.panes.highlight(span, this.chooser);
    this.hovered = undefined;
    this.explain();
  }

  hover(offset: number | undefined): void {
    if (offset === this.hovered) return;
    this.hovered = offset;
    this.explain();
  }

  /** A view's line or node was chosen, which comes from this place. */
  choose(offset: number, chooser?: View): void {
    this.chooser = chooser;
    if (this.current !== undefined) this.editor.choose(formAt(this.editor.text, offset));
    this.chooser = undefined;
  }

  goTo(offset: number): void {
    this.editor.choose(formAt(this.editor.text, offset));
    this.editor.focus();
  }

  private explain(): void {
    if (this.current === undefined) return;
    const { findings, details } = this.current;
    const { start } = this.editor.selection;
    // A cursor touches the character on each side of it.
    const pointed = [this.hovered ?? -1, start, start - 1].reduce<Pointed | undefined>(
      (found, offset) => found ?? pointAt(findings, offset),
      undefined,
    );
    const key = JSON.stringify({ ...pointed, offset: undefined });
    if (key === this.shown) return;
    this.shown = key;
    this.editor.showArrows(pointed?.arrows ?? []);
    if (pointed === undefined) details.showOverview(advice, keys);
    else details.show(pointed);
  }
}
