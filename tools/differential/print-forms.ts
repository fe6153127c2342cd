/** Lays forms out as a person would: each on one line if it fits, and otherwise indented. */
import { type Form, isList, isPrefix, isVectorOpening } from './form.js';

const width = 90;

/** Keywords whose first operand stays beside them, with a body indented below. */
const opensBody =
  /^(define.*|let.*|lambda|do|case|when|unless|guard|parameterize|match|syntax-rules)$/;
const isAllBody = /^(begin|case-lambda|dynamic-wind|with-exception-handler|call-with-values)$/;

export function printForms(forms: readonly Form[]): string {
  return forms.map((form) => `${layOut(form, 0)}\n`).join('');
}

export function printFlat(form: Form): string {
  if (!isList(form)) return form;
  const items = form.map(printFlat);
  if (isPrefix(form[0])) return items.join('');
  return isVectorOpening(form[0])
    ? `${form[0]}${items.slice(1).join(' ')})`
    : `(${items.join(' ')})`;
}

/** What is left of `room` after the form, which is negative as soon as it does not fit. */
function roomAfter(form: Form, room: number): number {
  if (!isList(form)) return room - form.length;
  let left = room - (isPrefix(form[0]) ? -2 : 1);
  for (let i = 0; i < form.length && left >= 0; i++) left = roomAfter(form[i], left - 1);
  return left;
}

function layOut(form: Form, column: number): string {
  if (!isList(form) || form.length === 0 || roomAfter(form, width - column) >= 0) {
    return printFlat(form);
  }
  const [head] = form;
  if (!isList(head) && form.length === 1) return printFlat(form);
  if (isList(head)) return `(${stack(form, column + 1)})`;
  if (isVectorOpening(head)) return `${head}${stack(form.slice(1), column + head.length)})`;
  if (isPrefix(head)) return head + stack(form.slice(1), column + head.length);

  const operandColumn = column + head.length + 2;
  const crowded = operandColumn > width / 2 && head.length > 2;
  if (!opensBody.test(head) && !isAllBody.test(head) && !crowded) {
    return `(${head} ${stack(form.slice(1), operandColumn)})`;
  }
  const isNamedLet = head === 'let' && !isList(form[1]);
  const beside = isNamedLet ? 3 : opensBody.test(head) ? 2 : 1;
  let opening = `(${head}`;
  for (const item of form.slice(1, beside)) {
    opening += ` ${layOut(item, column + opening.length + 1)}`;
  }
  if (form.length <= beside) return `${opening})`;
  return `${opening}\n${indentation(column + 2)}${stack(form.slice(beside), column + 2)})`;
}

function stack(forms: readonly Form[], column: number): string {
  return forms.map((form) => layOut(form, column)).join(`\n${indentation(column)}`);
}

function indentation(column: number): string {
  return ' '.repeat(Math.min(column, width));
}
