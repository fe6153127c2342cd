/**
 * Syntax objects, as `syntax-case` and its kin handle them: plain lists and vectors with atoms at their
 * leaves. While a macro runs, the expander says what identifiers mean. In a running program they
 * carry what the compiler knew of them.
 */
import { ErrorObject, fault, wrongType } from '../errors.js';
import { elementsOf } from '../packing.js';
import { stringOf } from '../text/string.js';
import { arrayToList, Opaque, Pair, SchemeSymbol, symbolOf, type Value } from '../values.js';

/** An identifier, or a constant that has a place in the source. */
export class SyntaxAtom extends Opaque {
  constructor(
    readonly datum: Value,
    /** Numbers the macro uses that brought an identifier in. */
    readonly marks = 0,
    /** Numbers what it refers to, or is 0 if that is not known. */
    readonly binding = 0,
  ) {
    super(datum instanceof SchemeSymbol ? `syntax ${datum.name}` : 'syntax');
  }
}

/** What the expander answers while one of its macros runs. */
export interface MacroContext {
  /** Some kinds of transformer have symbols for identifiers. */
  identifierOfSymbol(symbol: SchemeSymbol): SyntaxAtom | undefined;
  isSameBinder(first: SyntaxAtom, second: SyntaxAtom): boolean;
  isSameBinding(first: SyntaxAtom, second: SyntaxAtom): boolean;
  identifierBeside(model: SyntaxAtom | undefined, symbol: SchemeSymbol): SyntaxAtom;
  /** A symbol that means, wherever it is put, what this one does in the place that is named. */
  closedSymbol(symbol: SchemeSymbol, place: string): SchemeSymbol;
  /** The value that a keyword holds, or a property of any identifier, or `#f`. */
  lookUp(subject: SyntaxAtom, key: SyntaxAtom | undefined): Value;
  spend(steps: number): void;
}

export let macroContext: MacroContext | undefined;

export function withMacroContext<T>(context: MacroContext, step: () => T): T {
  const outer = macroContext;
  macroContext = context;
  try {
    return step();
  } finally {
    macroContext = outer;
  }
}

/** A WeakMap of millions of lists within each other takes the collector minutes, so this is a property. */
const originKey = Symbol('origin');

/** Where a list or a vector came from, as the expander noted it. */
export function originOfSyntax(syntax: Value): Opaque | undefined {
  return (syntax as { [originKey]?: Opaque } | null)?.[originKey];
}

export function setOriginOfSyntax(syntax: object, origin: Opaque): void {
  (syntax as { [originKey]?: Opaque })[originKey] = origin;
}

/** A procedure, and the way in which it takes forms and gives them. With the style `value`, any value. */
export class MacroTransformer extends Opaque {
  constructor(
    readonly style: SchemeSymbol,
    readonly procedure: Value,
  ) {
    super('transformer');
  }
}

export function identifierIn(value: Value): SyntaxAtom | undefined {
  if (value instanceof SyntaxAtom) return value.datum instanceof SchemeSymbol ? value : undefined;
  return value instanceof SchemeSymbol ? macroContext?.identifierOfSymbol(value) : undefined;
}

function requireIdentifier(who: string, value: Value): SyntaxAtom {
  const identifier = identifierIn(value);
  if (identifier === undefined) throw wrongType(who, 'an identifier', value);
  return identifier;
}

export function areSameBinders(first: Value, second: Value): boolean {
  const [a, b] = [first, second].map((each) => requireIdentifier('bound-identifier=?', each));
  return macroContext?.isSameBinder(a, b) ?? (a.datum === b.datum && a.marks === b.marks);
}

export function haveSameBinding(first: Value, second: Value): boolean {
  const [a, b] = [first, second].map((each) => requireIdentifier('free-identifier=?', each));
  if (macroContext !== undefined) return macroContext.isSameBinding(a, b);
  return a.binding !== 0 && b.binding !== 0 ? a.binding === b.binding : a.datum === b.datum;
}

export function lookUpSyntax(subject: Value, key: Value | undefined): Value {
  const keyIdentifier = key === undefined ? key : requireIdentifier('lookup', key);
  if (macroContext === undefined) throw fault('lookup: no macro is running');
  return macroContext.lookUp(requireIdentifier('lookup', subject), keyIdentifier);
}

/** A copy with other leaves. Sharing, cycles and origins are kept. */
export function withLeaves(root: Value, change: (leaf: Value) => Value): Value {
  const copies = new Map<Pair | Value[], Pair | Value[]>();
  const copyOf = (value: Value): Value => {
    macroContext?.spend(4);
    if (!(value instanceof Pair) && !Array.isArray(value)) return change(value);
    let copy = copies.get(value);
    if (copy === undefined) {
      copies.set(value, (copy = value instanceof Pair ? new Pair(null, null) : []));
      const origin = originOfSyntax(value);
      if (origin !== undefined) setOriginOfSyntax(copy, origin);
    }
    return copy;
  };
  const result = copyOf(root);
  // A Map's iterator also visits the entries that are added on the way.
  for (const [original, copy] of copies) {
    if (copy instanceof Pair) {
      copy.car = copyOf((original as Pair).car);
      copy.cdr = copyOf((original as Pair).cdr);
    } else {
      for (const item of elementsOf(original as Value[])) copy.push(copyOf(item));
    }
  }
  return result;
}

export function syntaxToDatum(syntax: Value): Value {
  return withLeaves(syntax, (leaf) => {
    if (leaf instanceof SyntaxAtom) return leaf.datum;
    return leaf instanceof SchemeSymbol ? symbolOf(leaf.name) : leaf;
  });
}

/** With `#f` for the model, the identifiers are as if the user had written them. */
export function datumToSyntax(model: Value, datum: Value): Value {
  const beside = model === false ? undefined : requireIdentifier('datum->syntax', model);
  return withLeaves(datum, (leaf) => {
    if (!(leaf instanceof SchemeSymbol)) return leaf;
    return macroContext?.identifierBeside(beside, leaf) ?? new SyntaxAtom(leaf, beside?.marks);
  });
}

export function closeSyntax(form: Value, place: SchemeSymbol, free: readonly Value[]): Value {
  const open = new Set(free);
  return withLeaves(form, (leaf) =>
    leaf instanceof SchemeSymbol && !open.has(leaf)
      ? (macroContext?.closedSymbol(leaf, place.name) ?? leaf)
      : leaf,
  );
}

/** What `syntax-violation` raises. `who` and `subform` may be `#f`. */
export class SyntaxViolation extends ErrorObject {
  constructor(
    readonly who: Value,
    readonly complaint: Value,
    readonly form: Value,
    readonly subform: Value,
  ) {
    super(
      stringOf(`${who === false ? '' : `${whoText(who)}: `}${complaint}:`),
      arrayToList([syntaxToDatum(subform === false ? form : subform)]),
    );
  }
}

function whoText(who: Value): string {
  return who instanceof SchemeSymbol ? who.name : String(who);
}

export function throwSyntaxViolation(who: Value, message: Value, form: Value, part: Value): never {
  const keyword = identifierIn(form instanceof Pair ? form.car : form)?.datum ?? false;
  throw new SyntaxViolation(who === false ? keyword : who, message, form, part);
}
