/**
 * The top level of a program or of a user's library. A name means its first definition from the very
 * start, so that a definition shadows an import everywhere. A later definition of a variable is an
 * assignment, and a later macro takes effect where it stands.
 */
import { complete } from '../recursion.js';
import {
  headSpelling,
  type Identifier,
  type List,
  type Name,
  type Syntax,
} from '../syntax/syntax.js';
import { assignment, named, type At } from './build.js';
import type { CoreVariable, TopLevelForm } from './core.js';
import { scan } from './definitions.js';
import { keepImportsUntilShadowed } from './early-uses.js';
import { newVariable, type TopLevel } from './environment.js';
import { topLevelBinderOf } from './renaming.js';
import type { Expander } from './expander.js';
import type { Deferred, Definitions, Macro, Meaning } from './meanings.js';

/** Takes a declaration that stands among the forms, such as `import`, and says whether it did. */
export type Declarations = (keyword: string, form: List) => boolean;

export function expandTopLevel(
  forms: readonly Syntax[],
  top: TopLevel,
  expander: Expander,
  declarations?: Declarations,
): TopLevelForm[] {
  return expander.environment.within(top, () => {
    const definitions = new TopLevelDefinitions(top, expander, declarations);
    scan(forms, definitions, expander);
    const expanded = definitions.expand();
    expander.runner.noteExpanded(top, expanded);
    return expanded;
  });
}

class TopLevelDefinitions implements Definitions {
  readonly isBody = false;
  /** The second round, in order. */
  private readonly steps: (() => TopLevelForm | undefined)[] = [];
  private readonly firstMeanings = new Map<Name, Meaning>();
  private readonly shadowed = new Map<CoreVariable, string>();

  constructor(
    private readonly top: TopLevel,
    private readonly expander: Expander,
    private readonly declarations: Declarations | undefined,
  ) {}

  define(name: Identifier, value: Deferred, at: At): void {
    name = { ...name, name: topLevelBinderOf(name.name, this.top) };
    const earlier = this.top.definitions.get(name.name);
    if (earlier?.kind === 'variable') {
      const { variable } = earlier;
      if (this.top.kind === 'interactive') return this.defineHidden(variable, value, at);
      const kept = this.expander.environment.keeping(value);
      this.steps.push(() => assignment(variable, named(complete(kept()), variable.name), at));
      return;
    }
    const variable = newVariable(name);
    const { imports, dialect } = this.top;
    if (typeof name.name === 'string' && (imports.has(name.name) || dialect?.has(name.name))) {
      this.shadowed.set(variable, name.name);
    }
    this.bind(name.name, { kind: 'variable', variable });
    this.defineHidden(variable, value, at);
  }

  defineHidden(variable: CoreVariable, value: Deferred, at: At): void {
    value = this.expander.environment.keeping(value);
    this.expander.runner.noteDefinition(variable, value, this.top);
    this.steps.push(() => ({
      kind: 'define',
      variable,
      value: named(complete(value()), variable.name),
      at,
    }));
  }

  defineSyntax(name: Identifier, macro: Macro): void {
    this.bind(topLevelBinderOf(name.name, this.top), macro);
  }

  addExpression(form: Syntax): void {
    const { expander } = this;
    const keyword = headSpelling(form);
    if (keyword !== undefined && expander.environment.keywordOf(form) === undefined) {
      if (this.declarations?.(keyword, form as List)) return;
    }
    const expansion = expander.environment.keeping(() => {
      if (form.kind === 'list') expander.unbound.checkTopLevelForm(form);
      return expander.expand(form);
    });
    this.steps.push(() => complete(expansion()));
  }

  expand(): TopLevelForm[] {
    const { expander } = this;
    for (const [name, meaning] of this.firstMeanings) this.top.definitions.set(name, meaning);
    const forms: TopLevelForm[] = [];
    for (const step of this.steps) {
      expander.reporter.attempt(() => {
        const form = step();
        if (form !== undefined) forms.push(form);
      });
      expander.environment.leave(0);
    }
    return keepImportsUntilShadowed(forms, this.shadowed, expander);
  }

  private bind(name: Name, meaning: Meaning): void {
    const { definitions } = this.top;
    definitions.set(name, meaning);
    if (this.firstMeanings.has(name)) this.steps.push(() => void definitions.set(name, meaning));
    else this.firstMeanings.set(name, meaning);
  }
}
