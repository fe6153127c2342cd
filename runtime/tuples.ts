/**
 * Short vectors as objects with fields, for the `tuples` pass. Each stands in for an array wherever
 * it may arrive, only more slowly, so the rest of the runtime tells a vector by `instanceof Array`.
 */
import type { Value } from './values.js';

function standInForArray(prototype: object, fields: string): void {
  Object.setPrototypeOf(prototype, Array.prototype);
  Object.defineProperties(prototype, {
    constructor: { value: Array },
    length: { value: fields.length },
  });
  [...fields].forEach((field, index) =>
    Object.defineProperty(prototype, index, {
      get(this: Record<string, Value>): Value {
        return this[field];
      },
      set(this: Record<string, Value>, value: Value): void {
        this[field] = value;
      },
    }),
  );
}

export class Tuple1 {
  static {
    standInForArray(this.prototype, 'a');
  }

  constructor(public a: Value) {}

  elements(): Value[] {
    return [this.a];
  }
}

export class Tuple2 {
  static {
    standInForArray(this.prototype, 'ab');
  }

  constructor(
    public a: Value,
    public b: Value,
  ) {}

  elements(): Value[] {
    return [this.a, this.b];
  }
}

export class Tuple3 {
  static {
    standInForArray(this.prototype, 'abc');
  }

  constructor(
    public a: Value,
    public b: Value,
    public c: Value,
  ) {}

  elements(): Value[] {
    return [this.a, this.b, this.c];
  }
}

export class Tuple4 {
  static {
    standInForArray(this.prototype, 'abcd');
  }

  constructor(
    public a: Value,
    public b: Value,
    public c: Value,
    public d: Value,
  ) {}

  elements(): Value[] {
    return [this.a, this.b, this.c, this.d];
  }
}

export class Tuple5 {
  static {
    standInForArray(this.prototype, 'abcde');
  }

  constructor(
    public a: Value,
    public b: Value,
    public c: Value,
    public d: Value,
    public e: Value,
  ) {}

  elements(): Value[] {
    return [this.a, this.b, this.c, this.d, this.e];
  }
}

export class Tuple6 {
  static {
    standInForArray(this.prototype, 'abcdef');
  }

  constructor(
    public a: Value,
    public b: Value,
    public c: Value,
    public d: Value,
    public e: Value,
    public f: Value,
  ) {}

  elements(): Value[] {
    return [this.a, this.b, this.c, this.d, this.e, this.f];
  }
}
