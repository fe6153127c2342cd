/** Starts the report: unpacks its data, and makes each view when its tab is first opened. */
import type { PageData } from './data.js';
import { byId, unpack } from './elements.js';
import { flipColours, listenToTabs, markTab } from './frame.js';
import { GraphView } from './graph-view.js';
import { IrView, showTimes } from './pass-views.js';
import { SourceView } from './source-view.js';

const pageData: PageData = JSON.parse(await unpack('data'));
let sourceView: SourceView | undefined;
let graphView: GraphView | undefined;

const views: Record<string, (panel: HTMLElement) => unknown> = {
  source: (panel) => (sourceView = new SourceView(pageData, panel, () => openTab('graphs'))),
  graphs: (panel) => (graphView = new GraphView(pageData, panel)),
  ir: (panel) => new IrView(pageData, panel),
  times: (panel) => showTimes(pageData, panel),
};
const viewIds = Object.keys(views);
const tabs = viewIds.map((id) => byId(`${id}-tab`));

function openTab(wanted: string): void {
  for (const id of viewIds) byId(id).hidden = id !== wanted;
  markTab(tabs, viewIds.indexOf(wanted));
  if (!byId(wanted).hasChildNodes()) views[wanted](byId(wanted));
  if (wanted === 'graphs') graphView?.follow(sourceView?.chosen);
  byId(`${wanted}-tab`).focus();
}

listenToTabs(tabs, (place) => openTab(viewIds[place]));

document.addEventListener('keydown', ({ key, target, ctrlKey, metaKey, altKey }) => {
  if (ctrlKey || metaKey || altKey || target instanceof HTMLSelectElement) return;
  if (/^[1-4]$/.test(key)) openTab(viewIds[Number(key) - 1]);
});

byId('theme').addEventListener('click', flipColours);

openTab('source');
byId('source-tab').blur();
