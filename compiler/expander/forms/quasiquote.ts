/** `quasiquote`. The parts of a template that hold no unquotation stay constants. */
import { arrayToList, listToArray, Pair, type Value } from '../../../runtime/values.js';
import { descend, type Recursion } from '../../recursion.js';
import { CompileError } from '../../source/diagnostic.js';
import { datumOf } from '../../syntax/datum.js';
import { operandsOf } from '../../syntax/shapes.js';
import { list, unlabelled, type List, type Syntax } from '../../syntax/syntax.js';
import { call, literal, primitiveCall, type At } from '../build.js';
import type { Expression } from '../core.js';
import type { Expander } from '../expander.js';
import type { SpecialForm } from '../meanings.js';

/** An item of a list, or a list to be spliced in. */
interface Part {
  readonly value: Expression;
  readonly spliced: boolean;
  /** It stands for a run of constant items. */
  readonly gathered?: boolean;
}

/** In R6RS's, an unquotation among items may have any number of operands. In R7RS's that is data. */
export function quasiquote(operands: 'one' | 'any'): SpecialForm['expand'] {
  return (form, expander) => {
    const [template] = operandsOf(form, 'template', 1, 1);
    return new Quasiquotation(form, expander, operands === 'any').template(template, 1);
  };
}

class Quasiquotation {
  constructor(
    private readonly form: List,
    private readonly expander: Expander,
    private readonly takesMany: boolean,
  ) {}

  *template(labelled: Syntax, level: number): Recursion<Expression> {
    const syntax = unlabelled(labelled);
    const { at } = syntax;
    this.expander.budget.spend(1, at);
    if (syntax.kind === 'vector') {
      const items = this.join(yield* this.parts(syntax.items, level), literal(null, at), at);
      if (items.kind === 'literal') return literal(listToArray(items.value), at);
      return primitiveCall('apply', [{ kind: 'primitive', name: 'vector', at }, items], at);
    }
    if (syntax.kind !== 'list') return literal(datumOf(syntax), at);

    let { items, tail } = syntax;
    const keyword = this.keywordOf(syntax);
    if (keyword === 'unquote' && level === 1) {
      return yield* this.expander.expand(operandsOf(syntax, 'expression', 1, 1)[0]);
    }
    if (keyword === 'unquote-splicing' && level === 1) {
      throw new CompileError(',@ can stand only for items of a list or vector', at);
    }
    if (keyword !== undefined) {
      level += keyword === 'quasiquote' ? 1 : -1;
    } else if (tail === undefined && items.length > 2) {
      // (a . ,b) is read as (a unquote b).
      const end = list(items.slice(-2), at);
      if (this.keywordOf(end) !== undefined) [items, tail] = [items.slice(0, -2), end];
    }
    const parts = yield* this.parts(items, level);
    const end = tail === undefined ? literal(null, at) : yield* descend(this.template(tail, level));
    return this.join(parts, end, at);
  }

  private keywordOf(syntax: Syntax): string | undefined {
    if (syntax.kind !== 'list' || syntax.tail) return undefined;
    if (syntax.items.length !== 2 && !this.takesMany) return undefined;
    const { expander } = this;
    const meaning = expander.environment.keywordOf(syntax);
    if (meaning !== undefined && meaning === expander.environment.keywordOf(this.form))
      return syntax.items.length === 2 ? 'quasiquote' : undefined;
    return ['unquote', 'unquote-splicing'].find((name) =>
      expander.environment.isAuxiliary(syntax.items[0], name),
    );
  }

  private *parts(items: readonly Syntax[], level: number): Recursion<Part[]> {
    const parts: Part[] = [];
    for (const item of items) {
      const keyword = level === 1 ? this.keywordOf(item) : undefined;
      if (keyword === undefined || keyword === 'quasiquote') {
        parts.push({ value: yield* descend(this.template(item, level)), spliced: false });
        continue;
      }
      for (const value of yield* descend(this.expander.expandEach((item as List).items.slice(1)))) {
        parts.push({ value, spliced: keyword === 'unquote-splicing' });
      }
    }
    return parts;
  }

  private join(parts: readonly Part[], end: Expression, at: At): Expression {
    return gatherConstants(parts, at).reduceRight(
      (rest: Expression, { value, spliced, gathered }) => {
        if (spliced) {
          const isLast = rest.kind === 'literal' && rest.value === null;
          if (isLast) return value;
          if (gathered && value.kind === 'literal' && rest.kind === 'literal') {
            return literal(arrayToList(listToArray(value.value), rest.value), at);
          }
          const splice = this.expander.libraries.exported('schemec splice', 'splice', at);
          return call(splice, [value, rest], value.at ?? at);
        }
        if (value.kind === 'literal' && rest.kind === 'literal') {
          return literal(new Pair(value.value, rest.value), at);
        }
        return primitiveCall('cons', [value, rest], at);
      },
      end,
    );
  }
}

const longestConsedRun = 16;

/** Makes one spliced list of each long run of constants, which would else take a `cons` apiece. */
function gatherConstants(parts: readonly Part[], at: At): Part[] {
  const result: Part[] = [];
  let run: Value[] = [];
  const endRun = (): void => {
    if (run.length > longestConsedRun) {
      result.length -= run.length;
      result.push({ value: literal(arrayToList(run), at), spliced: true, gathered: true });
    }
    run = [];
  };
  for (const part of parts) {
    if (part.value.kind === 'literal' && !part.spliced) run.push(part.value.value);
    else endRun();
    result.push(part);
  }
  endRun();
  return result;
}
