/** For each sort of chain: when a `switch` pays, and how a value gets the small integer for it. */
import {
  codedTypes,
  declare,
  declared,
  primitiveNamed,
  Type,
  type Char,
  type Primitive,
  type Program,
  type StaticRecordType,
  type Value,
} from '../../../compiler/pass-api.js';
import type { FlowSet } from '../../analyses/cfa/control-flow.js';
import type { Link } from './chains.js';

export interface Key {
  /** Only a value that passes this test has a key. */
  readonly guard: Primitive | undefined;
  readonly read: Primitive;
  /** To be asked only once every chain has been admitted. */
  codeOf(choice: Value): number;
}

export interface Keys {
  /** The part of a chain that is worth a `switch`, which may be none. */
  worthwhile(links: readonly Link[]): readonly Link[];
  /** Why these choices can have no `switch`, if they cannot. */
  obstacle?(choices: readonly Value[], arriving: FlowSet): string | undefined;
  admit?(choices: readonly Value[]): void;
  /** Writes what the admitted chains need into the program. */
  settle?(): void;
  keyFor(choices: readonly Value[]): Key;
}

const atLeast = (count: number, links: readonly Link[]): readonly Link[] =>
  links.length >= count ? links : [];

export const characterKeys: Keys = {
  worthwhile: (links) => atLeast(4, links),
  keyFor: () => ({
    guard: primitiveNamed('char?'),
    read: primitiveNamed('char->integer'),
    codeOf: (char) => (char as Char).code,
  }),
};

/** The types whose tests read the class, which `%type-code` does just once. */
const byClass = Type.symbol | Type.string | Type.char | Type.flonum | Type.bytevector;

export const typeKeys: Keys = {
  worthwhile(links) {
    const costly = links.filter(({ choices }) =>
      choices.some((code) => codedTypes[code as number] & byClass),
    );
    return costly.length < 3 ? [] : atLeast(4, links.slice(links.indexOf(costly[0])));
  },
  obstacle: (_, { type, shape }) =>
    type & Type.record && shape === undefined ? 'records of many types may arrive' : undefined,
  keyFor: () => ({
    guard: undefined,
    read: primitiveNamed('%type-code'),
    codeOf: (code) => code as number,
  }),
};

const numberSymbols = primitiveNamed('%number-symbols!');

/** Symbols are numbered for the whole program, as they are met. */
export class SymbolKeys implements Keys {
  private readonly codes = new Map<Value, number>();
  private readonly isSettled: boolean;

  constructor(private readonly program: Program) {
    this.isSettled = declared(program, numberSymbols).length > 0;
  }

  /** A comparison of symbols costs so little that only a long chain loses to a table. */
  worthwhile(links: readonly Link[]): readonly Link[] {
    return atLeast(8, links);
  }

  obstacle(): string | undefined {
    return this.isSettled ? 'the symbols have been numbered already' : undefined;
  }

  admit(symbols: readonly Value[]): void {
    for (const symbol of symbols)
      if (!this.codes.has(symbol)) this.codes.set(symbol, this.codes.size);
  }

  settle(): void {
    if (this.codes.size > 0) declare(this.program, numberSymbols, [...this.codes.keys()]);
  }

  keyFor(): Key {
    return {
      guard: primitiveNamed('symbol?'),
      read: primitiveNamed('%symbol-code'),
      codeOf: (symbol) => this.codes.get(symbol) as number,
    };
  }
}

export const shareClass = primitiveNamed('%share-class!');
/** Every record of a shared class is as wide as the widest. */
const mostFields = 6;

/** The record types that meet in a chain come to share a class. */
export class RecordKeys implements Keys {
  private readonly families = new Map<Value, Value[]>();
  private readonly settled: ReadonlySet<Value>;

  constructor(private readonly program: Program) {
    this.settled = new Set(declared(program, shareClass).flat());
  }

  worthwhile(links: readonly Link[]): readonly Link[] {
    return atLeast(4, links);
  }

  obstacle(choices: readonly Value[]): string | undefined {
    const types = choices as readonly StaticRecordType[];
    const wide = types.find(({ fieldCount }) => fieldCount > mostFields);
    if (wide !== undefined) return `${wide.name} has too many fields to share a class`;
    return types.some((type) => this.settled.has(type)) ? 'their classes are settled' : undefined;
  }

  admit(types: readonly Value[]): void {
    const kin = new Set(types.map((type) => this.families.get(type) ?? [type]));
    const family = [...new Set([...kin].flat())];
    for (const type of family) this.families.set(type, family);
  }

  settle(): void {
    for (const family of new Set(this.families.values())) declare(this.program, shareClass, family);
  }

  keyFor([first]: readonly Value[]): Key {
    const { classTest: guard, kind: read } = first as StaticRecordType;
    const family = this.families.get(first) ?? [];
    return { guard, read, codeOf: (type) => family.indexOf(type) };
  }
}
