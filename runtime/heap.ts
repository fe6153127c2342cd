/** Tells a runaway recursion that memory is running out while there is still room to report it. */
export function isHeapNearlyFull(): boolean {
  if (typeof process !== 'object') return false;
  const heap = process.getBuiltinModule?.('v8')?.getHeapStatistics();
  return heap !== undefined && heap.used_heap_size > 0.75 * heap.heap_size_limit;
}
