/** What a name can mean: a variable, a primitive, a macro, or one of the kinds of built-in form. */
import type { Value } from '../../runtime/values.js';
import type { Recursion } from '../recursion.js';
import type { Identifier, List, Syntax } from '../syntax/syntax.js';
import type { At } from './build.js';
import type { CoreVariable, Expression } from './core.js';
import type { Expander } from './expander.js';

export type Meaning =
  Variable | PrimitiveName | Macro | SpecialForm | Definer | Splicer | Auxiliary;

export interface Variable {
  readonly kind: 'variable';
  readonly variable: CoreVariable;
}

export interface PrimitiveName {
  readonly kind: 'primitive';
  readonly name: string;
}

export interface Macro {
  readonly kind: 'macro';
  /** Defined by a standard library, whose source the user does not see. */
  readonly standard: boolean;
  transform(use: List): Syntax;
  /** For the keyword by itself, and for a `set!` of it. Most macros take neither. */
  transformName?(use: Identifier): Syntax | undefined;
  transformAssignment?(use: List): Syntax | undefined;
  /** What other macros find under the keyword, if it was defined to hold a value. */
  readonly value?: Value | undefined;
}

/** A built-in form that is an expression. */
export interface SpecialForm {
  readonly kind: 'special';
  expand(form: List, expander: Expander): Recursion<Expression>;
}

/** A built-in form that binds names in the body or top level where it stands. */
export interface Definer {
  readonly kind: 'definer';
  declare(form: List, definitions: Definitions, expander: Expander): void;
}

/** A built-in form that stands for a sequence of others, as `begin` does. */
export interface Splicer {
  readonly kind: 'splicer';
  /** It may also set the environment's `keywords`, which then hold for just these forms. */
  contents(form: List, expander: Expander): readonly Syntax[];
}

/** A keyword that has meaning only within other forms, such as `else`. */
export interface Auxiliary {
  readonly kind: 'auxiliary';
  readonly name: string;
  /** Present if it can also open an expression, as `syntax-rules` can. */
  readonly expand?: SpecialForm['expand'];
}

/** Only `get` may cost the instantiation of a library. */
export interface Exports {
  has(name: string): boolean;
  get(name: string): Meaning | undefined;
  keys(): Iterable<string>;
}

export type Deferred = () => Recursion<Expression>;

/** The body or top level in which a definer stands. */
export interface Definitions {
  /** A body may run many times, and a top level runs once. */
  readonly isBody: boolean;
  define(name: Identifier, value: Deferred, at: At): void;
  /** Defines a variable that has no name in the source. */
  defineHidden(variable: CoreVariable, value: Deferred, at: At): void;
  defineSyntax(name: Identifier, macro: Macro): void;
  addExpression(form: Syntax): void;
}
