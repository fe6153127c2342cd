/**
 * R7RS leaves the order of a call's operands open. Where it could matter, a generated call binds its
 * operands with `let*` first, so that any Scheme can judge the program.
 */
import { type Form, isHeadedBy, isList } from '../form.js';

/** Assigned variables are named so, and no others are. */
export const assignedPrefix = 'm';

/** Operators that may read, allocate or raise an error, but do nothing else. */
const quiet =
  /^([-+*<=>]+|c[ad]+r|cons|list|vector|vector-ref|make-duo|duo-.|if|and|or|not|blur|abs|min|max|.*\?)$/;

/** Whether it gives the same value whenever it is evaluated. */
function isInert(form: Form): boolean {
  if (isList(form)) return isHeadedBy(form, "'", 'lambda', 'case-lambda');
  return !(form.startsWith(assignedPrefix) && /\d$/.test(form));
}

function acts(form: Form): boolean {
  if (!isList(form) || isInert(form)) return false;
  return isList(form[0]) || !quiet.test(form[0]) || form.some(acts);
}

/** Gives `build(operands)`, such that they are evaluated from left to right. */
export function inOrder(
  operands: readonly Form[],
  freshName: () => string,
  build: (operands: readonly Form[]) => Form,
): Form {
  if (!operands.some(acts)) return build(operands);
  const last = operands.findLastIndex((operand) => !isInert(operand));
  const bindings: Form[] = [];
  const rest = operands.map((operand, i) => {
    if (i === last || isInert(operand)) return operand;
    const name = freshName();
    bindings.push([name, operand]);
    return name;
  });
  return bindings.length === 0 ? build(rest) : ['let*', bindings, build(rest)];
}
