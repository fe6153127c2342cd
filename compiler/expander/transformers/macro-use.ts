/**
 * One use of a macro that runs code. Every kind of transformer is hygienic as `syntax-rules` is: the
 * names that it brings in become aliases, all of one renaming. The kinds differ only in how they write
 * a name, and in what they mean by a bare symbol.
 */
import { SyntaxAtom, type MacroContext } from '../../../runtime/syntax/objects.js';
import { SchemeSymbol, symbolOf, type Value } from '../../../runtime/values.js';
import { remember } from '../../remember.js';
import { CompileError } from '../../source/diagnostic.js';
import { datumOf } from '../../syntax/datum.js';
import {
  binderOf,
  constant,
  identifier,
  textOf,
  type Alias,
  type Identifier,
  type Name,
  type Syntax,
} from '../../syntax/syntax.js';
import type { At } from '../build.js';
import { outermostScope, type Scope } from '../environment.js';
import { nameBeside, Renaming } from '../renaming.js';
import type { Expander } from '../expander.js';
import { MacroOutput } from './macro-output.js';
import { SourceAtom, unshared, valueOfSyntax, type Leaf } from './syntax-objects.js';
import { Placing } from './template.js';

/**
 * - `objects`: as for `syntax-case`, where a bare symbol is no identifier.
 * - `explicit`: a bare symbol is the user's.
 * - `implicit`, `closures`: it is the macro's. With `implicit`, the input has none.
 * - `lisp`: it is what the input has of that name, or else is as if written beside the keyword.
 */
export type Style = 'objects' | 'explicit' | 'implicit' | 'closures' | 'lisp';

export interface MacroDefinition {
  readonly name: string;
  readonly home: Scope;
  readonly at: At;
}

export class MacroUse implements MacroContext {
  private readonly renaming: Renaming;
  private readonly placing: Placing;
  private readonly site: Scope;
  private readonly symbols = new Map<Name, SchemeSymbol>();
  /** For the styles with symbols: where the input first has each name, and what it means by each text. */
  private readonly places = new Map<Name, At>();
  private readonly spellings = new Map<string, Name>();

  constructor(
    private readonly macro: MacroDefinition,
    private readonly style: Style,
    private readonly form: Syntax,
    private readonly expander: Expander,
  ) {
    this.renaming = new Renaming(style === 'closures');
    this.placing = new Placing(macro.name, form.at);
    this.site = outermostScope(expander.environment.top);
  }

  input(): Value {
    const { form, site, expander } = this;
    const { budget, syntaxObjects } = expander;
    if (this.style !== 'objects') {
      return valueOfSyntax(form, (leaf) => this.expose(leaf), new Map(), budget);
    }
    const atomOf = (leaf: Leaf): Value => new SourceAtom(leaf, site, false);
    return valueOfSyntax(form, atomOf, syntaxObjects.inputsOf(site), budget);
  }

  output(value: Value): Syntax {
    const { budget, syntaxObjects } = this.expander;
    const place = (origin = this.macro.at): At => this.placing.place(origin);
    const leaves = { syntaxOf: this.syntaxOfLeaf.bind(this), place };
    return new MacroOutput(leaves, syntaxObjects.inputsOf(this.site), budget).convert(value);
  }

  /** Where a part of the input is. */
  placeOfLeaf(value: Value): At {
    if (value instanceof SourceAtom) return value.isIntroduced ? undefined : value.source.at;
    return value instanceof SchemeSymbol ? this.places.get(this.nameOfSymbol(value)) : undefined;
  }

  identifierOfSymbol(symbol: SchemeSymbol): SyntaxAtom | undefined {
    if (this.style === 'objects') return this.expander.syntaxObjects.atomOf(symbol);
    const name = this.nameOfSymbol(symbol);
    return new SourceAtom(identifier(name, this.places.get(name)), this.site, false);
  }

  isSameBinder(first: SyntaxAtom, second: SyntaxAtom): boolean {
    if (first.datum !== second.datum) return false;
    return binderOf(this.nameOf(first)) === binderOf(this.nameOf(second));
  }

  isSameBinding(first: SyntaxAtom, second: SyntaxAtom): boolean {
    return this.expander.environment.isSameBinding(this.nameOf(first), this.nameOf(second));
  }

  identifierBeside(model: SyntaxAtom | undefined, symbol: SchemeSymbol): SyntaxAtom {
    const closed = this.expander.syntaxObjects.atomOf(symbol);
    if (closed !== undefined) return closed;
    if (model === undefined)
      return new SourceAtom(identifier(symbol.name, undefined), this.site, false);
    if (!(model instanceof SourceAtom)) return new SyntaxAtom(symbol);
    const { name, at } = model.source as Identifier;
    if (typeof name !== 'string') this.spend(4 * name.generation);
    return new SourceAtom(
      identifier(nameBeside(name, symbol.name), at),
      model.scope,
      model.isIntroduced,
    );
  }

