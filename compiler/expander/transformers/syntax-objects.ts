/** The expander's syntax as the code of macros sees it: lists and vectors, with atoms or symbols for leaves. */
import { setOriginOfSyntax, SyntaxAtom } from '../../../runtime/syntax/objects.js';
import { SchemeString, stringOf } from '../../../runtime/text/string.js';
import { arrayToList, Opaque, SchemeSymbol, type Value } from '../../../runtime/values.js';
import { complete, descend, type Recursion } from '../../recursion.js';
import { remember } from '../../remember.js';
import { datumOf } from '../../syntax/datum.js';
import {
  identifier,
  textOf,
  unlabelled,
  type List,
  type Name,
  type Syntax,
  type Vector,
} from '../../syntax/syntax.js';
import type { Budget } from '../budget.js';
import type { At } from '../build.js';
import type { Scope } from '../environment.js';
import type { Meaning } from '../meanings.js';

export type Leaf = Exclude<Syntax, List | Vector>;

/** A leaf of a macro's input or, if it is `introduced`, of a template that stands in `scope`. */
export class SourceAtom extends SyntaxAtom {
  constructor(
    readonly source: Leaf,
    readonly scope: Scope,
    readonly isIntroduced: boolean,
    marks?: number,
    binding?: number,
  ) {
    super(unshared(datumOf(source)), marks, binding);
  }
}

/** Where a list or a vector came from: the input, or the place of a template. */
export class Origin extends Opaque {
  constructor(
    readonly input: List | Vector | undefined,
    readonly at: At,
  ) {
    super('origin');
  }
}

/** A macro may change a string, but the source stays as it is. */
export function unshared(value: Value): Value {
  if (value instanceof SchemeString) return stringOf(value.toString());
  return value instanceof Uint8Array ? value.slice() : value;
}

/** `made` has the lists and vectors that need not be converted again. */
export function valueOfSyntax(
  root: Syntax,
  valueOfLeaf: (leaf: Leaf) => Value,
  made: Map<Syntax, Value>,
  budget: Budget,
): Value {
  const known = (labelled: Syntax): Value | undefined => {
    const syntax = unlabelled(labelled);
    const isLeaf = syntax.kind !== 'list' && syntax.kind !== 'vector';
    return isLeaf ? valueOfLeaf(syntax) : made.get(syntax);
  };
  const value = known(root);
  return value === undefined ? complete(convert(root, known, made, budget)) : value;
}

function* convert(
  labelled: Syntax,
  known: (syntax: Syntax) => Value | undefined,
  made: Map<Syntax, Value>,
  budget: Budget,
): Recursion<Value> {
  const syntax = unlabelled(labelled) as List | Vector;
  const tail = syntax.kind === 'list' ? syntax.tail : undefined;
  budget.spend(stepsToConvert(syntax.items.length));
  const parts: Value[] = [];
  for (const part of tail === undefined ? syntax.items : [...syntax.items, tail]) {
    const value = known(part);
    parts.push(value === undefined ? yield* descend(convert(part, known, made, budget)) : value);
  }
  const end = tail === undefined ? null : parts.pop();
  const value = syntax.kind === 'vector' ? parts : arrayToList(parts, end);
  if (value !== null) setOriginOfSyntax(value as object, new Origin(syntax, syntax.at));
  made.set(syntax, value);
  return value;
}

export function stepsToConvert(itemCount: number): number {
  return 1 + itemCount / 4;
}

interface Property {
  readonly key: Meaning;
  readonly value: Value;
  /** It holds while this is open. */
  readonly scope: Scope;
}

/** What the uses of macros in one expansion share. */
export class SyntaxObjects {
  /** Until then no keyword does anything by itself, which spares each name a look-up. */
  areInUse = false;
  /** For each top level, the syntax objects that its forms have been turned into. */
  private readonly inputs = new Map<object, Map<Syntax, Value>>();
  private readonly numbers = new Map<object, number>();
  /** The symbols, none of them interned, that stand for identifiers. */
  private readonly atoms = new WeakMap<SchemeSymbol, SourceAtom>();
  private readonly properties = new Map<Meaning, Property[]>();

  propertiesOf(subject: Meaning): Property[] {
    return remember(this.properties, subject, () => []);
  }

  /** Under `eval`, a session outlasts its forms. */
  forgetInputs(): void {
    this.inputs.clear();
  }

  inputsOf({ top }: Scope): Map<Syntax, Value> {
    return remember(this.inputs, top, () => new Map());
  }

  newSymbol(name: Name, at: At, scope: Scope): SchemeSymbol {
    const symbol = new SchemeSymbol(textOf(name));
    this.atoms.set(symbol, new SourceAtom(identifier(name, at), scope, false));
    return symbol;
  }

  atomOf(symbol: SchemeSymbol): SourceAtom | undefined {
    return this.atoms.get(symbol);
  }

  /** A running program compares identifiers by such numbers. */
  numberOf(thing: object): number {
    return remember(this.numbers, thing, () => this.numbers.size + 1);
  }
}
