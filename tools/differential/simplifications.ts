/**
 * The smaller forms that the reducer tries in place of a given one, boldest first. None needs to be
 * right, since each is tested; knowing Scheme's binding forms only lets the reducer get further.
 */
import { type Form, isHeadedBy, isList, isPrefix } from './form.js';

type List = readonly Form[];

/** Nodes, with a slight charge that makes a constant simpler than a name, and 0 simplest of all. */
export function weightOf(form: Form): number {
  if (isList(form)) return form.reduce<number>((sum, item) => sum + weightOf(item), 4);
  return form === '0' ? 2 : form === '1' || form === '#f' ? 3 : 4;
}

/** The list without one run of its items: first long runs, then short ones. */
export function* deletions(form: List, first: number): Generator<List> {
  const count = form.length - first;
  for (let run = count > 4 ? count >> 1 : 1; run >= 1; run >>= 1) {
    for (let end = form.length; end > first; end -= run) {
      const start = Math.max(first, end - run);
      yield form.toSpliced(start, end - start);
    }
  }
}

export function* simplifications(form: Form, isProgram: boolean): Generator<Form> {
  if (!isList(form)) return yield* ['0', '1'];
  if (isPrefix(form[0])) return yield '0';
  if (!isProgram) {
    yield* ['0', '1', '#f'];
    yield* partsOf(form, 3).sort((a, b) => weightOf(b) - weightOf(a));
  }
  yield* deletions(form, isProgram || isList(form[0]) ? 0 : 1);
  yield* splices(form);
  yield* bindingsInlined(form);
  yield* definitionsInlined(form);
  yield* parametersDropped(form);
}

/** The forms within, to some depth, that could be expressions. */
function partsOf(form: Form, depth: number): Form[] {
  if (!isList(form) || isPrefix(form[0]) || depth === 0) return [];
  const items = isList(form[0]) ? form : form.slice(1);
  const direct = depth === 3 ? items : items.filter(isList);
  return [...direct, ...items.flatMap((item) => partsOf(item, depth - 1))];
}

/** The statements that a form runs, if it does little else. */
function bodyOf(form: Form): List | undefined {
  if (isHeadedBy(form, 'begin')) return form.slice(1);
  if (isHeadedBy(form, 'let', 'let*', 'when', 'unless', 'guard')) return form.slice(2);
  const last = isList(form) ? form.at(-1) : undefined;
  return isHeadedBy(last, 'lambda') ? last.slice(2) : undefined;
}

function* splices(form: List): Generator<Form> {
  for (const [i, item] of form.entries()) {
    const body = bodyOf(item);
    if (body && body.length > 1) yield [...form.slice(0, i), ...body, ...form.slice(i + 1)];
  }
}

function substitute(form: Form, name: Form, value: Form): Form {
  if (!isList(form)) return form === name ? value : form;
  return form[0] === "'" ? form : form.map((item) => substitute(item, name, value));
}

function* bindingsInlined(form: List): Generator<Form> {
  const [head, second, ...rest] = form;
  if (isHeadedBy(head, 'lambda') && isList(head[1]) && head[1].length === form.length - 1) {
    const bindings = head[1].map((name, i) => [name, form[i + 1]]);
    yield ['let', bindings, ...head.slice(2)];
    yield* bindingsInlined(['let', bindings, ...head.slice(2)]);
  }
  if (!isHeadedBy(form, 'let', 'let*', 'letrec')) return;
  if (!isList(second)) return yield ['let', ...rest];
  for (const [i, binding] of second.entries()) {
    if (!isList(binding) || binding.length !== 2) continue;
    yield substitute([head, second.toSpliced(i, 1), ...rest], binding[0], binding[1]);
  }
}

function* definitionsInlined(form: List): Generator<Form> {
  for (const [i, item] of form.entries()) {
    if (!isHeadedBy(item, 'define') || item.length < 3) continue;
    const [, target, ...body] = item;
    const others = form.toSpliced(i, 1);
    if (isList(target)) yield substitute(others, target[0], ['lambda', target.slice(1), ...body]);
    else yield substitute(others, target, body[0]);
  }
}

/** Drops one operand from every list that `name` heads: its calls, and the head of its `define`. */
function dropOperand(form: Form, name: Form, index: number): Form {
  if (!isList(form)) return form;
  const items = form.map((item) => dropOperand(item, name, index));
  return form[0] === name ? items.toSpliced(index + 1, 1) : items;
}

function* parametersDropped(form: List): Generator<Form> {
  const [head, name, bindings, ...body] = form;
  if (head === 'let' && !isList(name) && isList(bindings)) {
    for (const [i, binding] of bindings.entries()) {
      const inner = substitute(dropOperand(body, name, i), binding[0], '0') as List;
      yield [head, name, bindings.toSpliced(i, 1), ...inner];
    }
  }
  for (const item of form) {
    if (!isHeadedBy(item, 'define') || !isList(item[1])) continue;
    for (let i = 0; i < item[1].length - 1; i++) yield dropOperand(form, item[1][0], i);
  }
}
