/**
 * The reader: source text to syntax. scheme.ohm defines what it accepts, but Ohm cannot take a large
 * or deep file whole. So the grammar judges lexemes, and the nesting is kept on a stack here.
 */
import {
  constant,
  dottedList,
  identifier,
  list,
  type Label,
  type Syntax,
} from '../syntax/syntax.js';
import { normalizeSource } from '../source/decode.js';
import { CompileError, type Diagnostic } from '../source/diagnostic.js';
import type { Position, SourceFile } from '../source/position.js';
import { Scanner, type Token } from './scanner.js';

export const deepestNesting = 12_000;
export const largestSource = 32 * 2 ** 20;
const mostErrors = 20;

export interface ReadResult {
  /** To be used only if there are no errors. */
  readonly forms: readonly Syntax[];
  readonly errors: readonly Diagnostic[];
  /** The text ends inside a datum or a comment, so that more text could mend it. */
  readonly unfinished: boolean;
  /** How many brackets are open, if the text is unfinished but not within a string or a comment. */
  readonly openBrackets?: number;
}

export function readSource(file: SourceFile, foldCase = false): ReadResult {
  if (isTooLarge(file.text)) {
    const at = { file: { path: file.path, text: '' }, line: 1, column: 1, start: 0, end: 0 };
    const { diagnostic } = new CompileError('the file is over the limit of 32 MiB', at);
    return { forms: [], errors: [diagnostic], unfinished: false };
  }
  return new Reader().read(normalizeSource(file), foldCase);
}

function isTooLarge(text: string): boolean {
  if (text.length <= largestSource / 3) return false;
  return text.length > largestSource || new TextEncoder().encode(text).length > largestSource;
}

/** An opening bracket or a prefix that waits for data. */
interface Pending {
  readonly text: string;
  readonly at: Position;
  /** Absent for a prefix. */
  readonly items: Syntax[] | undefined;
  /** The dot, and how many items stand before it. */
  dot: { readonly at: Position; readonly index: number } | undefined;
  label: Label | undefined;
}

const abbreviations: Readonly<Record<string, string>> = {
  "'": 'quote',
  '`': 'quasiquote',
  ',': 'unquote',
  ',@': 'unquote-splicing',
  "#'": 'syntax',
  '#`': 'quasisyntax',
  '#,': 'unsyntax',
  '#,@': 'unsyntax-splicing',
};

/** Ends the reading where more text would not help. */
class Refusal extends CompileError {}

class Reader {
  private readonly forms: Syntax[] = [];
  private readonly errors: Diagnostic[] = [];
  private readonly pending: Pending[] = [];
  private readonly labels = new Map<number, Label>();
  private lastLine = 0;
  /** In this top-level form, the first bracket that a later line is not indented under. */
  private outdented: { readonly bracket: Pending; readonly by: Position } | undefined;

  read(file: SourceFile, foldCase: boolean): ReadResult {
    const { forms, errors } = this;
    let openBrackets: number | undefined;
    try {
      const scanner = new Scanner(file, foldCase, (error) => this.report(error));
      for (let token = scanner.next(); token; token = scanner.next()) this.accept(token);
      if (this.pending.length === 0) return { forms, errors, unfinished: false };
      openBrackets = this.pending.filter(({ items }) => items !== undefined).length;
      throw this.unclosed();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const unfinished = errors.length === 0 && !(error instanceof Refusal);
      return { forms, errors: [...errors, error.diagnostic], unfinished, openBrackets };
    }
  }

  private report(error: CompileError): void {
    if (this.errors.length === mostErrors) {
      throw new Refusal('too many errors: reading stops here', error.diagnostic.at);
    }
    this.errors.push(error.diagnostic);
  }

  private fail(message: string, at: Position): void {
    this.report(new CompileError(message, at));
  }

  private accept(token: Token): void {
    if (token.kind === 'open' && token.at.line > this.lastLine) this.checkIndentation(token.at);
    this.lastLine = token.at.line;
    switch (token.kind) {
      case 'atom':
        return this.deliver(token.syntax);
      case 'open':
      case 'prefix':
        return this.open(token.text, token.at, token.kind === 'open' ? [] : undefined);
      case 'close':
        return this.close(token.text, token.at);
      case 'dot':
        return this.dot(token.at);
      case 'reference':
        return this.deliver(this.reference(token.text, token.at));
    }
  }

