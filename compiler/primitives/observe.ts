/** Runs a primitive's flow rule on no values at all, just to see what it does to the heap. */
import type { Field, Flow } from './flow.js';
import type { Primitive } from './primitive.js';

export interface HeapUse {
  /** It makes objects that hold other values. */
  readonly allocates: boolean;
  /** It hands values to code that may do anything. */
  readonly escapes: boolean;
  /** `operand` is the one that it stores into, unless the object is found some other way. */
  readonly stores: readonly { readonly field: Field; readonly operand: number | undefined }[];
}

export function observeFlow({ flow, parameters }: Primitive): HeapUse {
  const use = { allocates: false, escapes: false, stores: [] as HeapUse['stores'][number][] };
  const other = -1;
  const some = (): number => other;
  const allocate = (): number => {
    use.allocates = true;
    return other;
  };
  const observer: Flow<number> = {
    ...{ atoms: some, data: some, load: some, union: some, restrict: some, tails: some },
    ...{ items: some, faultValues: some, unknown: some, callBack: some, allocate, list: allocate },
    store: (object, field) =>
      use.stores.push({ field, operand: object === other ? undefined : object }),
    escape: () => (use.escapes = true),
  };
  flow?.(observer, ...parameters.keys(), other, other);
  return use;
}
