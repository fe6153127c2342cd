/**
 * Constants. Each object is made once, before the program starts, with its sharing and its cycles,
 * by expressions that nest only so deep.
 */
import type * as es from 'estree';
import { Keyword } from '../../runtime/keywords.js';
import { hasSurrogates, SchemeString } from '../../runtime/text/string.js';
import {
  Char,
  Complex,
  endOfFile,
  Flonum,
  Pair,
  Ratio,
  SchemeSymbol,
  unspecified,
  type Value,
} from '../../runtime/values.js';
import { stronglyConnectedComponents } from '../ir/components.js';
import { StaticRecordType } from '../primitives/records.js';
import { remember } from '../remember.js';
import type { Place } from './locals.js';
import type { Names } from './names.js';
import type { RecordClasses } from './record-classes.js';
import * as js from './syntax.js';

type Container = Pair | Value[];

const deepestInLine = 16;

/** Holds what only other literals mention. As variables, those would all be in one frame. */
const parts = js.identifier('$parts');

function isContainer(value: Value | undefined): value is Container {
  return value instanceof Pair || Array.isArray(value);
}

function partsOf(container: Container): readonly Value[] {
  return container instanceof Pair ? [container.car, container.cdr] : container;
}

/** Its first few words. */
function opening(text: SchemeString): string {
  return /[a-z]+(\W+[a-z]+){0,2}/i.exec(text.toString().slice(0, 40))?.[0] ?? 'some';
}

function describeChar({ code }: Char): string {
  const char = String.fromCodePoint(code);
  return /[a-z]/i.test(char) ? char : `code${code}`;
}

export class Literals {
  private readonly named = new Map<Value, Place>();
  private partCount = 0;

  constructor(
    private readonly names: Names,
    private readonly records: RecordClasses,
    private readonly runtime: (name: string) => es.Identifier,
  ) {}

  reference(value: Value | undefined): es.Expression {
    if (value === undefined) return js.identifier('undefined');
    if (value === null || typeof value === 'boolean') return js.literal(value);
    if (typeof value === 'number' || typeof value === 'bigint') return js.number(value);
    if (value === unspecified) return this.runtime('unspecified');
    if (value === endOfFile) return this.runtime('endOfFile');
    return remember(this.named, value, () => {
      if (value instanceof SchemeSymbol) return this.names.fresh(value.name, 'symbol');
      if (value instanceof StaticRecordType) return this.names.fresh(value.name, 'type');
      if (value instanceof SchemeString) return this.names.fresh(opening(value), 'text');
      if (value instanceof Flonum) return this.names.fresh(`real ${value.value}`, '');
      if (value instanceof Char) return this.names.fresh(describeChar(value), 'char');
      return this.names.fresh('literal', '');
    });
  }

  /** The definitions of all that `reference` has named. */
  definitions(): es.Statement[] {
    this.nameSharedAndDeepParts();
    const needs = new Map<Value, Value[]>();
    const expressions = new Map<Value, es.Expression>();
    for (const value of this.named.keys()) {
      const needed: Value[] = [];
      expressions.set(value, this.make(value, needed));
      needs.set(value, needed);
    }

    const needsOf = (value: Value): Value[] => needs.get(value) ?? [];
    const define = (name: Place, made: es.Expression): es.Statement =>
      name.type === 'Identifier' ? js.define(name, made) : js.assign(name, made);
    const definitions = stronglyConnectedComponents(needs.keys(), needsOf).flatMap((group) => {
      const members = group.map((value) => ({
        value,
        name: this.named.get(value) as Place,
        made: expressions.get(value) as es.Expression,
      }));
      if (group.length === 1 && !needsOf(group[0]).includes(group[0])) {
        return members.map(({ name, made }) => define(name, made));
      }
      // A cycle: make empty shells, then fill them.
      const emptyPair = js.construct(this.runtime('Pair'), [js.literal(null), js.literal(null)]);
      const fill = js.member(js.identifier('Object'), 'assign');
      return [
        ...members.map(({ name, value }) =>
          define(name, value instanceof Pair ? emptyPair : js.array([])),
        ),
        ...members.map(({ name, made }) => js.perform(js.call(fill, [name, made]))),
      ];
    });
    return this.partCount === 0 ? definitions : [js.define(parts, js.array([])), ...definitions];
  }

