/**
 * What names mean. Local bindings are kept on a stack for each name, so that a look-up takes the
 * same time at any depth of nesting. That works because forms are expanded depth first: the scope in
 * which a local macro was defined is still open wherever the macro is used.
 */
import type { Recursion } from '../recursion.js';
import type { FormalNames } from '../syntax/shapes.js';
import {
  binderOf,
  textOf,
  type Alias,
  type Identifier,
  type Name,
  type Syntax,
} from '../syntax/syntax.js';
import type { Formals } from './build.js';
import type { CoreVariable } from './core.js';
import type { Exports, Meaning } from './meanings.js';

/** What a top level imports. Most of those names are never used, so none is copied until it is. */
class Imports implements Exports {
  /** The first to have a name gives its meaning. */
  private readonly sets: Exports[] = [];
  private readonly used = new Map<string, Meaning>();

  /** `precedence` is over the sets that are already there. */
  add(names: Exports, precedence: 'wins' | 'yields'): void {
    if (precedence === 'wins') this.sets.unshift(names);
    else this.sets.push(names);
    this.used.clear();
  }

  has(name: string): boolean {
    return this.sets.some((names) => names.has(name));
  }

  get(name: string): Meaning | undefined {
    let meaning = this.used.get(name);
    for (let i = 0; meaning === undefined && i < this.sets.length; i++) {
      meaning = this.sets[i].get(name);
      if (meaning !== undefined) this.used.set(name, meaning);
    }
    return meaning;
  }

  *keys(): Iterable<string> {
    for (const names of this.sets) yield* names.keys();
  }
}

/** The names that a top level has without asking. Its definitions and imports come before them. */
export interface Dialect {
  has(name: string): boolean;
  hasKeyword(name: string): boolean;
  get(name: string): Meaning | undefined;
  keys(): Iterable<string>;
}

/** The outermost bindings of a program or a library. Definitions shadow imports. */
export class TopLevel {
  readonly imports = new Imports();
  readonly definitions = new Map<Name, Meaning>();
  /** `eval` sees its variables, and may use one at any time. */
  isShared = false;
  dialect: Dialect | undefined;
  /** Present where `set!` may change an import, and takes the name of one that it does change. */
  onAssignedImport: ((name: string) => CoreVariable) | undefined;

  constructor(
    /** An `interactive` one is given its forms one at a time, by `eval`. */
    readonly kind: 'program' | 'library' | 'standard' | 'interactive',
    /** For messages, as in "(scheme base)". */
    readonly title: string,
  ) {}

  own(name: string): Meaning | undefined {
    return this.definitions.get(name) ?? this.imports.get(name);
  }

  /** Where `eval` may yet define a name, the dialect's variable is left to be bound late. */
  given(name: string): Meaning | undefined {
    const imported = this.imports.get(name);
    if (imported !== undefined || this.dialect === undefined) return imported;
    const isOpen = this.isShared || this.kind === 'interactive';
    return isOpen && !this.dialect.hasKeyword(name) ? undefined : this.dialect.get(name);
  }
}

/**
 * A place in a top level. Scopes are numbered as they are opened, so those around it are the open ones
 * of its `nest` up to its `serial`.
 */
export interface Scope {
  readonly top: TopLevel;
  readonly nest: object | undefined;
  readonly serial: number;
  readonly keywords: Keywords | undefined;
}

/**
 * What the `let-syntax` forms of R6RS around a place bind. They open no scope, since their forms join
 * the body that they stand in, so these go along with each form until it is expanded.
 */
export type Keywords = ReadonlyMap<Name, LocalBinding>;

export function outermostScope(top: TopLevel): Scope {
  return { top, nest: undefined, serial: 0, keywords: undefined };
}

export function homeOf(alias: Alias): Scope {
  return alias.scope as Scope;
}

export function newVariable({ name, at }: Identifier): CoreVariable {
  const hidden = typeof name !== 'string' && homeOf(name).top.kind === 'standard';
  return { name: textOf(name), at: hidden ? undefined : at, assigned: false };
}

export interface LocalBinding {
  /** That of its scope. */
  readonly serial: number;
  readonly meaning: Meaning;
}

interface OpenScope {
  readonly serial: number;
  readonly names: Name[];
}

/** Where a name that is neither local nor defined was last looked for. */
export interface FreeName {
  readonly top: TopLevel;
  readonly name: string;
}

export class Environment {
  top = new TopLevel('program', 'the program');
  keywords: Keywords | undefined;
  private locals = new Map<Name, LocalBinding[]>();
  private scopes: OpenScope[] = [];
  private scopesOpened = 0;

  get depth(): number {
    return this.scopes.length;
  }

  here(): Scope {
    return { top: this.top, nest: this.scopes, serial: this.serial, keywords: this.keywords };
  }

  /** The innermost scope around a place that is still open. */
  stillOpen(scope: Scope): Scope {
    const open = scope.nest === this.scopes ? latest(this.scopes, scope.serial) : undefined;
    return { ...scope, serial: open?.serial ?? 0 };
  }

  private get serial(): number {
    return this.scopes.at(-1)?.serial ?? 0;
  }

  enter(): void {
    this.scopes.push({ serial: ++this.scopesOpened, names: [] });
  }

