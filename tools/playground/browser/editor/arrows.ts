/** Arrows over the editor's text. */
import { StateEffect, StateField } from '@codemirror/state';
import { type EditorView, layer, type LayerMarker } from '@codemirror/view';
import type { Span } from '../../../report/page/data.js';

export interface Arrow {
  readonly from: Span;
  readonly to: Span;
  readonly look: 'call' | 'flow' | 'binding' | 'cause';
}

export const setArrows = StateEffect.define<readonly Arrow[]>();

const arrowField = StateField.define<readonly Arrow[]>({
  create: () => [],
  update: (arrows, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setArrows))?.value ?? (docChanged ? [] : arrows),
});

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Within the scrolled content. A line that is far out of sight has no elements, and is estimated. */
function boxOf(view: EditorView, { start, end }: Span): Box {
  const { scrollDOM, contentDOM, defaultCharacterWidth: advance, defaultLineHeight } = view;
  const frame = scrollDOM.getBoundingClientRect();
  const line = view.lineBlockAt(start);
  const leftOf = (offset: number, side: 1 | -1): number =>
    view.coordsAtPos(offset, side)?.left ??
    contentDOM.getBoundingClientRect().left + (offset - line.from + 1) * advance;
  const left = leftOf(start, 1);
  const first = view.coordsAtPos(start, 1);
  const top = first
    ? (first.top + first.bottom - defaultLineHeight) / 2
    : view.documentTop + line.top;
  return {
    x: left - frame.left + scrollDOM.scrollLeft - 1,
    y: top - frame.top + scrollDOM.scrollTop + 1,
    width: Math.max(leftOf(Math.min(end, line.to), -1) - left, advance) + 2,
    height: defaultLineHeight - 2,
  };
}

/** The curve leaves and arrives by the edges that face each other, or arches over one line. */
function shapesOf(from: Box, to: Box): [tag: string, attributes: object][] {
  const [x1, x2] = [from, to].map(({ x, width }) => x + width / 2);
  const way = Math.sign(to.y - from.y);
  const y1 = from.y + (way > 0 ? from.height : 0);
  const y2 = to.y + (way < 0 ? to.height : 0);
  const bow = Math.min(Math.abs(y2 - y1) / 4, 60);
  const [cx, cy] =
    way === 0
      ? [(x1 + x2) / 2, y1 - 18]
      : [(x1 + x2) / 2 + bow, (y1 + y2) / 2 - (Math.abs(y2 - y1) < 8 ? way * 8 : 0)];
  const angle = Math.atan2(y2 - cy, x2 - cx);
  const barb = (turn: number): string =>
    `${x2 - 9 * Math.cos(angle + turn)} ${y2 - 9 * Math.sin(angle + turn)}`;
  return [
    ['rect', { ...from, rx: 4 }],
    ['rect', { ...to, rx: 4 }],
    ['path', { d: `M${x1} ${y1}Q${cx} ${cy} ${x2} ${y2}` }],
    ['circle', { cx: x1, cy: y1, r: 2.5 }],
    ['polygon', { points: `${x2} ${y2} ${barb(0.4)} ${barb(-0.4)}` }],
  ];
}

class ArrowMarker implements LayerMarker {
  constructor(
    private readonly from: Box,
    private readonly to: Box,
    private readonly look: string,
  ) {}

  eq(other: LayerMarker): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }

  draw(): HTMLElement {
    const make = (tag: string, attributes: object): SVGElement => {
      const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
      for (const [name, value] of Object.entries(attributes))
        made.setAttribute(name, String(value));
      return made;
    };
    const picture = make('svg', { class: `arrow ${this.look}` });
    picture.append(...shapesOf(this.from, this.to).map((shape) => make(...shape)));
    return picture as unknown as HTMLElement;
  }
}

export const arrows = [
  arrowField,
  layer({
    above: true,
    update: ({ state, startState, viewportChanged }) =>
      viewportChanged || state.field(arrowField) !== startState.field(arrowField),
    markers: (view) =>
      view.state
        .field(arrowField)
        .map(({ from, to, look }) => new ArrowMarker(boxOf(view, from), boxOf(view, to), look)),
  }),
];
