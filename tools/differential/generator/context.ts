/**
 * Where in a program the generator stands: what is in scope, and how much it may still write.
 * Productions, which each know one construct, ask a context for their parts.
 */
import type { Form } from '../form.js';
import type { Random } from '../random.js';
import { assignedPrefix, inOrder } from './evaluation-order.js';
import { fits, holdsProcedures, type Type } from './types.js';

/** A variable, or a path into one, such as `(car x)`. */
export interface Place {
  readonly form: Form;
  readonly type: Type;
  /** How to assign it; this lacks the last operand, the value. */
  readonly store?: readonly Form[];
  /** Its value can change. */
  readonly changes?: boolean;
  /** Reading it may raise an error. */
  readonly risky?: boolean;
}

/** A test of a place, kept so that later code can ask the same or a related question. */
export interface Question {
  readonly subject: Place;
  readonly test: Form;
}

export interface Scope {
  readonly places: readonly Place[];
  readonly questions: readonly Question[];
  /** Continuations whose extent the code is surely within. */
  readonly escapes: readonly Place[];
  /** Variables in which a continuation for an integer may be saved, to be re-entered later. */
  readonly marks: readonly string[];
  /** A handler answers `raise-continuable`. */
  readonly handled: boolean;
  /** The code must return, and only once: no errors, jumps or calls. */
  readonly safe: boolean;
}

export interface Production<Request> {
  readonly weight: number;
  /** Gives `undefined` where it does not apply. */
  make(context: Context, request: Request): Form | undefined;
}

/** What one program is made of. */
export interface Palette {
  readonly types: readonly Type[];
  readonly expressions: readonly Production<Type>[];
  readonly statements: readonly Production<void>[];
  /** The smallest way to make a value. */
  readonly leaf: (context: Context, type: Type) => Form;
  /** Whether the program calls JavaScript. */
  readonly crosses: boolean;
  /** The share of integers that lie at the edge of a representation. */
  readonly edginess: number;
  readonly freshName: (prefix: string) => string;
}

export const emptyScope: Scope = {
  places: [],
  questions: [],
  escapes: [],
  marks: [],
  handled: false,
  safe: false,
};

const attempts = 12;

export class Context {
  constructor(
    readonly random: Random,
    readonly palette: Palette,
    readonly scope: Scope,
    readonly size: number,
  ) {}

  /** A `share` of 0 gives a variable or a constant. */
  expression(type: Type, share = 1): Form {
    const inner = this.sized(this.size * share - 1);
    const made = inner.size > 0 ? inner.produce(this.palette.expressions, type) : undefined;
    return made ?? this.palette.leaf(inner, type);
  }

  statement(share = 1): Form {
    const inner = this.sized(Math.max(0, this.size * share - 1));
    return inner.produce(this.palette.statements, undefined) ?? ['newline'];
  }

  /** Perhaps a statement or two, and then an expression. */
  body(type: Type, share = 1): Form[] {
    const count = this.size * share < 2 ? 0 : this.random.pick([0, 0, 1, 1, 2]);
    const part = share / (count + 1);
    return [
      ...Array.from({ length: count }, () => this.statement(part)),
      this.expression(type, part),
    ];
  }

  call(...operands: Form[]): Form {
    return this.ordered(operands, (forms) => forms);
  }

  ordered(operands: readonly Form[], build: (operands: readonly Form[]) => Form): Form {
    return inOrder(operands, () => this.name('t'), build);
  }

  /** Keeps the optimizer from knowing the value, or it would fold most of a program away. */
  obscure(form: Form): Form {
    return [this.random.pick(['hide', 'blur']), form];
  }

  name(prefix = 'x'): string {
    return this.palette.freshName(prefix);
  }

  someType(): Type {
    return this.random.pick(this.palette.types);
  }

  place(accepts: (place: Place) => boolean): Place | undefined {
    return this.random.pickRecent(this.scope.places.filter(accepts));
  }

  placeOf(type: Type): Place | undefined {
    return this.place((place) => fits(place.type, type));
  }

  /** A list that is assigned as it is walked could double each time, so no list is assigned. */
  variable(type: Type, assignedChance = 0): Place {
    if (type.kind === 'list' || !this.random.chance(assignedChance)) {
      return { form: this.name(type.kind === 'procedure' ? 'f' : 'x'), type };
    }
    const form = this.name(assignedPrefix);
    return { form, type, store: ['set!', form], changes: true };
  }

  binding(...places: Place[]): Context {
    return this.with({ places: [...this.scope.places, ...places.flatMap(withParts)] });
  }

  with(changes: Partial<Scope>): Context {
    return new Context(this.random, this.palette, { ...this.scope, ...changes }, this.size);
  }

  sized(size: number): Context {
    return new Context(this.random, this.palette, this.scope, size);
  }

  /** For the body of a procedure that may be called anywhere, and at any later time. */
  delayed(): Context {
    return this.with({ escapes: [], handled: false, safe: false });
  }

  safe(): Context {
    const places = this.scope.places.filter(({ risky }) => !risky);
    return this.with({ ...emptyScope, places, safe: true });
  }

  /** For a procedure that is stored by assignment: if it could call others, it could call itself. */
  withoutProcedures(): Context {
    const places = this.scope.places.filter(({ type }) => !holdsProcedures(type));
    return this.with({ places });
  }

  private produce<Request>(
    from: readonly Production<Request>[],
    request: Request,
  ): Form | undefined {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const made = this.random.pickWeighted(from, ({ weight }) => weight).make(this, request);
      if (made !== undefined) return made;
    }
    return undefined;
  }
}

export function partsOf({ form, type }: Place): Place[] {
  if (type.kind !== 'container') return [];
  return type.parts.map((part) => ({
    form: part.load(form),
    type: part.type,
    store: part.store(form),
    changes: true,
  }));
}

export function withParts(place: Place): Place[] {
  return [...partsOf(place).flatMap(withParts), place];
}
