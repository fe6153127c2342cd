/**
 * `define-record-type`. At top level its procedures are the core's record operations themselves. In a
 * body it must make a new type each time that it runs, so there every record has a hidden last field
 * with a tag for that run, and the procedures check it.
 */
import { stringOf } from '../../../runtime/text/string.js';
import { symbolOf } from '../../../runtime/values.js';
import { CompileError } from '../../source/diagnostic.js';
import { identifierOf, itemsOf, operandsOf, requireDistinct } from '../../syntax/shapes.js';
import {
  headSpelling,
  textOf,
  type Identifier,
  type List,
  type Syntax,
} from '../../syntax/syntax.js';
import {
  call,
  conditional,
  lambda,
  literal,
  nothing,
  primitiveCall,
  reference,
  temporary,
  type At,
} from '../build.js';
import type { CoreVariable, Expression, RecordOperation, RecordShape } from '../core.js';
import { deferred } from '../definitions.js';
import type { Definitions } from '../meanings.js';

const usage = 'name (constructor field …) predicate (field accessor [modifier]) …';

export function declareRecordType(form: List, definitions: Definitions): void {
  if (form.items.some(isR6rsClause)) {
    throw new CompileError('this define-record-type belongs to R6RS, not to R7RS', form.at, [
      { message: `import (rnrs records syntactic), or write (define-record-type ${usage})` },
    ]);
  }
  const [type, constructor, predicate, ...specifications] = operandsOf(form, usage, 3);
  const typeName = identifierOf(type, 'the name of the type');
  const fields = specifications.map(fieldOf);
  const fieldNames = fields.map(([name]) => name);
  requireDistinct(fieldNames);

  const tag = definitions.isBody ? temporary('tag') : undefined;
  const shape: RecordShape = {
    name: textOf(typeName.name).replace(/^<(.+)>$/, '$1'),
    fieldNames: fieldNames.map(({ name }) => textOf(name)),
    fieldCount: fields.length + (tag ? 1 : 0),
  };
  const { at } = form;
  if (tag !== undefined) {
    const fresh = primitiveCall('cons', [nothing(at), nothing(at)], at);
    definitions.defineHidden(
      tag,
      deferred(() => fresh),
      at,
    );
  }

  const defined: [Identifier, Expression][] = [];
  const define = (name: Identifier, make: (procedure: RecordProcedure) => Expression): void => {
    defined.push([name, make(new RecordProcedure(shape, tag, textOf(name.name), name.at))]);
  };
  if (!isFalse(constructor)) {
    const [name, ...taken] =
      constructor.kind === 'identifier'
        ? [constructor, ...fieldNames]
        : itemsOf(constructor, '(constructor field …)', 1).map((item) => identifierOf(item));
    requireDistinct(taken);
    const places = new Map(fieldNames.map((field, i) => [field.name, i]));
    const indices = taken.map((field) => indexOfField(field, places));
    define(name, (procedure) => procedure.construct(indices));
  }
  if (!isFalse(predicate)) {
    define(identifierOf(predicate, 'the name of the predicate'), (procedure) => procedure.test());
  }
  fields.forEach(([, accessor, modifier], index) => {
    if (accessor) define(accessor, (procedure) => procedure.access('get', index));
    if (modifier) define(modifier, (procedure) => procedure.access('set', index));
  });
  // Many programs give the constructor the name of the type.
  if (defined.every(([{ name }]) => name !== typeName.name)) {
    define(typeName, (procedure) => procedure.operation('type'));
  }
  for (const [name, value] of defined)
    definitions.define(
      name,
      deferred(() => value),
      at,
    );
}

function isR6rsClause(syntax: Syntax, index: number): boolean {
  return (index === 2 || index === 3) && /^(fields|parent)$/.test(headSpelling(syntax) ?? '');
}

function isFalse(syntax: Syntax): boolean {
  return syntax.kind === 'constant' && syntax.value === false;
}

function fieldOf(syntax: Syntax): Identifier[] {
  if (syntax.kind === 'identifier') return [syntax];
  return itemsOf(syntax, '(field accessor [modifier])', 1, 3).map((item) => identifierOf(item));
}

function indexOfField(
  { name, at }: Identifier,
  places: ReadonlyMap<Identifier['name'], number>,
): number {
  const index = places.get(name);
  if (index === undefined)
    throw new CompileError(`${textOf(name)} is not a field of this record type`, at);
  return index;
}

/** Builds the procedure that one name of the definition stands for. */
class RecordProcedure {
  constructor(
    private readonly shape: RecordShape,
    private readonly tag: CoreVariable | undefined,
    private readonly name: string,
    private readonly at: At,
  ) {}

  operation(operation: RecordOperation['operation'], field = 0): Expression {
    const { shape, name, at } = this;
    return { kind: 'record', shape, operation, field, name, at };
  }

  /** `taken` holds the field that each argument goes to. */
  construct(taken: readonly number[]): Expression {
    const { shape, tag } = this;
    if (taken.length === shape.fieldCount && taken.every((field, i) => field === i)) {
      return this.operation('construct');
    }
    const parameters = taken.map((field) => temporary(shape.fieldNames[field]));
    const values = shape.fieldNames.map(() => literal(false, undefined));
    taken.forEach((field, i) => (values[field] = reference(parameters[i], undefined)));
    if (tag !== undefined) values.push(reference(tag, undefined));
    return lambda({ parameters }, call(this.operation('construct'), values, undefined), this.at);
  }

  test(): Expression {
    if (this.tag === undefined) return this.operation('test');
    const record = temporary('record');
    const hasShape = this.apply(this.operation('test'), [record]);
    const body = conditional(hasShape, this.hasTag(record), literal(false, undefined), undefined);
    return lambda({ parameters: [record] }, body, this.at);
  }

  access(operation: 'get' | 'set', field: number): Expression {
    if (this.tag === undefined) return this.operation(operation, field);
    const record = temporary('record');
    const parameters = operation === 'get' ? [record] : [record, temporary('value')];
    const complaint = [symbolOf(this.name), stringOf(`a record of type ${this.shape.name}`)];
    const operands = [
      ...complaint.map((part) => literal(part, undefined)),
      reference(record, undefined),
    ];
    const body = conditional(
      this.hasTag(record),
      this.apply(this.operation(operation, field), parameters),
      primitiveCall('%wrong-type', operands, undefined),
      undefined,
    );
    return lambda({ parameters }, body, this.at);
  }

  private hasTag(record: CoreVariable): Expression {
    const found = this.apply(this.operation('get', this.shape.fieldCount - 1), [record]);
    return primitiveCall('eq?', [found, reference(this.tag!, undefined)], undefined);
  }

  /** With no position, so that a fault is placed at the user's call. */
  private apply(operator: Expression, operands: readonly CoreVariable[]): Expression {
    return call(
      operator,
      operands.map((operand) => reference(operand, undefined)),
      undefined,
    );
  }
}