  /** Closes scopes until `depth` are left. */
  leave(depth = this.depth - 1): void {
    while (this.depth > depth) {
      for (const name of this.scopes.pop()!.names) {
        const stack = this.locals.get(name)!;
        stack.pop();
        if (stack.length === 0 && typeof name !== 'string') this.locals.delete(name);
      }
    }
  }

  /** Runs a step at another top level, out of sight of the scopes that are open. */
  within<T>(top: TopLevel, step: () => T): T {
    const { top: outer, locals, scopes, keywords } = this;
    this.top = top;
    this.locals = new Map();
    this.scopes = [];
    this.keywords = undefined;
    try {
      return step();
    } finally {
      this.top = outer;
      this.locals = locals;
      this.scopes = scopes;
      this.keywords = keywords;
    }
  }

  /** Gives a step that is put off the keywords that there are now. */
  keeping<T>(step: () => Recursion<T>): () => Recursion<T> {
    const { keywords } = this;
    return keywords === undefined ? step : () => this.withKeywords(keywords, step);
  }

  private *withKeywords<T>(keywords: Keywords, step: () => Recursion<T>): Recursion<T> {
    const outer = this.keywords;
    this.keywords = keywords;
    try {
      return yield* step();
    } finally {
      this.keywords = outer;
    }
  }

  /** Binds a name in the innermost scope. */
  bind(name: Name, meaning: Meaning): void {
    name = binderOf(name);
    const binding = { serial: this.serial, meaning };
    const stack = this.locals.get(name);
    if (stack === undefined) this.locals.set(name, [binding]);
    else stack.push(binding);
    this.scopes.at(-1)!.names.push(name);
  }

  /** Binds a new variable in the innermost scope. */
  bindVariable(identifier: Identifier): CoreVariable {
    const variable = newVariable(identifier);
    this.bind(identifier.name, { kind: 'variable', variable });
    return variable;
  }

  bindFormals({ names, variadic }: FormalNames): Formals {
    const parameters = names.map((name) => this.bindVariable(name));
    return { parameters, rest: variadic ? parameters.pop() : undefined };
  }

  /** What the innermost scope itself binds the name to. */
  boundHere(name: Name): Meaning | undefined {
    const binding = this.locals.get(binderOf(name))?.at(-1);
    return binding?.serial === this.serial ? binding.meaning : undefined;
  }

  lookup(name: Name, scope?: Scope): Meaning | undefined {
    const found = this.resolve(name, scope);
    return 'kind' in found ? found : found.top.given(found.name);
  }

  /** Whether the first name, at `scope`, refers to what the second does here. */
  isSameBinding(first: Name, second: Name, scope?: Scope): boolean {
    const wanted = this.lookup(first, scope);
    const found = this.lookup(second);
    if (wanted !== undefined && found !== undefined) return wanted === found;
    // A keyword such as `else` need not have been imported on both sides.
    const bound = wanted ?? found;
    return (bound === undefined || bound.kind === 'auxiliary') && textOf(first) === textOf(second);
  }

  /** What the name that opens a form means. */
  keywordOf(syntax: Syntax): Meaning | undefined {
    const head = syntax.kind === 'list' ? syntax.items[0] : undefined;
    return head?.kind === 'identifier' ? this.lookup(head.name) : undefined;
  }

  /** Whether this is the auxiliary keyword, which need not have been imported. */
  isAuxiliary(syntax: Syntax | undefined, name: string, scope?: Scope): boolean {
    if (syntax?.kind !== 'identifier') return false;
    const meaning = this.lookup(syntax.name, scope);
    if (meaning === undefined) return textOf(syntax.name) === name;
    return meaning.kind === 'auxiliary' && meaning.name === name;
  }

  /** Like `lookup`, but stops short of the imports. */
  resolve(name: Name, scope?: Scope): Meaning | FreeName {
    let top = scope?.top ?? this.top;
    let serial = scope === undefined ? Infinity : scope.nest === this.scopes ? scope.serial : 0;
    let keywords = scope === undefined ? this.keywords : scope.keywords;
    for (;;) {
      const binder = binderOf(name);
      const stack = serial > 0 ? this.locals.get(binder) : undefined;
      let local = stack && latest(stack, serial);
      const keyword = keywords?.get(binder);
      if (keyword !== undefined && keyword.serial >= (local?.serial ?? 0)) local = keyword;
      const meaning = local?.meaning ?? top.definitions.get(binder);
      if (meaning !== undefined) return meaning;
      if (typeof name === 'string') return { top, name };
      const home = homeOf(name);
      ({ top, keywords } = home);
      serial = home.nest === this.scopes ? home.serial : 0;
      name = name.original;
    }
  }

  /** The names in sight, for suggestions and completion. */
  *visibleNames(): Iterable<string> {
    for (const [name, stack] of this.locals) {
      if (typeof name === 'string' && stack.length > 0) yield name;
    }
    for (const name of this.top.definitions.keys()) if (typeof name === 'string') yield name;
    yield* this.top.imports.keys();
    yield* this.top.dialect?.keys() ?? [];
  }
}

/** The last of these that is no later than `serial`. */
function latest<T extends { serial: number }>(items: readonly T[], serial: number): T | undefined {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (items[middle].serial <= serial) low = middle + 1;
    else high = middle;
  }
  return low === 0 ? undefined : items[low - 1];
}