  private open(text: string, at: Position, items: Syntax[] | undefined): void {
    if (this.pending.length === deepestNesting) {
      throw new Refusal(`nesting is deeper than the limit of ${deepestNesting} levels`, at);
    }
    const label = text.endsWith('=') ? { datum: undefined, cyclic: false } : undefined;
    if (label !== undefined) this.labels.set(parseInt(text.slice(1)), label);
    this.pending.push({ text, at, items, dot: undefined, label });
  }

  private dot(at: Position): void {
    const top = this.pending.at(-1);
    if (!top?.items?.length || top.dot !== undefined || top.text.startsWith('#')) {
      return this.fail('a dot can stand only before the last datum of a list', at);
    }
    top.dot = { at, index: top.items.length };
  }

  private reference(text: string, at: Position): Syntax {
    const label = this.labels.get(parseInt(text.slice(1)));
    if (label === undefined) {
      this.fail(`no ${text.slice(0, -1)}= comes before this ${text}`, at);
      return constant(0, at);
    }
    if (label.datum === undefined) label.cyclic = true;
    return { kind: 'labelled', label, at };
  }

  private close(text: string, at: Position): void {
    let top = this.pending.pop();
    for (; top !== undefined && top.items === undefined; top = this.pending.pop()) {
      this.fail(`expected a datum after ${top.text}`, top.at);
    }
    if (top === undefined) {
      const last = this.forms.at(-1)?.at;
      const notes = last && [
        { message: 'the form before it is complete, and opens here', at: last },
      ];
      return this.report(new CompileError(`this ${text} closes nothing`, at, notes));
    }
    if ((top.text === '[') !== (text === ']')) {
      const notes = [{ message: 'it opens here', at: top.at }];
      this.report(
        new CompileError(`this ${text} does not match its opening ${top.text}`, at, notes),
      );
    }
    this.deliver(this.compound(top, top.items!, { ...top.at, end: at.end }));
  }

  private compound({ text, dot }: Pending, items: Syntax[], at: Position): Syntax {
    if (text === '#(') return { kind: 'vector', items, at };
    if (text.startsWith('#'))
      return constant(
        Uint8Array.from(items, (item) => this.byte(item)),
        at,
      );
    if (dot === undefined) return list(items, at);
    if (items.length !== dot.index + 1) this.fail('expected one datum after the dot', dot.at);
    return dottedList(items.slice(0, -1), items.at(-1), at);
  }

  private byte(item: Syntax): number {
    const value = item.kind === 'constant' ? item.value : undefined;
    if (typeof value === 'number' && value >= 0 && value <= 255) return value;
    this.fail('a bytevector holds only exact integers from 0 to 255', item.at!);
    return 0;
  }

  /** Hands a finished datum to what waits for it. */
  private deliver(datum: Syntax): void {
    for (;;) {
      const top = this.pending.at(-1);
      if (top === undefined) {
        this.forms.push(datum);
        if (this.labels.size > 0) this.labels.clear();
        this.outdented = undefined;
        return;
      }
      if (top.items !== undefined) {
        top.items.push(datum);
        return;
      }
      this.pending.pop();
      if (top.text === '#;') return;
      const at = { ...top.at, end: datum.at!.end };
      datum = top.label
        ? this.define(top.label, datum, at)
        : list([identifier(abbreviations[top.text], top.at), datum], at);
    }
  }

  private define(label: Label, datum: Syntax, at: Position): Syntax {
    let target: Syntax | undefined = datum;
    while (target?.kind === 'labelled' && target.label !== label) target = target.label.datum;
    if (target?.kind === 'labelled') {
      this.fail('this label stands for nothing but itself', at);
      datum = constant(0, at);
    }
    label.datum = datum;
    return { kind: 'labelled', label, at };
  }

  private checkIndentation(at: Position): void {
    const bracket = this.pending.at(-1);
    if (bracket?.items !== undefined && at.column <= bracket.at.column) {
      this.outdented ??= { bracket, by: at };
    }
  }

  private unclosed(): CompileError {
    const { outdented } = this;
    const { text, at, items } = outdented?.bracket ?? this.pending.at(-1)!;
    if (items === undefined) return new CompileError(`expected a datum after ${text}`, at);
    const message = 'by its indentation, it should be closed before this';
    const notes = outdented && [{ message, at: outdented.by }];
    return new CompileError(`this ${text} is never closed`, at, notes);
  }
}
