/** Reads the text that print.ts writes, so that a pass can be run and tested from text to text. */
import { isSubtypeOf } from '../../runtime/lineage.js';
import { endOfFile, unspecified, type Trait } from '../../runtime/values.js';
import { datumOf } from '../syntax/datum.js';
import { headSpelling, spelling, type Syntax } from '../syntax/syntax.js';
import type { Primitive } from '../primitives/primitive.js';
import { StaticRecordType } from '../primitives/records.js';
import { primitives } from '../primitives/table.js';
import { taggedPrimitiveNamed } from '../primitives/tagged-closures.js';
import { basicTypes, Type } from '../primitives/types.js';
import { readSource } from '../reader/index.js';
import { remember } from '../remember.js';
import { CompileError } from '../source/diagnostic.js';
import type { Position, SourceFile } from '../source/position.js';
import { countOf, expected, Form, itemsOf, nameOf, textOf } from './forms.js';
import type {
  Block,
  Exit,
  Global,
  Known,
  Label,
  Lambda,
  Operand,
  PrimitiveUse,
  Statement,
  Variable,
} from './graph.js';
import { formatVersion } from './print.js';
import { Program } from './program.js';
import { constant, nothingKnown, staticProcedure } from './terms.js';
import { verify } from './verify.js';

/** Throws a `CompileError` at the first fault. The first lambda is the main one. */
export function parseProgram(file: SourceFile): Program {
  const { forms, errors } = readSource(file);
  if (errors.length > 0) throw new CompileError(errors[0].message, errors[0].at);
  const program = new Parser(file).parse(forms);
  const fault = verify(program);
  if (fault !== undefined) throw new CompileError(`the IR is invalid: ${fault.message}`, fault.at);
  return program;
}

function lookUp<Thing>(
  things: ReadonlyMap<string, Thing>,
  what: string,
  name: string,
  where: Syntax,
): Thing {
  const thing = things.get(name);
  if (thing === undefined) throw new CompileError(`there is no ${what} named ${name}`, where.at);
  return thing;
}

/** Undoes the printer's prefix and number. */
function sourceName(printed: string): string {
  return /^t\.\d+$/.test(printed) ? '' : printed.replace(/^[@$%]/, '').replace(/\.\d+$/, '');
}

class Parser {
  private readonly program = new Program();
  private readonly files: SourceFile[] = [];
  private readonly records = new Map<string, StaticRecordType>();
  private readonly primitives = new Map<string, Primitive>(primitives);
  private readonly lambdas = new Map<string, Lambda>();
  private readonly variables = new Map<string, Variable>();
  private readonly globals = new Map<string, Global>();
  private blocks = new Map<string, Block>();

  constructor(private readonly file: SourceFile) {}

  parse(all: readonly Syntax[]): Program {
    const [header, ...forms] = all.map((syntax) => new Form(syntax));
    const start = { file: this.file, line: 1, column: 1, start: 0, end: 0 };
    if (header?.head !== 'schemec-ir')
      throw new CompileError(`IR text opens with (schemec-ir ${formatVersion})`, start);
    if (countOf(header.item(0)) !== formatVersion)
      throw expected(
        `version ${formatVersion}, the newest that this release reads`,
        header.item(0),
      );
    for (const form of forms) this.declare(form);
    if (this.lambdas.size === 0) throw new CompileError('there is no lambda', start);
    for (const form of forms) if (form.head === 'lambda') this.define(form);
    this.program.sweep();
    return this.program;
  }

  private declareLineage(form: Form): void {
    const typeAt = (syntax: Syntax): StaticRecordType => {
      const type = this.records.get(textOf(syntax));
      if (type === undefined) throw expected('the key of a record type', syntax);
      return type;
    };
    const [parent, uid] = [1, 2].map((i) =>
      datumOf(form.item(i)) === false ? undefined : form.item(i),
    );
    const type = typeAt(form.item(0));
    if (parent && isSubtypeOf(typeAt(parent), type)) throw expected('no descendant', parent);
    type.lineage = {
      parent: parent && typeAt(parent),
      uid: uid && textOf(uid),
      traits: form.flags as Trait[],
      mutable: form.items.slice(3).map((index) => countOf(index)),
    };
  }