  closedSymbol(symbol: SchemeSymbol, place: string): SchemeSymbol {
    if (place === 'output' || this.expander.syntaxObjects.atomOf(symbol)) return symbol;
    if (place === 'macro')
      return this.symbolFor(this.renaming.rename(symbol.name, this.macro.home));
    return this.symbolFor(place === 'keyword' ? this.besideKeyword(symbol.name) : symbol.name);
  }

  lookUp(subject: SyntaxAtom, key: SyntaxAtom | undefined): Value {
    const { environment, syntaxObjects } = this.expander;
    const meaning = environment.lookup(this.nameOf(subject));
    if (meaning === undefined) return false;
    if (key === undefined)
      return meaning.kind === 'macro' && meaning.value !== undefined && meaning.value;
    const wanted = environment.lookup(this.nameOf(key));
    const found = syntaxObjects
      .propertiesOf(meaning)
      .findLast(
        ({ key, scope }) => key === wanted && environment.stillOpen(scope).serial === scope.serial,
      );
    return found !== undefined && found.value;
  }

  spend(steps: number): void {
    this.expander.runner.spend(steps);
  }

  private expose(leaf: Leaf): Value {
    if (leaf.kind === 'constant') return unshared(leaf.value);
    if (leaf.kind === 'labelled') return datumOf(leaf);
    const { name, at } = leaf;
    if (!this.places.has(name)) this.places.set(name, at);
    const text = textOf(name);
    const isBare =
      this.style === 'lisp'
        ? remember(this.spellings, text, () => name) === name
        : this.style !== 'implicit' && name === text;
    return isBare ? symbolOf(text) : this.symbolFor(name);
  }

  private symbolFor(name: Name): SchemeSymbol {
    const { syntaxObjects } = this.expander;
    return remember(this.symbols, name, () =>
      syntaxObjects.newSymbol(name, this.places.get(name), this.site),
    );
  }

  private besideKeyword(text: string): Name {
    const keyword = this.form.kind === 'list' ? this.form.items[0] : this.form;
    return keyword.kind === 'identifier' ? nameBeside(keyword.name, text) : text;
  }

  private nameOfSymbol(symbol: SchemeSymbol): Name {
    const atom = this.expander.syntaxObjects.atomOf(symbol);
    if (atom !== undefined) return this.nameOf(atom);
    const text = symbol.name;
    if (this.style === 'lisp') return this.spellings.get(text) ?? this.besideKeyword(text);
    const isMacros = this.style === 'implicit' || this.style === 'closures';
    return isMacros ? this.renaming.rename(text, this.macro.home) : text;
  }

  /** A macro may have kept an identifier from a use in another library, and it still means what it did. */
  private nameOf(atom: SyntaxAtom): Name {
    if (!(atom instanceof SourceAtom)) {
      return this.renaming.rename((atom.datum as SchemeSymbol).name, this.macro.home);
    }
    const { name } = atom.source as Identifier;
    if (!atom.isIntroduced && atom.scope.top === this.site.top) return name;
    return this.renaming.rename(name, this.expander.environment.stillOpen(atom.scope));
  }

  /** `former` is what the input had in the same place of the same list. */
  private syntaxOfLeaf(value: Value, former: Syntax | undefined): Syntax {
    const place = (origin = this.macro.at): At => this.placing.place(origin);
    if (value instanceof SourceAtom) {
      const { source, isIntroduced } = value;
      const at = isIntroduced ? place(source.at) : (source.at ?? place());
      if (source.kind !== 'identifier') return at === source.at ? source : { ...source, at };
      const name = this.nameOf(value);
      if (name !== source.name) this.expander.budget.spend((name as Alias).generation);
      return name === source.name && at === source.at ? source : identifier(name, at);
    }
    if (value instanceof SyntaxAtom) return identifier(this.nameOf(value), place());
    if (!(value instanceof SchemeSymbol)) {
      return constant(unshared(value), former?.kind === 'constant' ? former.at : place());
    }
    if (this.style === 'objects' && !this.expander.syntaxObjects.atomOf(value)) {
      const message = `the macro ${this.macro.name} gave the symbol ${value.name}, which is no identifier`;
      const advice = `write #'${value.name}, or use datum->syntax`;
      throw new CompileError(message, this.form.at, [{ message: advice, at: this.macro.at }]);
    }
    const name = this.nameOfSymbol(value);
    if (former?.kind === 'identifier' && former.name === name) return former;
    return identifier(name, this.places.get(name) ?? place());
  }
}
