/**
 * The abstract heap: what each token stands for, and the constraints behind the flow language in
 * which the table of primitives says where values go. An object is its allocation site.
 */
import {
  Pair,
  remember,
  Type,
  typeOfValue,
  type Field,
  type Flow,
  type Lambda,
  type Shape,
  type Value,
} from '../../compiler/pass-api.js';
import { firstToken, type CubicSolver, type TokenSet } from './cubic-solver.js';

export type Token =
  | { readonly kind: 'lambda'; readonly lambda: Lambda }
  | {
      readonly kind: 'object';
      readonly type: Type;
      readonly shape: Shape | undefined;
      readonly fields: Map<Field, TokenSet>;
    }
  /** Calling it makes the call that captured it return. */
  | { readonly kind: 'continuation'; readonly result: TokenSet }
  /** Any procedure or object from code that the analysis cannot see. */
  | { readonly kind: 'unknown' };

const containers = Type.pair | Type.vector;
const dataTypes =
  Type.number |
  Type.boolean |
  Type.null |
  Type.symbol |
  Type.char |
  Type.string |
  Type.bytevector |
  containers;

export abstract class Heap implements Flow<TokenSet> {
  private readonly tokens: Token[] = [];
  private readonly atomSets = new Map<Type, TokenSet>();
  private readonly loads = new Map<TokenSet, Map<Field, TokenSet>>();
  private readonly tailSets = new Map<TokenSet, TokenSet>();
  private readonly sharedObjects = new Map<string, TokenSet>();
  private readonly objectFields = new Map<TokenSet, Map<Field, TokenSet>>();
  private readonly seenLiterals = new Set<Value>();
  private literals: { pairs: TokenSet; vectors: TokenSet } | undefined;
  private escaped: TokenSet | undefined;
  private faults: TokenSet | undefined;
  private readonly suspects: TokenSet[] = [];

  /** With `mergeSites`, all the objects with the same fields are one, which is much cheaper. */
  constructor(
    readonly solver: CubicSolver,
    private readonly mergeSites: boolean,
  ) {}

  /** Calls, from outside the program, with `args` and then any number of `more`. */
  protected abstract callFromOutside(
    token: Token,
    args: readonly TokenSet[],
    more: TokenSet | undefined,
    result: TokenSet,
  ): void;

  token(number: number): Token {
    return this.tokens[number - firstToken];
  }

  /** A set that holds just a new token. A token's type always travels with it. */
  newToken(token: Token, type: Type): TokenSet {
    const set = this.solver.newSet();
    this.solver.addToken(firstToken + this.tokens.push(token) - 1, set);
    this.solver.addTypes(type, set);
    return set;
  }

  forEach(set: TokenSet, then: (token: Token) => void): void {
    this.solver.forEachToken(set, (number) => then(this.token(number)));
  }

  atoms(type: Type): TokenSet {
    return remember(this.atomSets, type, () => {
      const set = this.solver.newSet();
      this.solver.addTypes(type, set);
      return set;
    });
  }

  data(type: Type): TokenSet {
    const inside = this.union(this.atoms(dataTypes & ~containers));
    const pairs = this.allocate(Type.pair, { car: inside, cdr: inside });
    const vectors = this.allocate(Type.vector, { element: inside });
    this.solver.subset(pairs, inside);
    this.solver.subset(vectors, inside);
    const outside = [
      ...(type & Type.pair ? [pairs] : []),
      ...(type & Type.vector ? [vectors] : []),
    ];
    return this.union(this.atoms(type & ~containers), ...outside);
  }

