/** The templates of macros: how they are compiled, and how those of `syntax-rules` are filled in. */
import { CompileError } from '../../source/diagnostic.js';
import type { Position } from '../../source/position.js';
import {
  binderOf,
  dottedList,
  identifier,
  textOf,
  unlabelled,
  type Alias,
  type Identifier,
  type List,
  type Name,
  type Syntax,
  type Vector,
} from '../../syntax/syntax.js';
import type { Budget } from '../budget.js';
import type { At } from '../build.js';
import type { Scope } from '../environment.js';
import { Renaming } from '../renaming.js';
import {
  checkRuleDepth,
  stepsPerCopy,
  type Match,
  type PatternVariable,
  type Vocabulary,
} from './pattern.js';

export type Template =
  | { readonly kind: 'variable'; readonly slot: number }
  /** Within one expansion, the names with the same `index` become the same alias. */
  | { readonly kind: 'name'; readonly name: Name; readonly index: number; readonly at: At }
  | { readonly kind: 'constant'; readonly syntax: Syntax }
  | {
      readonly kind: 'list' | 'vector';
      readonly items: readonly (Template | Repetition)[];
      readonly tail: Template | undefined;
      readonly at: At;
    };

export interface Repetition {
  readonly kind: 'repetition';
  readonly body: Template | Repetition;
  readonly drivers: readonly Driver[];
}

/** Each round of a repetition puts the next item of the slot `from` into the slot `to`. */
interface Driver {
  readonly from: number;
  readonly to: number;
}

export class TemplateCompiler {
  private readonly indices = new Map<Name, number>();
  /** The drivers of each ellipsis that the part at hand is under, outermost first. */
  private readonly enclosing: Driver[][] = [];
  private slotCount: number;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly variables: ReadonlyMap<Name, PatternVariable>,
    private readonly budget: Budget,
  ) {
    this.slotCount = variables.size;
  }

  /** `escaped` is set within `(... template)`, where an ellipsis is a name like any other. */
  compile(labelled: Syntax, escaped = false, depth = 0): Template {
    const syntax = unlabelled(labelled);
    checkRuleDepth(depth, syntax);
    this.budget.spend(1);
    if (syntax.kind === 'constant' || syntax.kind === 'labelled')
      return { kind: 'constant', syntax };
    if (syntax.kind === 'identifier') return this.identifier(syntax, escaped);
    const { items } = syntax;
    if (
      !escaped &&
      syntax.kind === 'list' &&
      items.length === 2 &&
      this.vocabulary.isEllipsis(items[0])
    ) {
      return this.compile(items[1], true, depth + 1);
    }
    return this.sequence(syntax, escaped, depth);
  }

  private identifier(syntax: Identifier, escaped: boolean): Template {
    const { name, at } = syntax;
    const variable = this.variables.get(binderOf(name));
    if (variable !== undefined) return { kind: 'variable', slot: this.slotOf(variable, syntax) };
    if (!escaped && this.vocabulary.isEllipsis(syntax)) {
      throw new CompileError('an ellipsis must follow a template', at);
    }
    if (!this.indices.has(name)) this.indices.set(name, this.indices.size);
    return { kind: 'name', name, index: this.indices.get(name)!, at };
  }

  /** A variable drives the innermost of the ellipses that it is under, as many as its rank. */
  private slotOf({ slot, rank }: PatternVariable, { name, at }: Identifier): number {
    if (rank > this.enclosing.length) {
      const message = `${textOf(name)} is followed by fewer ellipses here than in its pattern`;
      throw new CompileError(message, at);
    }
    for (const drivers of this.enclosing.slice(this.enclosing.length - rank)) {
      const from = slot;
      slot = drivers.find((driver) => driver.from === from)?.to ?? this.slotCount;
      if (slot === this.slotCount) drivers.push({ from, to: this.slotCount++ });
    }
    return slot;
  }

  private sequence(syntax: List | Vector, escaped: boolean, depth: number): Template {
    const source = syntax.items;
    const items: (Template | Repetition)[] = [];
    for (let i = 0; i < source.length; i++) {
      const item = source[i];
      let ellipses = 0;
      for (; !escaped && this.vocabulary.isEllipsis(source[i + 1]); i++, ellipses++)
        this.enclosing.push([]);
      let body: Template | Repetition = this.compile(item, escaped, depth + ellipses + 1);
      for (; ellipses > 0; ellipses--) {
        const drivers = this.enclosing.pop()!;
        if (drivers.length === 0) {
          throw new CompileError('this ellipsis has no pattern variable to repeat', source[i].at);
        }
        body = { kind: 'repetition', body, drivers };
      }
      items.push(body);
    }
    const end = syntax.kind === 'list' ? syntax.tail : undefined;
    return {
      kind: syntax.kind,
      items,
      tail: end && this.compile(end, escaped, depth + 1),
      at: syntax.at,
    };
  }
}

