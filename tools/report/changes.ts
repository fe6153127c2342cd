/**
 * Follows the text of the IR from pass to pass, for `--print-changed` and for the report. Most passes
 * leave most blocks alone, so a block is printed again only when one of its fields has changed.
 */
import type { Block, Lambda, Term } from '../../compiler/ir/graph.js';
import { steadyPrinter } from '../../compiler/ir/print.js';
import type { Program } from '../../compiler/ir/program.js';
import { editsBetween } from './diff-lines.js';
import type { Edit } from './page/data.js';

export interface Change {
  readonly lambda: Lambda;
  readonly before: readonly string[];
  readonly edits: readonly Edit[];
}

interface BlockText {
  readonly block: Block;
  /** What it held when it was printed. */
  readonly fields: readonly unknown[];
  readonly lines: readonly string[];
}

interface LambdaText extends Pick<Lambda, 'rest' | 'checksArity'> {
  readonly blocks: readonly BlockText[];
  readonly lines: readonly string[];
}

export class ChangeTracker {
  private readonly printer = steadyPrinter();
  private readonly fields = new FieldList();
  private readonly texts = new Map<Lambda, LambdaText>();

  /** The lambdas that are new, changed or gone since the last call. */
  advance({ lambdas }: Program): Change[] {
    const { texts } = this;
    const changes: Change[] = [];
    const compare = (lambda: Lambda, after: readonly string[]): void => {
      const before = texts.get(lambda)?.lines ?? [];
      const edits = editsBetween(before, after);
      if (edits.length > 1 || edits[0] !== before.length) changes.push({ lambda, before, edits });
    };
    for (const lambda of lambdas) {
      const old = texts.get(lambda);
      if (old !== undefined && this.isCurrent(old, lambda)) continue;
      const fresh = this.print(lambda, old);
      compare(lambda, fresh.lines);
      texts.set(lambda, fresh);
    }
    const present = texts.size > lambdas.length ? new Set(lambdas) : texts;
    for (const lambda of texts.keys()) {
      if (present.has(lambda)) continue;
      compare(lambda, []);
      texts.delete(lambda);
    }
    return changes;
  }

  private isCurrent({ rest, checksArity, blocks }: LambdaText, lambda: Lambda): boolean {
    if (rest !== lambda.rest || checksArity !== lambda.checksArity) return false;
    if (blocks.length !== lambda.blocks.size) return false;
    let place = 0;
    for (const block of lambda.blocks.values()) {
      const text = blocks[place++];
      if (text.block !== block || !this.fields.read(block).equals(text.fields)) return false;
    }
    return true;
  }

  private print(lambda: Lambda, old: LambdaText | undefined): LambdaText {
    const earlier = new Map(old?.blocks.map((text) => [text.block, text]));
    const lines = [this.printer.heading(lambda)];
    const blocks = [...lambda.blocks.values()].map((block) => {
      const fields = this.fields.read(block);
      const text = earlier.get(block);
      if (text !== undefined && fields.equals(text.fields)) return text;
      return { block, fields: fields.copy(), lines: this.printer.block(block) };
    });
    for (const block of blocks) for (const line of block.lines) lines.push(line);
    lines[lines.length - 1] += ')';
    return { rest: lambda.rest, checksArity: lambda.checksArity, blocks, lines };
  }
}

/** The fields of a block and of its terms, whatever their kinds, in a list that is used again. */
class FieldList {
  private readonly items: unknown[] = [];
  private length = 0;

  read({ at, parameters, statements, exit }: Block): this {
    this.length = 0;
    this.add(at);
    this.add(parameters);
    for (const statement of statements) this.addTerm(statement);
    this.addTerm(exit);
    return this;
  }

  equals(other: readonly unknown[]): boolean {
    const { items, length } = this;
    if (other.length !== length) return false;
    for (let i = 0; i < length; i++) if (items[i] !== other[i]) return false;
    return true;
  }

  copy(): unknown[] {
    return this.items.slice(0, this.length);
  }

  private addTerm(term: Term): void {
    for (const key in term) {
      const value: unknown = term[key as keyof Term];
      // A flag's value does not say which flag it is.
      if (value === true) this.items[this.length++] = key;
      else if (value !== undefined) this.add(value);
    }
  }

  private add(value: unknown): void {
    const { items } = this;
    if (!Array.isArray(value)) return void (items[this.length++] = value);
    items[this.length++] = value.length;
    for (let i = 0; i < value.length; i++) items[this.length++] = value[i];
  }
}
