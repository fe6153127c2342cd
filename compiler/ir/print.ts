/**
 * The IR as text, which parse.ts reads back. It is Scheme data, with one term to a line. Names and
 * labels are numbered afresh, so that equal programs print alike. docs/ir.md gives the forms.
 */
import { stringOf } from '../../runtime/text/string.js';
import { endOfFile, symbolOf, unspecified, type Value } from '../../runtime/values.js';
import { writeDatum, writeToString } from '../../runtime/write.js';
import type { Primitive } from '../primitives/primitive.js';
import { StaticRecordType } from '../primitives/records.js';
import { basicTypes, Type } from '../primitives/types.js';
import { remember } from '../remember.js';
import type { Position } from '../source/position.js';
import type {
  Block,
  Global,
  Known,
  Label,
  Lambda,
  Operand,
  PrimitiveUse,
  Term,
  Variable,
} from './graph.js';
import type { Program } from './program.js';

export const formatVersion = 1;

export function printProgram(program: Program): string {
  return new Printer().program(program);
}

/** The parts of a lambda's text. Together they lack only its last bracket. */
export interface PartPrinter {
  heading(lambda: Lambda): string;
  block(block: Block): string[];
}

/**
 * Prints the parts of one program again and again as passes change it. Every name and label stays
 * what it was, so that only what has changed differs.
 */
export function steadyPrinter(): PartPrinter {
  return new Printer((label) => `b${label}`);
}

/** Prints single terms of a lambda, without their positions. */
export function termPrinter(lambda: Lambda): {
  term(term: Term): string;
  variable(variable: Variable): string;
} {
  return new Printer(labelsOf(lambda));
}

/** The names under which a lambda's blocks are printed. */
export function blockNames(lambda: Lambda): Map<Label, string> {
  return new Map([...lambda.blocks.keys()].map((label, i) => [label, `b${i}`]));
}

function labelsOf(lambda: Lambda): (label: Label) => string {
  const names = blockNames(lambda);
  return (label) => names.get(label) ?? `missing${label}`;
}

const symbol = (name: string): string => writeToString(symbolOf(name));
const string = (text: string): string => writeToString(stringOf(text));
const form = (...parts: (string | false | undefined)[]): string =>
  `(${parts.filter((part) => typeof part === 'string').join(' ')})`;

/** Gives each thing its name, then `name.2` and so on. */
class Namer<Thing extends { readonly name: string }> {
  private readonly names = new Map<Thing, string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly prefix: string) {}

  readonly of = (thing: Thing): string =>
    remember(this.names, thing, () => {
      const stem = thing.name || 't';
      const count = (this.counts.get(stem) ?? 0) + 1;
      this.counts.set(stem, count);
      const isPlain = count === 1 && thing.name !== '' && !/\.\d+$/.test(stem);
      const prefix = this.prefix || (/^[@$%:]/.test(stem) ? '%' : '');
      return symbol(`${prefix}${stem}${isPlain ? '' : `.${count}`}`);
    });
}

class Printer {
  readonly variable = new Namer<Variable>('').of;
  private readonly lambda = new Namer<Lambda>('@').of;
  private readonly global = new Namer<Global>('$').of;
  private readonly records = new Set<StaticRecordType>();
  private readonly primitives = new Map<string, string>();
  private readonly files = new Map<string, number>();

  constructor(private label: (label: Label) => string = String) {}

  program({ lambdas }: Program): string {
    const bodies = lambdas.map((lambda) => this.definition(lambda));
    for (const { lineage } of this.records) {
      if (lineage?.parent instanceof StaticRecordType) this.records.add(lineage.parent);
    }
    const header = [
      form('schemec-ir', String(formatVersion)),
      ...[...this.files.keys()].map((path) => form('file', string(path))),
      ...[...this.records].map(({ key, name, fieldNames, fieldCount }) =>
        form('record', string(key), string(name), String(fieldCount), ...fieldNames.map(string)),
      ),
      ...[...this.records].flatMap(lineageOf),
    ];
    return `${[header.join('\n'), ...bodies].join('\n\n')}\n`;
  }

  private definition(lambda: Lambda): string {
    this.label = labelsOf(lambda);
    const heading = this.heading(lambda);
    const lines = [...lambda.blocks.values()].flatMap((block) => this.block(block));
    return `${heading}\n${lines.join('\n')})`;
  }

  heading(lambda: Lambda): string {
    const flags = [lambda.rest && ':rest', !lambda.checksArity && ':unchecked'];
    return form('lambda', this.lambda(lambda), ...flags, this.place(lambda.at)).slice(0, -1);
  }

