/**
 * The abstract heap: the constraints behind the flow language in which the table of primitives says
 * where values go. An object is its allocation site. A set that is remembered for later uses is
 * defined under no conditions, since those uses have conditions of their own.
 */
import {
  Pair,
  remember,
  Type,
  typeOfValue,
  type Field,
  type Flow,
  type Shape,
  type Value,
} from '../../../compiler/pass-api.js';
import { Sets } from './sets.js';
import type { TokenSet } from './solver.js';
import type { Token } from './tokens.js';

const containers = Type.pair | Type.vector;
const atomsInData =
  Type.number | Type.boolean | Type.null | Type.symbol | Type.char | Type.string | Type.bytevector;

interface Site {
  readonly objects: TokenSet;
  readonly fields: ReadonlyMap<Field, TokenSet>;
}

type Parts = Record<'car' | 'cdr' | 'element', Type>;

export abstract class Heap extends Sets implements Flow<TokenSet> {
  /** What code outside the program may hold, and what error objects may, once anything asks. */
  escaped: TokenSet | undefined;
  faults: TokenSet | undefined;
  private readonly loads = new Map<Field, Map<TokenSet, TokenSet>>();
  private readonly tailSets = new Map<TokenSet, TokenSet>();
  private readonly sharedSites = new Map<string, Site>();
  private readonly literalParts = new Map<Value, Parts>();
  private readonly suspects: TokenSet[] = [];
  private readonly suspectConditions: (readonly number[] | undefined)[] = [];

  /** Calls, from outside the program, with `args` and then any number of `more`. */
  protected abstract callFromOutside(
    token: Token,
    args: readonly TokenSet[],
    more: TokenSet | undefined,
    result: TokenSet,
  ): void;

  data(type: Type): TokenSet {
    const inside = this.union(this.atoms(atomsInData));
    const pairs = this.allocate(Type.pair, { car: inside, cdr: inside });
    const vectors = this.allocate(Type.vector, { element: inside });
    this.include(pairs, inside);
    this.include(vectors, inside);
    const outside = [
      ...(type & Type.pair ? [pairs] : []),
      ...(type & Type.vector ? [vectors] : []),
    ];
    return this.union(this.atoms(type & ~containers), ...outside);
  }

  /** Literals may share parts, so all their pairs are one object, and so are all their vectors. */
  literal(value: Value | undefined): TokenSet {
    const type = typeOfValue(value);
    if (!(type & containers)) return this.atom(value);
    const pairs = this.sharedSite('literal pairs', Type.pair, ['car', 'cdr']);
    const vectors = this.sharedSite('literal vectors', Type.vector, ['element']);
    const parts = remember(this.literalParts, value as Value, () => partsOf(value as Value));
    for (const [name, field] of [...pairs.fields, ...vectors.fields]) {
      const held = parts[name as keyof Parts];
      this.addTypes(held & ~containers, field);
      if (held & Type.pair) this.include(pairs.objects, field);
      if (held & Type.vector) this.include(vectors.objects, field);
    }
    return (type === Type.pair ? pairs : vectors).objects;
  }

  allocate(type: Type, contents: Readonly<Record<Field, TokenSet>>, shape?: Shape): TokenSet {
    const names = Object.keys(contents);
    const isMerged = this.abstraction.mergesSites && type !== Type.box && type !== Type.values;
    const { objects, fields } = isMerged
      ? this.sharedSite(shape ?? names.join(' '), type, names, shape)
      : this.newSite(type, names, shape);
    for (const [name, field] of fields) this.include(contents[name], field);
    return objects;
  }

  load(objects: TokenSet, field: Field): TokenSet {
    const loaded = remember(this.loads, field, () => new Map<TokenSet, TokenSet>());
    return remember(loaded, objects, () => this.gatherField(objects, field, this.solver.newSet()));
  }

  store(objects: TokenSet, field: Field, values: TokenSet): void {
    const stored = this.loosen(values);
    const { solver, tokens } = this;
    const partOf = (number: number): TokenSet | undefined => this.fieldOf(tokens[number], field);
    const { trace } = this.abstraction;
    solver.scatter(objects, field, partOf, stored);
    if (trace === undefined) return;
    solver.forEachToken(objects, (number) => {
      const part = partOf(number);
      if (part !== undefined) trace(stored, part);
    });
  }

