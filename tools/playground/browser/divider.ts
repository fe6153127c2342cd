/** The handle between the editor and the views, for a pointer or the arrow keys. */

export function makeDivider(handle: HTMLElement): void {
  const frame = handle.parentElement as HTMLElement;
  const moveTo = (percent: number): void => {
    const share = Math.min(Math.max(percent, 25), 75);
    handle.ariaValueNow = String(Math.round(share));
    frame.style.setProperty('--editor-share', `${share}%`);
  };
  handle.addEventListener('pointerdown', (event) => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  });
  handle.addEventListener('pointermove', ({ pointerId, clientX }) => {
    if (handle.hasPointerCapture(pointerId)) moveTo((100 * clientX) / frame.clientWidth);
  });
  handle.addEventListener('keydown', ({ key }) => {
    const step = { ArrowLeft: -5, ArrowRight: 5 }[key];
    if (step !== undefined) moveTo(Number(handle.ariaValueNow) + step);
  });
}
