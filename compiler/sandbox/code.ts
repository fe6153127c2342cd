/** What the sandbox's machine runs, and the procedures that it makes. */
import type { Value } from '../../runtime/values.js';
import type { At } from '../expander/build.js';
import { Weightless } from './weights.js';

/** The values of one scope's variables, after the scope around it. */
export type Locals = [outer: Locals | null, ...values: (Value | undefined)[]];

export type Code = Direct | Branch | Sequel | Declaration | Call;

/** It calls no procedure and nests only a little, so it is computed on JavaScript's stack. */
export class Direct extends Weightless {
  readonly kind = 'direct';

  constructor(
    readonly value: (locals: Locals) => Value,
    readonly steps = 1,
    readonly height = 0,
  ) {
    super();
  }
}

export class Branch extends Weightless {
  readonly kind = 'branch';

  constructor(
    readonly first: Code,
    readonly consequent: Code,
    readonly alternative: Code,
  ) {
    super();
  }
}

/** Runs `first` and then `next`. If it is a `binding`, that has the value in a scope of its own. */
export class Sequel extends Weightless {
  constructor(
    readonly kind: 'sequence' | 'binding',
    readonly first: Code,
    readonly next: Code,
  ) {
    super();
  }
}

/** Opens a scope whose variables have no values yet. */
export class Declaration extends Weightless {
  readonly kind = 'declaration';

  constructor(
    readonly count: number,
    readonly body: Code,
  ) {
    super();
  }
}

export class Call extends Weightless {
  readonly kind = 'call';

  constructor(
    /** The operator, and then the operands. */
    readonly parts: readonly Code[],
    readonly at: At,
  ) {
    super();
  }
}

export interface Clause {
  readonly required: number;
  readonly hasRest: boolean;
  readonly body: Code;
}

export class Lambda extends Weightless {
  constructor(
    readonly name: string,
    readonly clauses: readonly Clause[],
  ) {
    super();
  }
}

/** The runtime takes whatever has a `lambda` for a procedure. */
export class Closure {
  constructor(
    readonly lambda: Lambda,
    readonly locals: Locals,
  ) {}
}

/** A primitive. One that has no `run` calls a procedure, and the machine knows it by its name. */
export class Builtin extends Weightless {
  readonly lambda = true;

  constructor(
    readonly name: string,
    readonly run?: (operands: Value[]) => Value,
  ) {
    super();
  }
}

export function asValue(procedure: { readonly lambda: unknown }): Value {
  return procedure as unknown as Value;
}

/** A top-level variable. Its definition is run when it is first needed. */
export class Cell {
  value: Value | undefined = undefined;
}
