/**
 * The decision tree for the patterns of a `match`, after Maranget's "Compiling Pattern Matching to Good
 * Decision Trees", with no limit on its size. It asks what the first row needs, and of that what the
 * longest run of rows needs, which is the paper's heuristic q. It is Scheme that only counts its tests.
 */
import { type Form, isHeadedBy, isList } from '../tools/differential/form.js';
import { printForms } from '../tools/differential/print-forms.js';

interface Question {
  /** The part of the value that it is about, and the parts that hold what it reads. */
  readonly part: string;
  readonly holders: readonly string[];
  /** The predicate that a yes implies, if it is one of those that exclude one another. */
  readonly type?: string;
  readonly isLiteral?: boolean;
  /** It counts its own tests. */
  readonly code: string;
}

type Row = readonly Question[];

const types = ['pair?', 'null?', 'symbol?', 'number?', 'boolean?', 'string?', 'char?', 'vector?'];
const text = (form: Form): string => printForms([form]).trim();
const counted = (test: string): string => `(count-test ${test})`;

function typeOfLiteral(literal: string): string | undefined {
  if (/^-?\d/.test(literal)) return 'number?';
  return { "'": 'symbol?', '"': 'string?', '#': 'boolean?' }[literal[0]];
}

/** One row for each way through the pattern's alternatives. */
function rowsOf(
  pattern: Form,
  part: string,
  holders: string[],
  bound: Map<string, Question>,
): Row[] {
  const ask = (test: string, type?: string, isLiteral = false): Question => ({
    ...{ part, holders, type, isLiteral },
    code: counted(test),
  });
  const same = (inner: Form): Row[] => rowsOf(inner, part, holders, bound);
  const all = (...each: Row[][]): Row[] =>
    each.reduce((rows, more) => rows.flatMap((row) => more.map((rest) => [...row, ...rest])), [[]]);
  if (isHeadedBy(pattern, "'") || (!isList(pattern) && typeOfLiteral(pattern))) {
    const literal = text(pattern);
    return [[ask(`(equal? ${part} ${literal})`, typeOfLiteral(literal), true)]];
  }
  if (!isList(pattern)) {
    const first = bound.get(pattern);
    if (first === undefined && pattern !== '_') bound.set(pattern, ask(''));
    if (first === undefined) return [[]];
    return [
      [{ ...ask(`(equal? ${part} ${first.part})`), holders: [...holders, ...first.holders] }],
    ];
  }
  const [head, ...rest] = pattern;
  if (head === undefined) return [[ask(`(null? ${part})`, 'null?')]];
  if (head === '.') return same(rest[0]);
  if (head === 'and') return all(...rest.map(same));
  if (head === 'or') return rest.flatMap((inner) => rowsOf(inner, part, holders, new Map(bound)));
  if (head === '?') {
    const predicate = text(rest[0]);
    const type = types.find((name) => name === predicate);
    return all([[ask(`(${predicate} ${part})`, type)]], ...rest.slice(1).map(same));
  }
  const inside = (inner: Form, access: string): Row[] =>
    rowsOf(inner, access, [...holders, part], bound);
  if (head === '$') {
    const record = `($ ${text(rest[0])}`;
    const field = (i: number): string =>
      `(match ${part} (${record} ${'_ '.repeat(i)}field) field))`;
    const isInstance = ask(`(match ${part} (${record}) #t) (_ #f))`, record);
    return all([[isInstance]], ...rest.slice(1).map((inner, i) => inside(inner, field(i))));
  }
  if (rest[0] === '...' && rest.length === 1) {
    const item = treeOf(rowsOf(head, '(car items)', [], new Map()));
    const loop = `(if ${counted('(pair? items)')} (and ${item} (each (cdr items))) ${counted('(null? items)')})`;
    return [[{ part, holders, code: `(let each ((items ${part})) ${loop})` }]];
  }
  if (rest.includes('...') && rest.at(-1) !== '...')
    throw new Error(`no tree for ${text(pattern)}`);
  const isPair = ask(`(pair? ${part})`, 'pair?');
  return all([[isPair]], inside(head, `(car ${part})`), inside(rest, `(cdr ${part})`));
}

/** What one answer says of another question, if anything. */
function follows(other: Question, asked: Question, answer: boolean): boolean | undefined {
  if (other.code === asked.code) return answer;
  if (other.part !== asked.part || !other.type || !asked.type) return undefined;
  if (!answer) return other.type === asked.type && !asked.isLiteral ? false : undefined;
  if (other.type !== asked.type) return false;
  return asked.isLiteral ? !other.isLiteral : undefined;
}

function given(rows: readonly Row[], asked: Question, answer: boolean): Row[] {
  return rows
    .filter((row) => row.every((other) => follows(other, asked, answer) !== false))
    .map((row) => row.filter((other) => follows(other, asked, answer) === undefined));
}

function treeOf(rows: readonly Row[]): string {
  if (rows.length === 0 || rows[0].length === 0) return rows.length === 0 ? '#f' : '#t';
  const [first] = rows;
  const need = ({ part }: Question): number =>
    [...rows, []].findIndex((row) => !row.some((other) => other.part === part));
  const isReady = (question: Question, i: number): boolean =>
    !first
      .slice(0, i)
      .some(({ part }) => part === question.part || question.holders.includes(part));
  const best = first.filter(isReady).reduce((a, b) => (need(b) > need(a) ? b : a));
  return `(if ${best.code} ${treeOf(given(rows, best, true))} ${treeOf(given(rows, best, false))})`;
}

/** The tree for the variable `subject`. The pairs that its `expression` builds are known for free. */
export function idealTree(patterns: readonly Form[], expression: Form): string {
  let rows = patterns.flatMap((pattern) => rowsOf(pattern, 'subject', [], new Map()));
  let part = 'subject';
  const know = (type: string): void => {
    rows = given(rows, { part, holders: [], type, code: counted(`(${type} ${part})`) }, true);
    part = `(cdr ${part})`;
  };
  if (isHeadedBy(expression, 'cons')) know('pair?');
  if (isHeadedBy(expression, 'list')) {
    for (let i = 1; i < expression.length; i++) know('pair?');
    know('null?');
  }
  return treeOf(rows);
}
