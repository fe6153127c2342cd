/** The editor of the source, and all that the rest of the page needs of CodeMirror. */
import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentSelection,
  isolateHistory,
} from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { linter, lintKeymap, nextDiagnostic, setDiagnostics } from '@codemirror/lint';
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { PageData, Span } from '../../../report/page/data.js';
import type { Problem, Vocabulary } from '../../protocol.js';
import { type Arrow, arrows, setArrows } from './arrows.js';
import { complete } from './completion.js';
import { scheme } from './language.js';
import { marks, setChosen, setFindings } from './marks.js';

export interface EditorListener {
  onEdit(): void;
  onSelect(): void;
  /** `undefined` when the pointer is over no text. */
  onHover(offset: number | undefined): void;
}

export class Editor {
  vocabulary: Vocabulary = { names: [], libraries: [] };
  private readonly view: EditorView;

  constructor(parent: HTMLElement, doc: string, listener: EditorListener) {
    const extensions = [
      scheme,
      marks,
      arrows,
      history(),
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      bracketMatching(),
      linter(null),
      autocompletion({ override: [(context) => complete(context, this.vocabulary)], icons: false }),
      // Tab is left to move the focus, unless a completion is on offer.
      keymap.of([
        { key: 'Tab', run: acceptCompletion },
        { key: 'Mod-i', run: indentSelection, preventDefault: true },
        ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
        ...historyKeymap,
        ...lintKeymap,
      ]),
      EditorView.contentAttributes.of({ 'aria-label': 'Scheme source' }),
      EditorView.updateListener.of(({ docChanged, selectionSet }) => {
        if (docChanged) listener.onEdit();
        else if (selectionSet) listener.onSelect();
      }),
      EditorView.domEventHandlers({
        mousemove: (event) => listener.onHover(event.buttons ? undefined : this.offsetUnder(event)),
        mouseleave: () => listener.onHover(undefined),
      }),
    ];
    this.view = new EditorView({ parent, doc, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** It can be undone. */
  set text(text: string) {
    const { view } = this;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      annotations: isolateHistory.of('full'),
    });
    view.scrollDOM.scrollTo(0, 0);
  }

  get selection(): Span {
    const { from, to } = this.view.state.selection.main;
    return { start: from, end: to };
  }

  focus(): void {
    this.view.focus();
  }

  /** Puts the cursor at the start of a form, and lights the form up. */
  choose(span: Span): void {
    const start = this.clamp(span.start);
    this.view.dispatch({
      selection: { anchor: start },
      effects: setChosen.of({ start, end: this.clamp(span.end) }),
    });
    // CodeMirror's own scrolling would move a narrow page away from the view that was touched.
    const { scrollDOM } = this.view;
    const below = this.view.lineBlockAt(start).top - scrollDOM.scrollTop;
    if (below < 0 || below > scrollDOM.clientHeight - 40) {
      scrollDOM.scrollBy(0, below - scrollDOM.clientHeight / 3);
    }
  }

  showFindings(data: PageData): void {
    this.view.dispatch({ effects: setFindings.of(data) });
  }

  showArrows(list: readonly Arrow[]): void {
    this.view.dispatch({ effects: setArrows.of(list) });
  }

  showProblems(problems: readonly Problem[]): void {
    const { doc } = this.view.state;
    const diagnostics = problems.map(({ severity, message, start, end }) => {
      const from = this.clamp(start);
      return { severity, message, from, to: Math.min(end, doc.lineAt(from).to) };
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goToNextProblem(): void {
    nextDiagnostic(this.view);
    this.focus();
  }

  private clamp(offset: number): number {
    return Math.min(offset, this.view.state.doc.length);
  }

  /** Of the character itself, and not of the nearest gap between two. */
  private offsetUnder({ clientX: x, clientY: y }: MouseEvent): number | undefined {
    const gap = this.view.posAtCoords({ x, y });
    if (gap === null) return undefined;
    return [gap, gap - 1].find((offset) => {
      const box = offset < 0 ? null : this.view.coordsForChar(offset);
      return box !== null && box.left <= x && x <= box.right && y <= box.bottom + 4;
    });
  }
}