export const longestOutput = 2_000_000;

/** One use of a macro. */
export class Transcription {
  private readonly aliases: Alias[] = [];
  private readonly renaming = new Renaming();
  private readonly placing: Placing;

  constructor(
    private readonly macro: string,
    private readonly home: Scope,
    private readonly use: At,
    private readonly slots: Match[],
    private readonly budget: Budget,
  ) {
    this.placing = new Placing(macro, use);
  }

  fill(template: Template): Syntax {
    if (template.kind === 'variable') return this.slots[template.slot] as Syntax;
    this.budget.spend(1);
    if (template.kind === 'constant')
      return { ...template.syntax, at: this.placing.place(template.syntax.at) };
    const at = this.placing.place(template.at);
    if (template.kind === 'name') {
      return identifier((this.aliases[template.index] ??= this.alias(template.name)), at);
    }
    const items: Syntax[] = [];
    for (const item of template.items) this.append(item, items);
    if (template.kind === 'vector') return { kind: 'vector', items, at };
    const tail = template.tail && this.fill(template.tail);
    if (tail?.kind === 'list') this.budget.spend(tail.items.length * stepsPerCopy);
    return dottedList(items, tail, at);
  }

  private append(template: Template | Repetition, output: Syntax[]): void {
    if (template.kind !== 'repetition') {
      output.push(this.fill(template));
      return;
    }
    const { body, drivers } = template;
    const columns = drivers.map(({ from }) => this.slots[from] as readonly Match[]);
    const count = columns[0].length;
    if (columns.some((column) => column.length !== count)) {
      const message = `the macro ${this.macro} repeats together parts whose lengths differ`;
      throw new CompileError(message, this.use);
    }
    this.budget.spend(count * stepsPerCopy);
    if (output.length + count > longestOutput) throw this.budget.exhausted('grows too large');
    for (let round = 0; round < count; round++) {
      for (let i = 0; i < drivers.length; i++) this.slots[drivers[i].to] = columns[i][round];
      this.append(body, output);
    }
  }

  private alias(original: Name): Alias {
    const alias = this.renaming.renameOnce(original, this.home);
    this.budget.spend(alias.generation);
    return alias;
  }
}

/** What a macro makes is placed at its use, and remembers where in the macro it came from. */
export class Placing {
  private standardPosition: Position | undefined;

  constructor(
    private readonly macro: string,
    private readonly use: At,
  ) {}

  place(origin: At): At {
    const { use } = this;
    if (use === undefined) return undefined;
    // Through a standard macro, the user's own macro or the one that they wrote is what matters.
    if (origin === undefined && use.macro !== undefined) return use;
    if (origin === undefined && this.standardPosition) return this.standardPosition;
    const { file, line, column, start, end } = use;
    const macro = { name: this.macro, at: origin?.macro ? origin.macro.at : origin };
    const at = { file, line, column, start, end, macro };
    if (origin === undefined) this.standardPosition = at;
    return at;
  }
}