  private nameSharedAndDeepParts(): void {
    const seen = new Set<Value>(this.named.keys());
    const pending = [...seen].filter(isContainer).map((value) => ({ value, depth: 0 }));
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      const { value, depth: outer } = next;
      partsOf(value).forEach((part, i) => {
        if (!isContainer(part) && !(part instanceof SchemeString || part instanceof Uint8Array))
          return;
        const isTail = value instanceof Pair && i === 1 && part instanceof Pair;
        const depth = isTail ? outer : (outer + 1) % deepestInLine;
        if (seen.has(part) || (depth === 0 && !isTail)) {
          remember(this.named, part, () => js.member(parts, this.partCount++));
        }
        if (!seen.has(part) && isContainer(part)) pending.push({ value: part, depth });
        seen.add(part);
      });
    }
  }

  /** Adds to `needed` the named objects that the expression mentions. */
  private make(value: Value, needed: Value[]): es.Expression {
    const part = (inner: Value): es.Expression => {
      const isObject = typeof inner === 'object' && inner !== null;
      if (this.named.has(inner)) needed.push(inner);
      else if (isObject && inner !== unspecified && inner !== endOfFile)
        return this.make(inner, needed);
      return this.reference(inner);
    };
    const call = (name: string, ...args: es.Expression[]): es.Expression =>
      js.call(this.runtime(name), args);
    const construct = (name: string, ...args: es.Expression[]): es.Expression =>
      js.construct(this.runtime(name), args);

    if (value instanceof SchemeSymbol) return call('symbolOf', js.text(value.name));
    if (value instanceof SchemeString) {
      const text = value.toString();
      return call(hasSurrogates(text) ? 'stringOf' : 'narrowString', js.text(text));
    }
    if (value instanceof Keyword) return call('keywordOf', js.text(value.keywordName));
    if (value instanceof Char) return call('charOf', js.number(value.code));
    if (value instanceof Flonum) return construct('Flonum', js.number(value.value));
    if (value instanceof Ratio) {
      return construct('Ratio', part(value.numerator), part(value.denominator));
    }
    if (value instanceof Complex)
      return construct('Complex', part(value.real), part(value.imaginary));
    if (value instanceof Uint8Array) {
      this.runtime('hasBytevectors');
      return js.construct(js.identifier('Uint8Array'), [js.array(Array.from(value, js.number))]);
    }
    if (value instanceof StaticRecordType) {
      const type = construct(
        'RecordType',
        js.text(value.name),
        ...[value.fieldNames, this.records.keysOf(value)].map((names) =>
          js.array(names.map(js.text)),
        ),
      );
      if (value.lineage === undefined) return type;
      const { parent, uid, traits, mutable } = value.lineage;
      if (parent !== undefined) needed.push(parent);
      const lineage = js.object({
        ...(parent && { parent: this.reference(parent) }),
        ...(uid !== undefined && { uid: js.text(uid) }),
        traits: js.array(traits.map(js.text)),
        mutable: js.array(mutable.map(js.number)),
      });
      return call('withCompiledLineage', type, lineage);
    }
    if (Array.isArray(value)) {
      this.runtime('hasVectors');
      return js.array(value.map(part));
    }
    if (!(value instanceof Pair)) throw new Error('this constant cannot be written as JavaScript');

    const items = [part(value.car)];
    let tail = value.cdr;
    for (; tail instanceof Pair && !this.named.has(tail); tail = tail.cdr)
      items.push(part(tail.car));
    return call('arrayToList', js.array(items), ...(tail === null ? [] : [part(tail)]));
  }
}
