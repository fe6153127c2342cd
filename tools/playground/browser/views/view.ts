/** A view of what the compiler made. It is told of changes only while it can be seen. */
import type { Span } from '../../../report/page/data.js';
import { type Child, element } from '../../../report/page/elements.js';
import type { Findings } from '../../protocol.js';

export interface View {
  readonly title: string;
  readonly panel: HTMLElement;
  show(findings: Findings): void;
  /** Marks what comes from this part of the source, and brings it into sight. */
  highlight(span: Span | undefined): void;
}

/** Says that the reader has chosen, in a view, something that comes from this offset. */
export type Choose = (offset: number, view: View) => void;

export function panelOf(
  title: string,
  controls: readonly Child[],
  content: HTMLElement,
): HTMLElement {
  const panel = element('div', 'view', element('div', 'toolbar', ...controls), content);
  return Object.assign(panel, { role: 'tabpanel', ariaLabel: title });
}

export function isWithin(offset: number, span: Span | undefined): boolean {
  return span !== undefined && span.start <= offset && offset < span.end;
}
