/** Drives the playground's page, by the names that a reader sees. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** Starts `schemec playground`. Gives the address that it prints, and `stop`. */
export async function startPlayground(cli, flags = ['--port', '0']) {
  const args = [cli, 'playground', ...flags];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const [address] = await once(createInterface(child.stdout), 'line');
  return { address, stop: () => child.kill() };
}

export class PlaygroundPage {
  constructor(page) {
    page.setDefaultTimeout(60_000);
    this.page = page;
    this.editor = page.getByRole('textbox', { name: 'Scheme source' });
    this.output = page.getByRole('log', { name: 'Output' });
  }

  button(name) {
    return this.page.getByRole('button', { name });
  }

  named(name) {
    return this.page.getByLabel(name, { exact: true });
  }

  /** Waits for the panes to follow. */
  settle() {
    return this.page.locator('#views[aria-busy=false]').waitFor({ state: 'attached' });
  }

  async write(source) {
    await this.editor.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(source);
    await this.settle();
  }

  async text() {
    return (await this.editor.locator('.cm-line').allTextContents()).join('\n');
  }

  /** Runs the program to its end, and gives its output. */
  async run() {
    await this.button('Run').click();
    await this.page.locator('#stop:disabled').waitFor();
    return this.output.textContent();
  }

  async openView(name) {
    await this.page.getByRole('tab', { name, exact: true }).first().click();
    return this.page.getByRole('tabpanel', { name, exact: true });
  }

  /** Moves the pointer to the second character of the last place where a pane has this text. */
  async pointAt(text, pane = this.editor) {
    const line = pane
      .locator('.cm-line, .row', { hasText: new RegExp(text.replace(/\W/g, '\\$&')) })
      .last();
    await line.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await line.evaluate((element, text) => {
      const nodes = element.ownerDocument.createTreeWalker(element, 4);
      let offset = element.textContent.lastIndexOf(text) + 1;
      while (offset >= nodes.nextNode().length) offset -= nodes.currentNode.length;
      const range = element.ownerDocument.createRange();
      range.setStart(nodes.currentNode, offset);
      range.setEnd(nodes.currentNode, offset + 1);
      return range.getBoundingClientRect().toJSON();
    }, text);
    await this.page.mouse.move(x + width / 3, y + height / 2);
  }

  async clickAt(text, pane) {
    await this.pointAt(text, pane);
    await this.page.mouse.down();
    await this.page.mouse.up();
  }
}
