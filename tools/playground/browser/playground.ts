/** Joins the page's parts, and compiles again after each change. */
import { byId, button, element } from '../../report/page/elements.js';
import { lineAt, lineStarts, offsetOf } from '../../report/page/lines.js';
import type { Findings, Problem, Service } from '../protocol.js';
import type { Draft } from './draft.js';
import { Editor } from './editor/editor.js';
import { Explorer } from './explorer.js';
import { OptionsForm } from './options-form.js';
import { Latest, pause, Remote } from './remote.js';
import { Output } from './running/output.js';
import { Runner } from './running/runner.js';
import { ExpansionView, JavaScriptView } from './views/code-views.js';
import { CompareView } from './views/compare-view.js';
import { GraphView } from './views/graph-view.js';
import { IrView } from './views/ir-view.js';
import { Panes } from './views/panes.js';
import type { Choose } from './views/view.js';

/** Before compiling, lest a burst of keys start work that is out of date at once. */
const typingMilliseconds = 60;
/** Before an error is shown: most are only a form that is not yet finished. */
const errorMilliseconds = 250;

const counted = (count: number, thing: string): string =>
  `${count} ${thing}${count === 1 ? '' : 's'}`;

export class Playground {
  readonly runner: Runner;
  private readonly compiler = new Remote<Service>('compiler.js');
  private readonly input = byId('input') as HTMLTextAreaElement;
  private readonly editor: Editor;
  private readonly options: OptionsForm;
  private readonly comparison: CompareView;
  private readonly panes: Panes;
  private readonly explorer: Explorer;
  private readonly compilation = new Latest((error) => {
    const message = `the compiler failed: ${(error as Error).message}`;
    this.showErrors([{ severity: 'error', message, text: message, start: 0, end: 0 }]);
  });
  private isLoading = false;

  /** `onChange` hears of what the reader changes, and not of `load`. */
  constructor(first: Draft, onChange: (isEdit: boolean) => void) {
    const change = (delay: number): void => {
      if (!this.isLoading) onChange(true);
      this.compile(delay);
    };
    this.editor = new Editor(byId('editor'), first.source, {
      onEdit: () => change(typingMilliseconds),
      onSelect: () => this.explorer.followSelection(),
      onHover: (offset) => this.explorer.hover(offset),
    });
    this.options = new OptionsForm(byId('options'), 'Options', () => change(0));
    const output = new Output(byId('output'), (line, column) => {
      const { text } = this.editor;
      this.explorer.goTo(offsetOf(text, lineStarts(text), line, column));
    });
    this.runner = new Runner(this.compiler, output);
    this.comparison = new CompareView(
      this.compiler,
      this.runner,
      () => this.draft,
      () => onChange(true),
    );
    const choose: Choose = (offset, view) => this.explorer.choose(offset, view);
    const views = [ExpansionView, IrView, GraphView, JavaScriptView].map(
      (View) => new View(choose),
    );
    this.panes = new Panes(byId('views'), [...views, this.comparison], () => onChange(false));
    this.explorer = new Explorer(this.editor, this.panes, byId('details'));
    this.input.addEventListener('input', () => onChange(true));
    byId('status').addEventListener('click', () => this.editor.goToNextProblem());
    this.load(first);
  }

  get draft(): Draft {
    return {
      source: this.editor.text,
      input: this.input.value,
      options: this.options.options,
      baseline: this.comparison.baseline.options,
      view: this.panes.title,
    };
  }

  /** It compiles the program, and never runs it. */
  load({ source, input, options, baseline, view }: Draft): void {
    this.runner.reset();
    this.isLoading = true;
    if (source !== this.editor.text) this.editor.text = source;
    this.isLoading = false;
    this.input.value = input;
    this.options.options = options;
    this.comparison.baseline.options = baseline;
    this.panes.title = view;
    this.compile(0);
  }

  private compile(delay: number): void {
    const { compiler, editor } = this;
    this.explorer.show(undefined);
    byId('views').ariaBusy = 'true';
    this.compilation.start(async (signal) => {
      await pause(delay, signal);
      const { source, options } = this.draft;
      const { findings, problems } = await compiler.call(signal, 'study', source, options);
      if (findings !== undefined) this.showFindings(findings, problems);
      editor.vocabulary = await compiler.call(signal, 'vocabulary', source);
      await pause(errorMilliseconds, signal);
      if (findings === undefined) return this.showErrors(problems);
      this.showProblems(await compiler.call(signal, 'check', source), findings);
    });
  }

  private showFindings(findings: Findings, problems: readonly Problem[]): void {
    // Earlier warnings stay until all the new ones are known, or they would blink at each key.
    if (document.body.classList.contains('broken')) this.showProblems(problems, findings);
    document.body.classList.remove('broken');
    this.editor.showFindings(findings);
    this.options.showWork(findings.stages);
    this.panes.show(findings);
    this.explorer.show(findings);
    const asked = this.options.options.cfa;
    byId('analysis').textContent =
      findings.analysis === asked
        ? `by ${asked}`
        : `by ${findings.analysis}: ${asked} is over its budget`;
    byId('views').ariaBusy = 'false';
  }

  /** The views keep what they last had. */
  private showErrors(problems: readonly Problem[]): void {
    const starts = lineStarts(this.editor.text);
    const items = problems.map(({ start, message, severity }) => {
      const link = button(
        'link',
        () => this.explorer.goTo(start),
        `Line ${lineAt(starts, start) + 1}`,
      );
      return element('li', severity, link, ` ${message}`);
    });
    const list = Object.assign(element('ul', '', ...items), { ariaLabel: 'Problems' });
    byId('details').replaceChildren(
      element('section', 'problems', element('h3', '', 'Problems'), list),
    );
    document.body.classList.add('broken');
    this.showProblems(problems);
    byId('views').ariaBusy = 'false';
  }

  private showProblems(problems: readonly Problem[], findings?: Findings): void {
    this.editor.showProblems(problems);
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    const time = findings?.stages.reduce((sum, { milliseconds }) => sum + milliseconds, 0) ?? 0;
    const [className, textContent] =
      errors > 0
        ? ['error', counted(errors, 'error')]
        : problems.length > 0
          ? ['warning', counted(problems.length, 'warning')]
          : ['quiet', `compiled in ${Math.round(time)} ms`];
    Object.assign(byId('status'), { className, textContent, disabled: problems.length === 0 });
  }
}
