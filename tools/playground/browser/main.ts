/** Starts the playground from a link, the stored draft or the tour, and keeps the first two current. */
import './styles/index.css';
import { byId, element } from '../../report/page/elements.js';
import { flipColours } from '../../report/page/frame.js';
import { makeDivider } from './divider.js';
import { type Draft, draftFrom, draftInFragment, fragmentOf, recall, store } from './draft.js';
import { examples, tour } from './examples.js';
import { Playground } from './playground.js';
import { Latest, pause } from './remote.js';

const linkMilliseconds = 400;

function notify(text: string): void {
  byId('notice').textContent = text;
}

async function linkedDraft(): Promise<Draft | undefined> {
  if (location.hash === '') return undefined;
  return draftInFragment(location.hash).catch((error: Error) => {
    notify(`This link cannot be opened: ${error.message}.`);
    return undefined;
  });
}

const linking = new Latest((error) => notify(`No link can be made: ${error}`));

/** The link is made a little later, and must not meanwhile win over the stored draft on a reload. */
function keep(): void {
  store('draft', playground.draft);
  if (location.hash !== '') history.replaceState(null, '', location.pathname + location.search);
  linking.start(async (signal) => {
    await pause(linkMilliseconds, signal);
    await updateLink(signal);
  });
}

async function updateLink(signal: AbortSignal): Promise<void> {
  const fragment = await fragmentOf(playground.draft);
  if (!signal.aborted) history.replaceState(null, '', fragment);
}

document.documentElement.style.colorScheme = recall('colours', String) ?? '';
const linked = await linkedDraft();
/** Looking through someone's link does not replace one's own draft. Changing the program does. */
let isVisiting = linked !== undefined;
const playground = new Playground(linked ?? recall('draft', draftFrom) ?? tour, (isEdit) => {
  if (isEdit) {
    isVisiting = false;
    picker.selectedIndex = 0;
    notify('');
  }
  if (!isVisiting) keep();
});

const picker = byId('examples') as HTMLSelectElement;
picker.append(Object.assign(new Option('Examples…'), { hidden: true }));
for (const [label, group] of Object.entries(examples)) {
  const options = Object.keys(group).map((title) => new Option(title));
  picker.append(Object.assign(element('optgroup', '', ...options), { label }));
}
picker.addEventListener('change', () => {
  playground.load(Object.assign({}, ...Object.values(examples))[picker.value]);
  isVisiting = false;
  keep();
});

addEventListener('hashchange', async () => {
  linking.stop();
  notify('');
  const draft = await linkedDraft();
  if (draft === undefined) return;
  isVisiting = true;
  picker.selectedIndex = 0;
  playground.load(draft);
});

byId('share').addEventListener('click', () =>
  linking.start(async (signal) => {
    await updateLink(signal);
    try {
      await navigator.clipboard.writeText(location.href);
      byId('share').textContent = 'Copied';
      setTimeout(() => (byId('share').textContent = 'Copy link'), 1500);
    } catch {
      notify('The link is in the address bar.');
    }
  }),
);

byId('run').addEventListener('click', () => playground.runner.run(playground.draft));
addEventListener('keydown', (event) => {
  const target = (event.ctrlKey || event.metaKey) && { Enter: 'run', '.': 'stop' }[event.key];
  if (!target) return;
  event.preventDefault();
  byId(target).click();
});
byId('theme').addEventListener('click', () => store('colours', flipColours()));
makeDivider(byId('divider'));
