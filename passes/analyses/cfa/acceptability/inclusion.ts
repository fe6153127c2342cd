/**
 * What a primitive's flow rule demands of an estimate. The rule is run on claims: values that the
 * estimate already has, together with fresh objects, for which it must have some fitting token.
 */
import {
  isSubtype,
  Pair,
  Type,
  typeOfValue,
  type Field,
  type Flow,
  type Shape,
  type Value,
} from '../../../../compiler/pass-api.js';
import type { Estimate, Values } from '../estimate.js';
import type { Token } from '../tokens.js';

export interface Claim {
  readonly known: readonly Values[];
  /** Each says whether a set has something that stands for these values. */
  readonly fresh: readonly ((target: Values) => boolean)[];
}

export function claimOf(...known: Values[]): Claim {
  return { known, fresh: [] };
}

function freshly(test: (target: Values) => boolean): Claim {
  return { known: [], fresh: [test] };
}

export function tokensOf({ known }: Claim): Token[] {
  return [...new Set(known.flatMap(({ tokens }) => [...tokens]))];
}

export abstract class Inclusion implements Flow<Claim> {
  private readonly proved = new Map<Values, Set<Values>>();

  constructor(protected readonly estimate: Estimate) {}

  abstract callBack(procedures: Claim, args: readonly Claim[]): void;
  /** Rejects the estimate unless `holds`. */
  protected abstract demand(holds: boolean, what: string): void;

  isWithin({ known, fresh }: Claim, target: Values | undefined): boolean {
    if (target === undefined) return false;
    return known.every((part) => this.isSubset(part, target)) && fresh.every((has) => has(target));
  }

  hasType(target: Values, type: Type): boolean {
    return !this.estimate.hasData || isSubtype(type, target.type);
  }

  atoms(type: Type): Claim {
    return freshly((target) => !this.estimate.hasData || isSubtype(type, target.open));
  }

  constant(value: Value | undefined): Claim {
    const type = typeOfValue(value);
    if (type === Type.pair || type === Type.vector) return this.literal(value as Value);
    const isIt = (token: Token): boolean => token.kind === 'constant' && token.value === value;
    return freshly(
      (target) =>
        this.isWithin(this.atoms(type), target) ||
        (this.hasType(target, type) && [...target.tokens].some(isIt)),
    );
  }

  /** Judged one level deep, as nothing bounds what lies within. */
  data(type: Type): Claim {
    const inside = this.atoms(Type.number | Type.symbol | Type.string | Type.list | Type.vector);
    return this.union(
      this.atoms(type),
      ...(type & Type.pair ? [this.allocate(Type.pair, { car: inside, cdr: inside })] : []),
      ...(type & Type.vector ? [this.allocate(Type.vector, { element: inside })] : []),
    );
  }

  allocate(type: Type, fields: Readonly<Record<Field, Claim>>, shape?: Shape): Claim {
    return this.objectWith(type, (token) => token.shape === shape && this.holds(token, fields));
  }

  list(items: Claim, tail = this.atoms(Type.null)): Claim {
    const spine = (token: Token): boolean =>
      this.holds(token, { car: items, cdr: tail }) &&
      (this.estimate.field(token, 'cdr')?.tokens.has(token) ?? false);
    return this.union(tail, this.objectWith(Type.pair, spine));
  }

  load(objects: Claim, field: Field): Claim {
    return { known: this.fieldsOf(objects, field), fresh: [] };
  }

  store(objects: Claim, field: Field, values: Claim): void {
    for (const content of this.fieldsOf(objects, field)) {
      this.demand(this.isWithin(values, content), `a stored value is missing from a ${field}`);
    }
  }

  union(...claims: Claim[]): Claim {
    const known = claims.flatMap((claim) => claim.known);
    return { known, fresh: claims.flatMap((claim) => claim.fresh) };
  }

  restrict({ known }: Claim, type: Type): Claim {
    const fits = (token: Token): boolean => {
      if (token.kind === 'constant') return isSubtype(typeOfValue(token.value), type);
      if (token.kind === 'object') return isSubtype(token.type, type);
      return token.kind === 'unknown' || isSubtype(Type.procedure, type);
    };
    const narrow = (values: Values): Values => ({
      type: values.type & type,
      open: values.open & type,
      tokens: new Set([...values.tokens].filter(fits)),
    });
    return { known: known.map(narrow), fresh: [] };
  }

  tails(lists: Claim): Claim {
    const found = new Set(lists.known);
    const followed = new Set<Token>();
    for (const { tokens } of found) {
      for (const token of tokens) {
        const rest = followed.has(token) ? undefined : this.estimate.field(token, 'cdr');
        followed.add(token);
        if (rest !== undefined) found.add(rest);
      }
    }
    return { known: [...found], fresh: lists.fresh };
  }

  items(lists: Claim): Claim {
    return this.load(this.tails(lists), 'car');
  }

  faultValues(): Claim {
    const { faults } = this.estimate;
    this.demand(faults !== undefined, 'nothing is said of what error objects hold');
    return claimOf(faults as Values);
  }

  escape(values: Claim): void {
    this.demand(this.isWithin(values, this.estimate.escaped), 'a value escapes unnoticed');
  }

  unknown(): Claim {
    const { escaped } = this.estimate;
    this.demand(escaped !== undefined, 'nothing is said of what comes from outside');
    return claimOf(escaped as Values);
  }

  /** Judged by its outermost object. A constant within it is known only by its type. */
  private literal(value: Value): Claim {
    const typed = (part: Value): Claim => this.atoms(typeOfValue(part));
    if (value instanceof Pair) {
      return this.allocate(Type.pair, { car: typed(value.car), cdr: typed(value.cdr) });
    }
    const type = (value as Value[]).reduce<Type>((all, part) => all | typeOfValue(part), 0);
    return this.allocate(Type.vector, { element: this.atoms(type) });
  }

  private objectWith(type: Type, test: (token: Token & { kind: 'object' }) => boolean): Claim {
    return freshly(
      (target) =>
        this.hasType(target, type) &&
        [...target.tokens].some(
          (token) => token.kind === 'object' && token.type === type && test(token),
        ),
    );
  }

  private holds(token: Token, fields: Readonly<Record<Field, Claim>>): boolean {
    return Object.entries(fields).every(([name, content]) =>
      this.isWithin(content, this.estimate.field(token, name)),
    );
  }

  private fieldsOf(objects: Claim, field: Field): Values[] {
    return [
      ...new Set(tokensOf(objects).flatMap((token) => this.estimate.field(token, field) ?? [])),
    ];
  }

  private isSubset(small: Values, large: Values): boolean {
    if (small === large || this.proved.get(small)?.has(large)) return true;
    if (!isSubtype(small.type, large.type) || !isSubtype(small.open, large.open)) return false;
    for (const token of small.tokens) if (!large.tokens.has(token)) return false;
    if (small.tokens.size > 1)
      this.proved.set(small, (this.proved.get(small) ?? new Set()).add(large));
    return true;
  }
}
