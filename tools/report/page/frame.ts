/** What the frames of the report and the playground have in common: tabs, and light and dark. */

/** Opens a tab on a click, and its neighbours on the arrow keys. */
export function listenToTabs(tabs: readonly HTMLElement[], open: (place: number) => void): void {
  tabs.forEach((tab, place) => {
    tab.addEventListener('click', () => open(place));
    tab.addEventListener('keydown', ({ key }) => {
      const step = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[key];
      if (step === undefined) return;
      open((place + step) % tabs.length);
      tabs[(place + step) % tabs.length].focus();
    });
  });
}

export function markTab(tabs: readonly HTMLElement[], open: number): void {
  tabs.forEach((tab, place) => {
    Object.assign(tab, { ariaSelected: place === open, tabIndex: place === open ? 0 : -1 });
  });
}

/** Gives the scheme that it has turned to. */
export function flipColours(): string {
  const { style } = document.documentElement;
  const preferred = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  return (style.colorScheme = (style.colorScheme || preferred) === 'dark' ? 'light' : 'dark');
}