  private declare(form: Form): void {
    if (form.head === 'file') {
      this.files.push({ path: textOf(form.item(0)), text: '' });
    } else if (form.head === 'record') {
      const [key, name] = [0, 1].map((i) => textOf(form.item(i)));
      const type = new StaticRecordType(
        key,
        name,
        form.items.slice(3).map((field) => spelling(field) ?? textOf(field)),
        countOf(form.item(2)),
      );
      this.records.set(key, type);
      for (const primitive of type.primitives) this.primitives.set(primitive.name, primitive);
    } else if (form.head === 'lineage') {
      this.declareLineage(form);
    } else if (form.head === 'lambda') {
      const name = nameOf(form.item(0));
      if (this.lambdas.has(name))
        throw new CompileError(`${name} is defined twice`, form.item(0).at);
      const isMain = this.lambdas.size === 0;
      this.lambdas.set(
        name,
        isMain ? this.program.main : this.program.newLambda(sourceName(name), this.place(form)),
      );
    } else {
      throw expected('file, record or lambda', form.syntax);
    }
  }

  private define(form: Form): void {
    const lambda = this.lambda(form.item(0));
    lambda.rest = form.has('rest');
    lambda.checksArity = !form.has('unchecked');
    const forms = [form.item(1), ...form.items.slice(2)].map((syntax) => new Form(syntax));
    const blocks = forms.map((block) =>
      this.program.newBlock(lambda, itemsOf(block.item(0)).map(this.variable)),
    );
    this.blocks = new Map(forms.map(({ head }, i) => [head, blocks[i]]));
    lambda.entry = blocks[0].label;
    forms.forEach((block, i) => {
      const terms = [block.item(1), ...block.items.slice(2)].map((syntax) => new Form(syntax));
      blocks[i].at = this.place(block);
      blocks[i].statements = terms.slice(0, -1).map((term) => this.statement(term));
      blocks[i].exit = this.exit(terms[terms.length - 1]);
    });
  }

  private statement(form: Form): Statement {
    const at = this.place(form);
    switch (form.head) {
      case 'let':
        return {
          kind: 'operation',
          result: this.variable(form.item(0)),
          ...this.use(form.item(1), at),
          spread: form.has('spread'),
        };
      case 'check':
        return {
          kind: 'check',
          ...this.use(form.item(0), at),
          message: textOf(form.item(1)),
          proved: form.has('proved'),
        };
      case 'copy':
        return {
          kind: 'copy',
          result: this.variable(form.item(0)),
          args: [this.operand(form.item(1))],
          at,
        };
      case 'closures': {
        const closures = form.items.map((syntax) => ({
          lambda: this.lambda(new Form(syntax).item(0)),
          variable: this.variable(itemsOf(syntax)[0]),
        }));
        return { kind: 'closures', closures, args: [], at };
      }
      case 'load':
        return {
          kind: 'load',
          result: this.variable(form.item(0)),
          global: this.global(form.item(1)),
          early: form.has('early'),
          args: [],
          at,
        };
      case 'store':
        return {
          kind: 'store',
          global: this.global(form.item(0)),
          args: [this.operand(form.item(1))],
          at,
        };
      default:
        throw expected('let, check, copy, closures, load or store', form.syntax);
    }
  }

