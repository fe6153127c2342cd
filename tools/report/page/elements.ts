/** Makes and finds elements. Text only ever enters the page as text nodes. */

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className !== '') made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, onClick: () => void, ...children: Child[]): HTMLElement {
  const made = element('button', className, ...children);
  made.addEventListener('click', onClick);
  return made;
}

export function choice(options: readonly string[], onChange: () => void): HTMLSelectElement {
  const select = element('select');
  for (const option of options) select.append(element('option', '', option));
  select.addEventListener('change', onChange);
  return select;
}

export function checkbox(onChange: () => void): HTMLInputElement {
  const box = element('input');
  box.type = 'checkbox';
  box.addEventListener('change', onChange);
  return box;
}

export function pane(title: string, aside: Child, content: HTMLElement): HTMLElement {
  content.ariaLabel = title;
  const heading = element(
    'div',
    'heading',
    element('h2', '', title),
    element('span', 'quiet', aside),
  );
  return element('div', 'pane', heading, content);
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

/** The content of a script element that holds gzip in base 64. */
export async function unpack(id: string): Promise<string> {
  const { body } = await fetch(`data:application/gzip;base64,${byId(id).textContent}`);
  return new Response(body?.pipeThrough(new DecompressionStream('gzip'))).text();
}