  fieldOf(token: Token, field: Field): TokenSet | undefined {
    if (token.kind === 'unknown') return this.escaped;
    return token.kind === 'object' ? token.fields.get(field) : undefined;
  }

  list(items: TokenSet, tail = this.atoms(Type.null)): TokenSet {
    const lists = this.union(tail);
    this.include(this.allocate(Type.pair, { car: items, cdr: lists }), lists);
    return lists;
  }

  tails(lists: TokenSet): TokenSet {
    return remember(this.tailSets, lists, () => {
      const result = this.solver.under(undefined, () => this.union(lists));
      return this.gatherField(result, 'cdr', result);
    });
  }

  items(lists: TokenSet): TokenSet {
    return this.load(this.tails(lists), 'car');
  }

  /** Notes values that a fault may put in an error object. Most programs never take them out. */
  suspect(values: TokenSet): void {
    if (this.faults !== undefined) return this.include(values, this.faults);
    this.suspects.push(values);
    this.suspectConditions.push(this.solver.conditions);
  }

  faultValues(): TokenSet {
    if (this.faults !== undefined) return this.faults;
    const faults = (this.faults = this.solver.newSet());
    this.suspects.forEach((values, i) =>
      this.solver.under(this.suspectConditions[i], () => this.include(values, faults)),
    );
    this.solver.under(undefined, () => {
      this.include(this.data(Type.any & ~Type.procedure), faults);
      this.include(this.list(faults), faults);
      this.forEach(faults, (token) => {
        if (token.kind === 'unknown') this.include(this.unknown(), faults);
        if (token.kind === 'object') token.fields.forEach((part) => this.include(part, faults));
      });
    });
    return faults;
  }

  escape(values: TokenSet): void {
    this.include(values, this.unknown());
  }

  unknown(): TokenSet {
    if (this.escaped !== undefined) return this.escaped;
    const escaped = (this.escaped = this.solver.newSet());
    this.solver.under(undefined, () => {
      this.include(this.newToken({ kind: 'unknown' }, Type.none), escaped);
      this.addTypes(Type.any, escaped);
      this.forEach(escaped, (token) => {
        if (token.kind !== 'object') return this.callFromOutside(token, [], escaped, escaped);
        for (const part of token.fields.values()) {
          this.include(part, escaped);
          this.include(escaped, part);
        }
      });
    });
    return escaped;
  }

  callBack(procedures: TokenSet, args: readonly TokenSet[]): void {
    const ignored = this.solver.newSet();
    this.forEach(procedures, (token) => this.callFromOutside(token, args, undefined, ignored));
  }

  private newSite(type: Type, names: readonly Field[], shape?: Shape): Site {
    const fields = new Map<Field, TokenSet>();
    for (const name of names) fields.set(name, this.solver.newSet());
    return { fields, objects: this.newToken({ kind: 'object', type, shape, fields }, type) };
  }

  private sharedSite(key: string, type: Type, names: readonly Field[], shape?: Shape): Site {
    return remember(this.sharedSites, key, () => this.newSite(type, names, shape));
  }

  private gatherField(objects: TokenSet, field: Field, target: TokenSet): TokenSet {
    const { solver, tokens } = this;
    const partOf = (number: number): TokenSet | undefined => this.fieldOf(tokens[number], field);
    const { trace } = this.abstraction;
    solver.under(undefined, () => solver.gather(objects, field, partOf, target));
    if (trace === undefined) return target;
    solver.forEachToken(objects, (number) => {
      const part = partOf(number);
      if (part !== undefined) trace(part, target);
    });
    return target;
  }
}

/** The types in each field, anywhere within a literal. */
function partsOf(literal: Value): Parts {
  const parts = { car: 0, cdr: 0, element: 0 };
  const within = new Set([literal]);
  const hold = (field: keyof Parts, part: Value): void => {
    const type = typeOfValue(part);
    parts[field] |= type;
    if (type & containers) within.add(part);
  };
  for (const value of within) {
    if (value instanceof Pair) {
      hold('car', value.car);
      hold('cdr', value.cdr);
    } else if (Array.isArray(value)) {
      for (const element of value) hold('element', element);
    }
  }
  return parts;
}
