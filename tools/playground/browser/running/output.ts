/** The log of what a program prints. The places that errors name are links. */
import { button, type Child, element } from '../../../report/page/elements.js';
import { filename } from '../../protocol.js';
import type { Piece } from './messages.js';

const place = new RegExp(String.raw`(${filename.replace('.', '\\.')}:\d+:\d+)`);

export class Output {
  private waiting: { stream: Piece['stream']; text: string }[] = [];

  constructor(
    private readonly view: HTMLElement,
    private readonly goTo: (line: number, column: number) => void,
  ) {}

  clear(): void {
    this.waiting = [];
    this.view.replaceChildren();
  }

  /** Pieces that come close together enter the page at once. */
  add({ stream, text }: Piece): void {
    const last = this.waiting.at(-1);
    if (last === undefined) setTimeout(() => this.flush(), 30);
    if (last?.stream === stream) last.text += text;
    else this.waiting.push({ stream, text });
  }

  flush(): void {
    const { view } = this;
    const isAtEnd = view.scrollTop + view.clientHeight >= view.scrollHeight - 24;
    for (const { stream, text } of this.waiting.splice(0)) {
      view.append(element('span', stream, ...(stream === 'error' ? this.withLinks(text) : [text])));
    }
    if (isAtEnd) view.scrollTop = view.scrollHeight;
  }

  private withLinks(text: string): Child[] {
    return text.split(place).map((part, i) => {
      if (i % 2 === 0) return part;
      const [, line, column] = part.split(':').map(Number);
      return Object.assign(
        button('link', () => this.goTo(line, column), part),
        { role: 'link' },
      );
    });
  }
}
