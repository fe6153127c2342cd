/**
 * Recursion without the JavaScript stack, which is too shallow for large programs. A recursive
 * function is written as a generator that says `yield* descend(f(x))` where it would say `f(x)`.
 */
export type Recursion<T> = Generator<Recursion<unknown>, T, unknown>;

export function* descend<T>(step: Recursion<T>): Recursion<T> {
  return (yield step) as T;
}

/** Runs a recursion to its end. An exception passes through the callers, as it would natively. */
export function complete<T>(root: Recursion<T>): T {
  const stack: Recursion<unknown>[] = [root];
  let result: unknown;
  let failed = false;
  while (stack.length > 0) {
    const top = stack[stack.length - 1];
    try {
      const step: IteratorResult<Recursion<unknown>, unknown> = failed
        ? top.throw(result)
        : top.next(result);
      failed = false;
      if (step.done) {
        stack.pop();
        result = step.value;
      } else {
        stack.push(step.value);
      }
    } catch (error) {
      stack.pop();
      result = error;
      failed = true;
    }
  }
  if (failed) throw result;
  return result as T;
}
