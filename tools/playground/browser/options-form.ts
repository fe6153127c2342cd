/** The controls of one configuration: its level, its analyses, and a switch for each pass. */
import type { Level, PassDescription } from '../../../compiler/options.js';
import type { Stage } from '../../report/page/data.js';
import { button, checkbox, choice, element } from '../../report/page/elements.js';
import type { Options } from '../protocol.js';
import { cfaKinds, longestEdgeString, usualOptions } from './draft.js';

const levels: readonly Level[] = [0, 1, 2, 3];

/** As they would be typed, without those that are the default. */
export function flagsOf({ level, cfa, edgeK, enable, disable }: Options): string {
  const flags = [
    `-O${level}`,
    cfa !== usualOptions.cfa && `--cfa ${cfa}`,
    edgeK !== usualOptions.edgeK && `--edge-k ${edgeK}`,
    enable.length > 0 && `--enable ${enable}`,
    disable.length > 0 && `--disable ${disable}`,
  ];
  return flags.filter(Boolean).join(' ');
}

export class OptionsForm {
  private current = usualOptions;
  private readonly level = choice(
    levels.map((level) => `-O${level}`),
    // A level is a choice of passes, so it sets every switch.
    () => this.change({ level: levels[this.level.selectedIndex], enable: [], disable: [] }),
  );
  private readonly cfa = choice(cfaKinds, () => this.change({ cfa: this.cfa.value }));
  private readonly edgeK = choice(
    Array.from({ length: longestEdgeString + 1 }, (_, k) => `k = ${k}`),
    () => this.change({ edgeK: this.edgeK.selectedIndex }),
  );
  private readonly switches = builtInPasses.map((pass) => ({
    pass,
    box: checkbox(() => this.readSwitches()),
    tally: element('span', 'tally'),
  }));
  private readonly tally = element('span', 'tally');

  constructor(
    host: HTMLElement,
    name: string,
    private readonly onChange: () => void,
  ) {
    const labelled = (title: string, select: HTMLElement): HTMLElement => {
      select.ariaLabel = title;
      return element('label', 'field', element('span', 'quiet', title), select);
    };
    const grid = element(
      'div',
      'switches',
      ...this.switches.map(({ pass, box, tally }) => {
        Object.assign(box, { role: 'switch', ariaLabel: pass.name });
        return Object.assign(element('label', '', box, pass.name, tally), { title: pass.summary });
      }),
    );
    const showGrid = (isShown: boolean): void => {
      grid.hidden = !isShown;
      opener.ariaExpanded = String(isShown);
    };
    const opener = button(
      'tool opener',
      () => showGrid(Boolean(grid.hidden)),
      'Passes',
      this.tally,
    );
    showGrid(false);
    Object.assign(host, { className: 'options', role: 'group', ariaLabel: name });
    host.append(
      labelled('Level', this.level),
      labelled('CFA', this.cfa),
      labelled('Edge strings', this.edgeK),
      opener,
      grid,
    );
  }

  get options(): Options {
    return this.current;
  }

  set options(options: Options) {
    const { level, cfa, edgeK, enable, disable } = (this.current = options);
    this.level.selectedIndex = level;
    this.cfa.value = cfa;
    this.edgeK.selectedIndex = edgeK;
    for (const { pass, box } of this.switches) {
      box.checked =
        (this.isUsual(pass) || enable.includes(pass.name)) && !disable.includes(pass.name);
    }
    const count = this.switches.filter(({ box }) => box.checked).length;
    this.tally.textContent = `${count}/${this.switches.length}`;
  }

  /** Shows beside each switch how often that pass changed the program. */
  showWork(stages: readonly Stage[]): void {
    for (const { pass, tally } of this.switches) {
      const runs = stages.filter(({ name }) => name === pass.name);
      tally.textContent = String(runs.reduce((sum, { applied }) => sum + applied, 0) || '');
    }
  }

  private isUsual({ levels }: PassDescription): boolean {
    return levels.includes(this.current.level);
  }

  private readSwitches(): void {
    const turned = (on: boolean): string[] =>
      this.switches
        .filter(({ pass, box }) => box.checked === on && this.isUsual(pass) !== on)
        .map(({ pass }) => pass.name);
    this.change({ enable: turned(true), disable: turned(false) });
  }

  private change(some: Partial<Options>): void {
    this.options = { ...this.current, ...some };
    this.onChange();
  }
}