  block(block: Block): string[] {
    const parameters = `(${block.parameters.map(this.variable).join(' ')})`;
    const lines = [...block.statements, block.exit].map((term) => {
      const place = this.place(term.at);
      const text = this.term(term);
      const placed = place === undefined ? text : `${text.slice(0, -1)} ${place})`;
      return `    ${placed}${term === block.exit ? ')' : ''}`;
    });
    const heading = form(this.label(block.label), parameters, this.place(block.at));
    return [`  ${heading.slice(0, -1)}`, ...lines];
  }

  term(term: Term): string {
    const args = (): string | undefined => term.args.map(this.operand).join(' ') || undefined;
    switch (term.kind) {
      case 'operation':
        return form('let', this.variable(term.result), this.use(term), term.spread && ':spread');
      case 'check':
        return form('check', this.use(term), string(term.message), term.proved && ':proved');
      case 'copy':
        return form('copy', this.variable(term.result), args());
      case 'closures': {
        const closures = term.closures.map((made) =>
          form(this.variable(made.variable), this.lambda(made.lambda)),
        );
        return form('closures', closures.join(' '));
      }
      case 'load':
        return form(
          'load',
          this.variable(term.result),
          this.global(term.global),
          term.early && ':early',
        );
      case 'store':
        return form('store', this.global(term.global), args());
      case 'jump':
        return form('jump', this.label(term.target), args());
      case 'branch':
        return form(
          'branch',
          this.use(term),
          this.label(term.consequent),
          this.label(term.alternative),
        );
      case 'call': {
        const next = term.next === undefined ? 'return' : this.label(term.next);
        const flags = [
          term.mode !== 'plain' && `:${term.mode}`,
          term.direct && ':direct',
          term.bounded && ':bounded',
          term.exits && ':exits',
        ];
        return form('call', form(this.operand(term.callee), args()), next, ...flags);
      }
      case 'return':
        return form('return', args());
      case 'dispatch': {
        const clauses = term.arities.map(({ required, rest }, i) =>
          form(this.operand(term.args[i]), String(required), rest && ':rest'),
        );
        return form('dispatch', ...clauses);
      }
      case 'unreachable':
        return form('unreachable');
    }
  }

  private use({ primitive, args, known }: PrimitiveUse): string {
    const operands = args.map((operand, i) => {
      const facts = operand.kind === 'variable' ? known?.[i] : undefined;
      const text = this.operand(operand);
      return facts === undefined || !isInformative(facts)
        ? text
        : form('the', describeKnown(facts), text);
    });
    return form(this.primitive(primitive), operands.join(' ') || undefined);
  }

  private primitive({ name, recordType }: Primitive): string {
    if (recordType instanceof StaticRecordType) this.records.add(recordType);
    return remember(this.primitives, name, () => symbol(name));
  }

  private readonly operand = (operand: Operand): string => {
    if (operand.kind === 'variable') return this.variable(operand);
    return operand.kind === 'procedure'
      ? this.lambda(operand.lambda)
      : this.constant(operand.value);
  };

  private constant(value: Value | undefined): string {
    if (value === undefined) return '(uninitialized)';
    if (value === unspecified) return '(unspecified)';
    if (value === endOfFile) return '(eof)';
    if (value instanceof StaticRecordType) {
      this.records.add(value);
      return form('record-type', string(value.key));
    }
    let text = '';
    writeDatum(value, 'write-shared', { putText: (piece) => void (text += piece) });
    return /^(-?\d|"|#[tf\\])/.test(text) ? text : `'${text}`;
  }

  /** `:LINE:COLUMN` in the first file, and `:LINE:COLUMN:FILE` in a later one. */
  private place(at: Position | undefined): string | undefined {
    if (at === undefined) return undefined;
    const file = remember(this.files, at.file.path, () => this.files.size);
    return `:${at.line}:${at.column}${file === 0 ? '' : `:${file}`}`;
  }
}

function lineageOf({ key, lineage }: StaticRecordType): string[] {
  if (lineage === undefined) return [];
  const { parent, uid, traits, mutable } = lineage;
  const texts = [key, (parent as StaticRecordType | undefined)?.key, uid];
  const parts = texts.map((text) => (text === undefined ? '#f' : string(text)));
  return [form('lineage', ...parts, ...mutable.map(String), ...traits.map((trait) => `:${trait}`))];
}

function isInformative({ type, low, high }: Known): boolean {
  return (type & Type.any) !== Type.any || low > -Infinity || high < Infinity;
}

function describeKnown({ type, low, high }: Known): string {
  const names = Object.entries(basicTypes).flatMap(([name, bit]) => (type & bit ? [name] : []));
  const bound = (value: number): string => (Number.isFinite(value) ? String(value) : '*');
  const hasRange = type & Type.exactInteger && (low > -Infinity || high < Infinity);
  return form(...names, ...(hasRange ? [bound(low), bound(high)] : []));
}
