/** Tables for as many keys as memory holds, which V8's own collections are not. */

/** A `Map` refuses more than 2^24 keys. */
const largestMap = 2 ** 24;

/** No value is `undefined`. */
export class LargeMap<Key, Item> {
  private readonly filled: Map<Key, Item>[] = [];
  private latest = new Map<Key, Item>();

  constructor(private readonly partSize = largestMap) {}

  get size(): number {
    return this.filled.length * this.partSize + this.latest.size;
  }

  get(key: Key): Item | undefined {
    return this.partFor(key).get(key);
  }

  has(key: Key): boolean {
    return this.partFor(key).has(key);
  }

  set(key: Key, item: Item): void {
    this.partFor(key).set(key, item);
    if (this.latest.size < this.partSize) return;
    this.filled.push(this.latest);
    this.latest = new Map();
  }

  private partFor(key: Key): Map<Key, Item> {
    const { filled } = this;
    for (let i = 0; i < filled.length; i++) if (filled[i].has(key)) return filled[i];
    return this.latest;
  }
}

/** V8 has 2^21 hash codes for objects, and a `WeakMap` all but stops when it has as many keys. */
const largestWeakMap = 2 ** 20;

export interface WeakTable<Key, Item> {
  get(key: Key): Item | undefined;
  /** For a key that has no item yet. */
  add(key: Key, item: Item): void;
}

/** Its subclasses put their fields on the object that they are given. */
class GivenObject {
  constructor(object: object) {
    return object;
  }
}

/**
 * Late keys carry their items themselves, in a private field. The first ones are spared that, since
 * the field changes an object's shape and so slows the code that uses it.
 */
export function makeWeakTable<Key extends object, Item>(): WeakTable<Key, Item> {
  const early = new WeakMap<Key, Item>();
  let count = 0;
  return class Carrier extends GivenObject {
    readonly #item: Item;

    constructor(key: Key, item: Item) {
      super(key);
      this.#item = item;
    }

    static get(key: Key): Item | undefined {
      return count > largestWeakMap && #item in key ? key.#item : early.get(key);
    }

    static add(key: Key, item: Item): void {
      if (++count > largestWeakMap && Object.isExtensible(key)) new Carrier(key, item);
      else early.set(key, item);
    }
  };
}
