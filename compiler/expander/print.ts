/**
 * The core language as text, for `--emit ast`. It reads as Scheme. Where two variables have one name
 * the later gets a number, as in `t.2`, so that what hygiene keeps apart also looks apart.
 */
import { Pair, SchemeSymbol, symbolOf, unspecified, type Value } from '../../runtime/values.js';
import { writeToString } from '../../runtime/write.js';
import { complete, descend, type Recursion } from '../recursion.js';
import type { Position } from '../source/position.js';
import {
  subexpressions,
  walk,
  type CoreProgram,
  type CoreVariable,
  type Lambda,
  type TopLevelForm,
} from './core.js';

type Layout = string | Group | Placed;

/** The text of a form, with where that is in the source. */
interface Placed {
  readonly layout: string | Group;
  readonly at: Position | undefined;
  readonly width: number;
}

/** Is told where in the text each form starts. Lines and columns count from 0. */
export type PlaceListener = (line: number, column: number, at: Position) => void;

interface Group {
  readonly parts: readonly Layout[];
  /** How many parts stay on the first line if the group is broken. */
  readonly lead: number;
  readonly width: number;
}

const keywords = ['define', 'set!', 'if', 'lambda', 'case-lambda', 'begin', 'let*', 'letrec*'];

const lineWidth = 80;
/** Beyond this the text would grow with the square of the nesting. */
const deepestIndentation = 60;

/** Prints the user's own forms, and not the definitions that they reach in the standard libraries. */
export function printCore(program: CoreProgram, onPlace?: PlaceListener): string {
  const forms = program.forms.filter((form) => form.at !== undefined);
  const printer = new Printer(forms);
  return render(
    forms.flatMap((form) => [complete(printer.placed(form)), '\n']),
    onPlace,
  );
}

function group(parts: readonly Layout[], lead = 1): Group {
  return { parts, lead, width: parts.reduce((sum, part) => sum + widthOf(part) + 1, 1) };
}

function widthOf(layout: Layout): number {
  return typeof layout === 'string' ? layout.length : layout.width;
}

function isWord(layout: Layout | undefined): boolean {
  return (
    typeof (typeof layout === 'object' && 'layout' in layout ? layout.layout : layout) === 'string'
  );
}

function render(layouts: readonly Layout[], onPlace: PlaceListener | undefined): string {
  let text = '';
  let [line, column] = [0, 0];
  const pending = layouts.toReversed();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      text += next;
      column = next.startsWith('\n') ? next.length - 1 : column + next.length;
      if (next.startsWith('\n')) line++;
      continue;
    }
    if ('layout' in next) {
      if (next.at !== undefined) onPlace?.(line, column, next.at);
      pending.push(next.layout);
      continue;
    }
    const { parts, lead, width } = next;
    const indentation = Math.min(column + (isWord(parts[0]) ? 2 : 1), deepestIndentation);
    const gap = column + width <= lineWidth ? ' ' : '\n'.padEnd(indentation + 1);
    pending.push(')');
    for (let i = parts.length - 1; i >= 0; i--)
      pending.push(parts[i], i === 0 ? '' : i < lead ? ' ' : gap);
    pending.push('(');
  }
  return text;
}

function quoted(value: Value): string {
  if (value === unspecified) return '(if #f #f)';
  const needsQuote = value === null || value instanceof Pair || value instanceof SchemeSymbol;
  return (needsQuote ? "'" : '') + writeToString(value);
}

function written(name: string): string {
  return writeToString(symbolOf(name));
}

class Printer {
  private readonly names = new Map<CoreVariable, string>();
  /** For each name that is taken, the last number that was tried after it. */
  private readonly taken = new Map<string, number>();

  constructor(forms: readonly TopLevelForm[]) {
    for (const keyword of keywords) this.taken.set(keyword, 1);
    for (const root of forms) {
      walk(root, (form) => {
        if (form.kind === 'primitive' || form.kind === 'unbound') this.taken.set(form.name, 1);
      });
    }
    for (const form of forms) if (form.kind === 'define') this.nameOf(form.variable);
  }

  *placed(form: TopLevelForm): Recursion<Placed> {
    const binders = this.bindersOf(form);
    const parts: Placed[] = [];
    for (const part of subexpressions(form)) parts.push(yield* descend(this.placed(part)));
    const layout = this.layout(form, binders, parts);
    return { layout, at: form.at, width: widthOf(layout) };
  }

  private layout(form: TopLevelForm, binders: string[], parts: Placed[]): string | Group {
    switch (form.kind) {
      case 'literal':
        return quoted(form.value);
      case 'reference':
        return this.nameOf(form.variable);
      case 'unbound':
      case 'primitive':
        return written(form.name);
      case 'record': {
        const { operation, shape, field } = form;
        const reached = operation === 'get' || operation === 'set' ? [String(field)] : [];
        return group([`%record-${operation}`, written(shape.name), ...reached]);
      }
      case 'define':
        return group(['define', this.nameOf(form.variable), ...parts], 2);
      case 'set':
        return group(['set!', this.nameOf(form.variable), ...parts], 2);
      case 'if':
        return group(['if', ...parts], 2);
      case 'lambda':
        return group(['lambda', formalsOf(form, binders), ...parts], 2);
      case 'case-lambda':
        return group([
          'case-lambda',
          ...parts.map((clause) => group((clause.layout as Group).parts.slice(1))),
        ]);
      case 'call':
        return group(parts);
      case 'begin':
        return group(['begin', ...parts]);
      case 'let':
      case 'letrec*': {
        const bindings = group(binders.map((name, i) => group([name, parts[i]])));
        return group([form.kind === 'let' ? 'let*' : form.kind, bindings, parts.at(-1)!], 2);
      }
    }
  }

  /** Names the variables that a form binds before those within it, so the outer keep theirs. */
  private bindersOf(form: TopLevelForm): string[] {
    if (form.kind === 'lambda') {
      return form.parameters.concat(form.rest ?? []).map((variable) => this.nameOf(variable));
    }
    return 'bindings' in form ? form.bindings.map(({ variable }) => this.nameOf(variable)) : [];
  }

  private nameOf(variable: CoreVariable): string {
    let name = this.names.get(variable);
    if (name !== undefined) return name;
    for (name = variable.name; this.taken.has(name);) {
      const number = this.taken.get(variable.name)! + 1;
      this.taken.set(variable.name, number);
      name = `${variable.name}.${number}`;
    }
    this.taken.set(name, 1);
    this.names.set(variable, written(name));
    return written(name);
  }
}

function formalsOf({ parameters, rest }: Lambda, names: readonly string[]): string {
  if (rest === undefined) return `(${names.join(' ')})`;
  return parameters.length === 0 ? names[0] : `(${names.toSpliced(-1, 0, '.').join(' ')})`;
}