  private exit(form: Form): Exit {
    const at = this.place(form);
    switch (form.head) {
      case 'jump':
        return {
          kind: 'jump',
          target: this.label(form.item(0)),
          args: form.items.slice(1).map(this.operand),
          at,
        };
      case 'branch':
        return {
          kind: 'branch',
          ...this.use(form.item(0), at),
          consequent: this.label(form.item(1)),
          alternative: this.label(form.item(2)),
        };
      case 'call': {
        const [callee, ...args] = itemsOf(form.item(0)).map(this.operand);
        if (callee === undefined) throw expected('a callee', form.item(0));
        const next = spelling(form.item(1)) === 'return' ? undefined : this.label(form.item(1));
        const mode = form.has('spread') ? 'spread' : form.has('capture') ? 'capture' : 'plain';
        return {
          kind: 'call',
          callee,
          args,
          next,
          mode,
          direct: form.has('direct'),
          bounded: form.has('bounded'),
          exits: form.has('exits'),
          at,
        };
      }
      case 'return':
        return { kind: 'return', args: [this.operand(form.item(0))], at };
      case 'dispatch': {
        const clauses = form.items.map((syntax) => new Form(syntax));
        const arities = clauses.map((clause) => ({
          required: countOf(clause.item(0)),
          rest: clause.has('rest'),
        }));
        return {
          kind: 'dispatch',
          arities,
          args: form.items.map((clause) => this.operand(itemsOf(clause)[0])),
          at,
        };
      }
      case 'unreachable':
        return { kind: 'unreachable', args: [], at };
      default:
        throw expected('jump, branch, call, return, dispatch or unreachable', form.syntax);
    }
  }

  private use(syntax: Syntax, at: Position | undefined): PrimitiveUse {
    const { head, items } = new Form(syntax);
    const annotations = items.map((item) =>
      headSpelling(item) === 'the' ? new Form(item) : undefined,
    );
    const args = items.map((item, i) => this.operand(annotations[i]?.item(1) ?? item));
    const known = annotations.map((annotation) =>
      annotation ? this.known(annotation.item(0)) : nothingKnown,
    );
    const primitive =
      taggedPrimitiveNamed(head) ?? lookUp(this.primitives, 'primitive', head, syntax);
    return { primitive, args, known: annotations.some(Boolean) ? known : undefined, at };
  }

  private known(syntax: Syntax): Known {
    let type: Type = Type.none;
    const bounds: (number | undefined)[] = [];
    for (const item of itemsOf(syntax)) {
      if (item.kind === 'constant') bounds.push(Number(item.value));
      else if (spelling(item) === '*') bounds.push(undefined);
      else type |= lookUp(new Map(Object.entries(basicTypes)), 'type', nameOf(item), item);
    }
    return { type, low: bounds[0] ?? -Infinity, high: bounds[1] ?? Infinity };
  }

  private readonly operand = (syntax: Syntax): Operand => {
    if (syntax.kind === 'constant') return constant(syntax.value);
    if (syntax.kind === 'identifier') {
      return nameOf(syntax).startsWith('@')
        ? staticProcedure(this.lambda(syntax))
        : this.variable(syntax);
    }
    switch (headSpelling(syntax)) {
      case 'quote':
        return constant(datumOf(itemsOf(syntax)[1] ?? new Form(syntax).item(0)));
      case 'uninitialized':
        return constant(undefined);
      case 'unspecified':
        return constant(unspecified);
      case 'eof':
        return constant(endOfFile);
      case 'record-type':
        return constant(
          lookUp(this.records, 'record type', textOf(new Form(syntax).item(0)), syntax),
        );
      default:
        throw expected('an operand', syntax);
    }
  };

  private readonly variable = (syntax: Syntax): Variable =>
    remember(this.variables, nameOf(syntax), () =>
      this.program.newVariable(sourceName(nameOf(syntax))),
    );

  private global(syntax: Syntax): Global {
    return remember(this.globals, nameOf(syntax), () =>
      this.program.newGlobal(sourceName(nameOf(syntax)), undefined),
    );
  }

  private lambda(syntax: Syntax): Lambda {
    return lookUp(this.lambdas, 'lambda', nameOf(syntax), syntax);
  }

  private label(syntax: Syntax): Label {
    return lookUp(this.blocks, 'block', nameOf(syntax), syntax).label;
  }

  private place({ flags, syntax }: Form): Position | undefined {
    const flag = flags.find((found) => /^\d+:\d+(:\d+)?$/.test(found));
    if (flag === undefined) return undefined;
    const [line, column, index = 0] = flag.split(':').map(Number);
    if (index >= this.files.length)
      throw new CompileError('this position names no file', syntax.at);
    return { file: this.files[index], line, column, start: 0, end: 0 };
  }
}
