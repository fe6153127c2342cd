/** Fits the stack budget to the stack that there is, which is smaller in a browser's Worker. */

/** In words, as are all sizes here. */
const probeStep = 4000;

/** For the runtime's calls, uncharged spreads, and the engine to compile at the deepest point. */
const runtimeReserve = 10_000;

/** The rest is for JavaScript that Scheme calls, and for engines whose frames are larger. */
const usableShare = 0.6;

/** How much stack is left, or a little less. It looks no further than `enough`. */
export function freeStack(enough: number): number {
  const padding = new Array<undefined>(probeStep);
  let found = -probeStep;
  const descend = (): void => {
    if ((found += probeStep) < enough) Reflect.apply(descend, undefined, padding);
  };
  try {
    descend();
  } catch {
    // Each engine has its own error for a full stack.
  }
  return found;
}

/** `uncharged` is what the program may use after its fuel has run out. */
export function fitToStack(budget: number, uncharged: number): number {
  const reserve = uncharged + runtimeReserve;
  const usable = (freeStack(reserve + budget / usableShare) - reserve) * usableShare;
  return Math.max(0, Math.min(budget, Math.floor(usable)));
}
