/** A program that calls JavaScript goes on while it has a timer set, or waits for a promise. */

type Callback = (...args: unknown[]) => unknown;

const pollMilliseconds = 4;

/** Starts to count such work. Gives a function that calls back once there is none. */
export function watchPendingWork(): (onIdle: () => void) => void {
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  const { then } = Promise.prototype;
  const timers = new Set<unknown>();
  let reactions = 0;

  const counting =
    (set: (callback: Callback, delay?: number) => unknown, repeats: boolean) =>
    (callback: Callback, delay?: number, ...args: unknown[]): unknown => {
      const timer = set(() => {
        if (!repeats) timers.delete(timer);
        callback(...args);
      }, delay);
      timers.add(timer);
      return timer;
    };
  const clear = (timer: number): void => {
    timers.delete(timer);
    clearTimeout(timer);
  };
  Object.assign(globalThis, {
    setTimeout: counting(setTimeout, false),
    setInterval: counting(setInterval, true),
    clearTimeout: clear,
    clearInterval: clear,
  });
  Object.assign(Promise.prototype, {
    then(this: Promise<unknown>, ...handlers: Parameters<typeof then>) {
      const settle = (): number => reactions--;
      reactions++;
      then.call(this, settle, settle);
      return then.apply(this, handlers);
    },
  });

  return function whenIdle(onIdle) {
    const isIdle = (): boolean => timers.size === 0 && reactions === 0;
    if (isIdle()) return onIdle();
    const poll = setInterval(() => {
      if (!isIdle()) return;
      clearTimeout(poll);
      onIdle();
    }, pollMilliseconds);
  };
}
