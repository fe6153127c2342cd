/**
 * A declaration's text, with the places marked where less of it will do. There are two kinds:
 *
 * - A test that asks for a declaration without needing it: `x instanceof Ratio`, `x.constructor === Ratio`,
 *   `isLinked(Ratio)`, or a call of a function that only returns such tests. While nothing else needs
 *   `Ratio`, the test is false, and the code that hangs on it goes, with all that only it needs.
 * - A method, which goes while nothing mentions its name.
 */

/** A declaration, by its place in the index, or else the name of a method. */
export type Need = number | string;

/** A string is text, a number is a declaration that the text needs, and an array is a sequence. */
export type Outline =
  | string
  | number
  | readonly Outline[]
  | { readonly kind: 'mention'; readonly method: string }
  | { readonly kind: 'method'; readonly name: string; readonly whole: Outline }
  /** Without a `whole` it is true once it is not false. */
  | { readonly kind: 'test'; readonly asks: number; readonly whole?: Outline }
  | { readonly kind: 'predicate'; readonly answer: Outline; readonly whole: Outline }
  | { readonly kind: '!' | '()'; readonly operand: Outline }
  | Logical
  | Choice
  | Block;

interface Logical {
  readonly kind: '&&' | '||';
  readonly left: Outline;
  readonly right: Outline;
  /** The left has no effect, and its value counts only as true or false. */
  readonly isPlain: boolean;
}

interface Choice {
  readonly kind: 'if' | '?';
  readonly test: Outline;
  readonly consequent: Outline;
  readonly alternate?: Outline;
  /** For each branch, whether it ends in a jump. */
  readonly leaves?: readonly [boolean, boolean];
}

interface Block {
  readonly kind: 'block';
  readonly indent: string;
  readonly statements: readonly Outline[];
}

export interface Folded {
  readonly text: string;
  readonly needs: readonly Need[];
  /** That of an expression which has become a constant. */
  readonly value?: boolean;
  /** It is a statement after which nothing in its block runs. */
  readonly leaves?: boolean;
}

const nothing: Folded = { text: '', needs: [] };

function constant(value: boolean): Folded {
  return { text: String(value), needs: [], value };
}

function joined(...parts: readonly (Folded | string)[]): Folded {
  let text = '';
  const needs: Need[] = [];
  for (const part of parts) {
    text += typeof part === 'string' ? part : part.text;
    if (typeof part !== 'string') needs.push(...part.needs);
  }
  return { text, needs };
}

export class Folder {
  constructor(private readonly isNeeded: (need: Need) => boolean) {}

  fold(outline: Outline): Folded {
    if (typeof outline === 'string') return { text: outline, needs: [] };
    if (typeof outline === 'number') return { text: '', needs: [outline] };
    if (!('kind' in outline)) return joined(...outline.map((part) => this.fold(part)));
    switch (outline.kind) {
      case 'mention':
        return { text: '', needs: [outline.method] };
      case 'method':
        return this.isNeeded(outline.name) ? this.fold(outline.whole) : nothing;
      case 'test':
        if (!this.isNeeded(outline.asks)) return constant(false);
        return outline.whole === undefined ? constant(true) : this.fold(outline.whole);
      case 'predicate': {
        const { value } = this.fold(outline.answer);
        return value === undefined ? this.fold(outline.whole) : constant(value);
      }
      case '!':
      case '()': {
        const operand = this.fold(outline.operand);
        if (operand.value !== undefined) return constant(operand.value === (outline.kind === '()'));
        return outline.kind === '!' ? joined('!', operand) : joined('(', operand, ')');
      }
      case '&&':
      case '||':
        return this.logical(outline);
      case 'if':
      case '?':
        return this.choice(outline);
      case 'block':
        return this.block(outline);
    }
  }

  private logical(outline: Logical): Folded {
    const deciding = outline.kind === '||';
    const left = this.fold(outline.left);
    if (left.value === deciding) return left;
    const right = this.fold(outline.right);
    if (left.value !== undefined) return right;
    if (right.value === undefined || !outline.isPlain) {
      return joined(left, ` ${outline.kind} `, right);
    }
    return right.value === deciding ? right : left;
  }

  private choice({ kind, test, consequent, alternate = '', leaves }: Choice): Folded {
    const condition = this.fold(test);
    if (condition.value !== undefined) {
      const taken = this.fold(condition.value ? consequent : alternate);
      return { ...taken, leaves: taken.leaves || leaves?.[condition.value ? 0 : 1] };
    }
    const [yes, no] = [this.fold(consequent), this.fold(alternate)];
    if (kind === '?') return joined(condition, ' ? ', yes, ' : ', no);
    return joined('if (', condition, ') ', yes.text ? yes : ';', no.text && ' else ', no);
  }

  private block({ indent, statements }: Block): Folded {
    const lines: Folded[] = [];
    let leaves = false;
    for (let i = 0; i < statements.length && !leaves; i++) {
      const statement = this.fold(statements[i]);
      if (statement.text !== '') lines.push(joined(`\n${indent}\t`, statement));
      leaves = statement.leaves ?? false;
    }
    return { ...joined('{', ...lines, lines.length > 0 ? `\n${indent}}` : '}'), leaves };
  }
}
