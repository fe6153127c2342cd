/** Packs the report's frame, script, data and Graphviz into one HTML file. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { htmlPage, markup, Markup } from './markup.js';
import type { PageData } from './page/data.js';

/** Base 64 holds nothing that could end the element. */
function packed(id: string, content: string | Buffer): Markup {
  // Of a large program's data, the default level takes three times as long to save a fifth.
  const level = content.length > 4e6 ? 2 : undefined;
  return markup`<script type="application/gzip" id="${id}">${gzipSync(content, { level }).toString('base64')}</script>`;
}

const tabs = { source: 'Source', graphs: 'Graphs', ir: 'IR by pass', times: 'Time' };

export function reportPage(filename: string, flags: string, data: PageData): string {
  const graphviz = readFileSync(new URL(import.meta.resolve('@viz-js/viz')));
  const script = readFileSync(new URL('script.generated.js', import.meta.url), 'utf8');
  const buttons = Object.entries(tabs).map(
    ([id, title]) =>
      markup`<button role="tab" id="${id}-tab" aria-controls="${id}">${title}</button>`,
  );
  const panels = Object.keys(tabs).map(
    (id) =>
      markup`<section role="tabpanel" id="${id}" aria-labelledby="${id}-tab" hidden></section>`,
  );
  const body = markup`<header>
<h1>${filename} <span class="quiet">${flags}</span></h1>
<nav role="tablist" aria-label="Views">${buttons}</nav>
<button id="theme">Light / dark</button>
</header>
<main>${panels}<noscript>This page needs JavaScript.</noscript></main>
${packed('data', JSON.stringify(data))}
${packed('graphviz', graphviz)}
<script type="module">${new Markup(script)}</script>`;
  return htmlPage(`${filename}: what schemec did`, ['parts', 'report', 'report-code'], body);
}
