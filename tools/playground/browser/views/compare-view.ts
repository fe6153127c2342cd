/** The current configuration beside a baseline: their code, and on request how they run. */
import { firstDifference, quoteLine } from '../../../execution/output-difference.js';
import { foldUnchanged } from '../../../report/page/diffs.js';
import { button, element } from '../../../report/page/elements.js';
import { diffContent } from '../../../report/page/ir-history.js';
import { Listing } from '../../../report/page/listing.js';
import { javaScriptLexemes } from '../../../report/page/syntax.js';
import type { Service, Sizes } from '../../protocol.js';
import type { Draft } from '../draft.js';
import { flagsOf, OptionsForm } from '../options-form.js';
import { Latest, type Remote } from '../remote.js';
import { measure, type Measurement } from '../running/measurement.js';
import type { Runner } from '../running/runner.js';
import { figureRows } from './figures.js';
import { panelOf, type View } from './view.js';

export class CompareView implements View {
  readonly title = 'Compare';
  readonly baseline: OptionsForm;
  readonly panel: HTMLElement;
  private readonly table = element('table');
  private readonly verdict = element('span', 'agreement');
  private readonly caption = element('span', 'quiet');
  private readonly diff = new Listing();
  private readonly latest = new Latest((error) => this.say(String(error), 'differs'));
  private sizes: readonly Sizes[] = [];
  private measured: { readonly setting: string; readonly both: readonly Measurement[] } | undefined;

  constructor(
    private readonly compiler: Remote<Service>,
    private readonly runner: Runner,
    private readonly draft: () => Draft,
    onChange: () => void,
  ) {
    const form = element('div');
    this.baseline = new OptionsForm(form, 'Baseline', () => {
      onChange();
      this.show();
    });
    this.verdict.role = 'status';
    this.diff.view.ariaLabel = 'Difference';
    this.diff.view.classList.add('unnumbered');
    const starter = button('tool', () => this.measure(), 'Measure both');
    const figures = element('div', 'figures', this.table);
    const content = element(
      'div',
      'comparison',
      figures,
      element('div', 'toolbar', starter, this.verdict, this.caption),
      this.diff.view,
    );
    this.panel = panelOf(this.title, [element('strong', '', 'Baseline'), form], content);
  }

  show(): void {
    this.latest.start(async (signal) => {
      const { source, baseline, options } = this.draft();
      const comparison = await this.compiler.call(signal, 'compare', source, baseline, options);
      if (comparison === undefined) return;
      const { sizes, diff } = comparison;
      const [removed, added] = ['-', '+'].map(
        (sign) => diff.filter(([first]) => first === sign).length,
      );
      const isSame = removed + added === 0;
      this.caption.textContent = isSame ? 'The code is the same' : `−${removed} +${added} lines`;
      this.diff.show(diffContent(isSame ? [] : foldUnchanged(diff, 3, '   ⋯'), javaScriptLexemes));
      this.sizes = sizes;
      this.tabulate();
    });
  }

  highlight(): void {}

  /** All that a measurement depends on. */
  private get setting(): string {
    return JSON.stringify({ ...this.draft(), view: undefined });
  }

  private measure(): void {
    const { setting } = this;
    const draft = this.draft();
    this.runner.perform('measuring…', async (signal) => {
      const both: Measurement[] = [];
      for (const options of [draft.baseline, draft.options]) {
        const measurement = await measure(this.compiler, draft, options, signal);
        if (measurement === undefined) return 'not compiled';
        both.push(measurement);
      }
      this.measured = { setting, both };
      this.tabulate();
      return '';
    });
  }

  private tabulate(): void {
    const { sizes, measured } = this;
    const both = measured?.setting === this.setting ? measured.both : [];
    const { baseline, options } = this.draft();
    this.table.replaceChildren(...figureRows(sizes, both));
    if (both.length === 0) return this.say(`${flagsOf(baseline)} → ${flagsOf(options)}`, 'quiet');
    const difference = differenceOf(both[0], both[1]);
    this.say(difference ?? 'The outputs agree', difference === undefined ? 'agrees' : 'differs');
  }

  private say(text: string, look: string): void {
    Object.assign(this.verdict, { textContent: text, className: `agreement ${look}` });
  }
}

function differenceOf(first: Measurement, second: Measurement): string | undefined {
  const found =
    firstDifference(first.output, second.output) ?? firstDifference(first.error, second.error);
  if (found !== undefined) {
    const { line, expected, actual } = found;
    return `The outputs differ at line ${line}: ${quoteLine(expected, actual)} and ${quoteLine(actual, expected)}`;
  }
  if (first.digest !== second.digest) return 'The outputs differ, in a part that was left out';
  if (first.status === second.status) return undefined;
  return `The exit statuses differ: ${first.status} and ${second.status}`;
}
