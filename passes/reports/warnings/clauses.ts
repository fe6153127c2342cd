/**
 * Finds the clauses of `cond`, `case` and `match` in a file's text. The IR has only positions, and
 * what a macro's template makes has that of the macro's use, so it never falls inside such a clause.
 */
import {
  headSpelling,
  readSource,
  spelling,
  type Position,
  type SourceFile,
  type Syntax,
} from '../../../compiler/pass-api.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Clause {
  readonly at: Position;
  /** Its test, data or pattern. */
  readonly head: Position;
  readonly body: Span;
  /** An `else`, or a last pattern that matches anything. */
  readonly isDefault: boolean;
}

export interface Conditional {
  readonly keyword: string;
  readonly at: Position;
  readonly clauses: readonly Clause[];
}

/** How many operands come before the clauses. */
const keywords = new Map([
  ['cond', 0],
  ['case', 1],
  ['match', 1],
  ['match-lambda', 0],
  ['match-lambda*', 0],
]);

export function findConditionals(file: SourceFile): Conditional[] {
  const conditionals: Conditional[] = [];
  const pending = [...readSource(file).forms];
  for (let form = pending.pop(); form !== undefined; form = pending.pop()) {
    const keyword = headSpelling(form) ?? '';
    if (form.kind !== 'list' || keyword === 'quote' || keyword === 'syntax-rules') continue;
    for (const item of form.items) pending.push(item);
    const leading = keywords.get(keyword);
    if (leading === undefined || form.at === undefined) continue;
    const clauses = form.items
      .slice(1 + leading)
      .flatMap((clause, i, all) => clauseOf(clause, keyword, i === all.length - 1));
    conditionals.push({ keyword, at: form.at, clauses });
  }
  return conditionals;
}

function clauseOf(clause: Syntax, keyword: string, isLast: boolean): Clause[] {
  if (clause.kind !== 'list' || clause.items.length < 2) return [];
  const [{ at }, [head]] = [clause, clause.items];
  if (at === undefined || head.at === undefined) return [];
  const takesAnything = keyword.startsWith('match')
    ? head.kind === 'identifier'
    : spelling(head) === 'else' || (head.kind === 'constant' && head.value !== false);
  const body = { start: head.at.end, end: at.end };
  return [{ at, head: head.at, body, isDefault: isLast && takesAnything }];
}

export function contains({ start, end }: Span, at: Position | undefined): boolean {
  return at !== undefined && start <= at.start && at.start < end;
}