  /** Literals may share parts, so all their pairs are one object, and so are all their vectors. */
  literal(value: Value | undefined): TokenSet {
    const type = typeOfValue(value);
    if (!(type & containers)) return this.atoms(type);
    const nothing = this.atoms(Type.none);
    const { pairs, vectors } = (this.literals ??= {
      pairs: this.allocate(Type.pair, { car: nothing, cdr: nothing }),
      vectors: this.allocate(Type.vector, { element: nothing }),
    });
    const setOf = (kind: Type): TokenSet =>
      kind === Type.pair ? pairs : kind === Type.vector ? vectors : this.atoms(kind);
    const pending = [value as Value];
    const hold = (owner: TokenSet, field: Field, part: Value): void => {
      this.solver.subset(
        setOf(typeOfValue(part)),
        this.objectFields.get(owner)?.get(field) as TokenSet,
      );
      if (typeOfValue(part) & containers) pending.push(part);
    };
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (this.seenLiterals.has(next)) continue;
      this.seenLiterals.add(next);
      if (next instanceof Pair) {
        hold(pairs, 'car', next.car);
        hold(pairs, 'cdr', next.cdr);
      } else if (Array.isArray(next)) {
        for (const element of next) hold(vectors, 'element', element);
      }
    }
    return setOf(type);
  }

  allocate(type: Type, contents: Readonly<Record<Field, TokenSet>>, shape?: Shape): TokenSet {
    const names = Object.keys(contents);
    const make = (): TokenSet => {
      const fields = new Map(names.map((name) => [name, this.solver.newSet()]));
      const object = this.newToken({ kind: 'object', type, shape, fields }, type);
      this.objectFields.set(object, fields);
      return object;
    };
    const isMerged = this.mergeSites && type !== Type.box && type !== Type.values;
    const object = isMerged ? remember(this.sharedObjects, shape ?? names.join(' '), make) : make();
    for (const [name, field] of this.objectFields.get(object) ?? [])
      this.solver.subset(contents[name], field);
    return object;
  }

  load(objects: TokenSet, field: Field): TokenSet {
    const loaded = remember(this.loads, objects, () => new Map<Field, TokenSet>());
    return remember(loaded, field, () => {
      const result = this.solver.newSet();
      this.forEachField(objects, field, (content) => this.solver.subset(content, result));
      return result;
    });
  }

  store(objects: TokenSet, field: Field, values: TokenSet): void {
    this.forEachField(objects, field, (content) => this.solver.subset(values, content));
  }

  fieldOf(token: Token, field: Field): TokenSet | undefined {
    if (token.kind === 'unknown') return this.unknown();
    return token.kind === 'object' ? token.fields.get(field) : undefined;
  }

  union(...sets: TokenSet[]): TokenSet {
    const result = this.solver.newSet();
    for (const set of sets) this.solver.subset(set, result);
    return result;
  }

  restrict(values: TokenSet, type: Type): TokenSet {
    const result = this.solver.newSet();
    this.solver.forEachType(values, (types) => this.solver.addTypes(types & type, result));
    this.solver.forEachToken(values, (number) => {
      const token = this.token(number);
      const own =
        token.kind === 'object' ? token.type : token.kind === 'unknown' ? Type.any : Type.procedure;
      if (own & type) this.solver.addToken(number, result);
    });
    return result;
  }

  list(items: TokenSet, tail = this.atoms(Type.null)): TokenSet {
    const lists = this.union(tail);
    this.solver.subset(this.allocate(Type.pair, { car: items, cdr: lists }), lists);
    return lists;
  }

  tails(lists: TokenSet): TokenSet {
    return remember(this.tailSets, lists, () => {
      const result = this.union(lists);
      this.forEachField(result, 'cdr', (content) => this.solver.subset(content, result));
      return result;
    });
  }

  items(lists: TokenSet): TokenSet {
    return this.load(this.tails(lists), 'car');
  }

  /** Notes values that a fault may put in an error object. Most programs never take them out. */
  suspect(values: TokenSet): void {
    if (this.faults === undefined) this.suspects.push(values);
    else this.solver.subset(values, this.faults);
  }

  faultValues(): TokenSet {
    if (this.faults !== undefined) return this.faults;
    const faults = (this.faults = this.union(this.data(Type.any & ~Type.procedure)));
    for (const values of this.suspects) this.solver.subset(values, faults);
    this.solver.subset(this.list(faults), faults);
    this.forEach(faults, (token) => {
      if (token.kind === 'object')
        for (const part of token.fields.values()) this.solver.subset(part, faults);
    });
    return faults;
  }

  escape(values: TokenSet): void {
    this.solver.subset(values, this.unknown());
  }

  unknown(): TokenSet {
    if (this.escaped !== undefined) return this.escaped;
    const escaped = (this.escaped = this.newToken({ kind: 'unknown' }, Type.any));
    this.forEach(escaped, (token) => {
      if (token.kind !== 'object') return this.callFromOutside(token, [], escaped, escaped);
      for (const part of token.fields.values()) {
        this.solver.subset(part, escaped);
        this.solver.subset(escaped, part);
      }
    });
    return escaped;
  }

  callBack(procedures: TokenSet, args: readonly TokenSet[]): void {
    this.forEach(procedures, (token) =>
      this.callFromOutside(token, args, undefined, this.solver.newSet()),
    );
  }

  private forEachField(objects: TokenSet, field: Field, then: (content: TokenSet) => void): void {
    this.solver.forEachToken(objects, (number) => {
      const content = this.fieldOf(this.token(number), field);
      if (content !== undefined) then(content);
    });
  }
}
