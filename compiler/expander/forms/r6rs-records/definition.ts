/**
 * R6RS's `define-record-type`. Where all the ancestors are known, it gives the same record operations
 * as R7RS's does. In a body the shape is a template: each run makes a type from it, which the records
 * hold in a hidden last field. Any other definition calls the procedural layer.
 */
import { arrayToList, symbolOf, type Trait } from '../../../../runtime/values.js';
import type { Recursion } from '../../../recursion.js';
import { CompileError } from '../../../source/diagnostic.js';
import {
  headSpelling,
  textOf,
  type Identifier,
  type List,
  type Syntax,
} from '../../../syntax/syntax.js';
import {
  call,
  lambda,
  literal,
  primitiveCall,
  reference,
  temporary,
  type At,
} from '../../build.js';
import type { CoreVariable, Expression, RecordOperation, RecordShape } from '../../core.js';
import { deferred } from '../../definitions.js';
import type { Expander } from '../../expander.js';
import type { Deferred, Definitions } from '../../meanings.js';
import type { NamedType, Protocol, StaticType } from '../../record-names.js';
import { clausesOfRecordType, type RecordClauses } from './clauses.js';
import { constructorOf, curried, uncurry } from './constructors.js';
import { constructorDescriptorOf, procedural, variableOfType } from './descriptors.js';

export function declareR6rsRecordType(
  form: List,
  definitions: Definitions,
  expander: Expander,
): void {
  const keywordOf = (syntax: Syntax): string | undefined => {
    const meaning = expander.environment.keywordOf(syntax);
    // A variable named `parent` or `fields` is common, and could mean nothing else here.
    return meaning?.kind === 'auxiliary' ? meaning.name : headSpelling(syntax);
  };
  new RecordDefinition(
    clausesOfRecordType(form, keywordOf),
    form.at,
    definitions,
    expander,
  ).declare();
}

class RecordDefinition {
  private readonly descriptor = temporary('type');

  constructor(
    private readonly clauses: RecordClauses,
    private readonly at: At,
    private readonly definitions: Definitions,
    private readonly expander: Expander,
  ) {}

  declare(): void {
    const { clauses, expander } = this;
    const { types } = expander.recordNames;
    const parent = clauses.parent && variableOfType(clauses.parent, expander);
    const known = parent && types.get(parent);
    const type =
      known?.kind === 'static' || (parent ?? clauses.parentDescriptors) === undefined
        ? this.declareStatic(known as StaticType | undefined)
        : this.declareDynamic(parent);
    // As in R7RS, the constructor may take the name of the type.
    if (clauses.maker.name === clauses.name.name) return;
    this.define(clauses.name, () => expander.referTo(this.descriptor, this.at));
    types.set(variableOfType(clauses.name, expander), type);
  }

  private declareStatic(parent: StaticType | undefined): NamedType {
    const { clauses, descriptor, expander } = this;
    const shape = this.shapeWith(parent?.shape);
    const isTemplate = shape.fieldCount > shape.fieldNames.length;
    const operation = (
      kind: RecordOperation['operation'],
      { name, at }: Identifier,
      field = 0,
    ): Expression => ({
      kind: 'record',
      shape,
      operation: kind,
      field,
      name: textOf(name),
      at,
    });
    const calling = (operator: Expression, operands: Expression[]): Expression =>
      call(
        operator,
        isTemplate ? [...operands, reference(descriptor, undefined)] : operands,
        undefined,
      );
    const defineOperation = (name: Identifier, kind: 'test' | 'get' | 'set', field = 0): void =>
      this.define(name, () => {
        if (!isTemplate) return operation(kind, name, field);
        const parameters = (kind === 'set' ? ['record', 'value'] : ['record']).map(temporary);
        const operands = parameters.map((parameter) => reference(parameter, undefined));
        return lambda({ parameters }, calling(operation(kind, name, field), operands), name.at);
      });

    this.defineHidden(
      descriptor,
      deferred(() => {
        const type = operation('type', clauses.name);
        if (!isTemplate) return type;
        const above = parent
          ? expander.referTo(parent.descriptor, undefined)
          : literal(false, undefined);
        return primitiveCall('%type-from-template', [type, above], undefined);
      }),
    );
    defineOperation(clauses.predicate, 'test');
    clauses.fields.forEach(({ accessor, mutator }, i) => {
      const field = shape.fieldNames.length - clauses.fields.length + i;
      defineOperation(accessor, 'get', field);
      if (mutator) defineOperation(mutator, 'set', field);
    });

    const protocol = clauses.protocol && this.declareProtocol(clauses.protocol);
    const type: StaticType = { kind: 'static', shape, descriptor, parent, protocol };
    const { maker } = clauses;
    this.define(maker, () => {
      if (!isTemplate && !hasTrait(shape, 'protocol')) return operation('construct', maker);
      const allocate = (fields: Expression[]): Expression =>
        calling(operation('construct', maker), fields);
      return constructorOf(type, allocate, textOf(maker.name), maker.at, expander);
    });
    return type;
  }

  private shapeWith(parent: RecordShape | undefined): RecordShape {
    const { clauses } = this;
    if (hasTrait(parent, 'sealed')) {
      throw new CompileError(`${parent!.name} is sealed, and can be no parent`, clauses.parent!.at);
    }
    const isTemplate =
      (this.definitions.isBody && clauses.isGenerative) || hasTrait(parent, 'template');
    const traits: (Trait | false)[] = [
      clauses.isSealed && 'sealed',
      (clauses.isOpaque || hasTrait(parent, 'opaque')) && 'opaque',
      !clauses.isGenerative && 'nongenerative',
      (clauses.protocol !== undefined || hasTrait(parent, 'protocol')) && 'protocol',
      isTemplate && 'template',
    ];
    const uid = isTemplate ? undefined : clauses.uid;
    const fieldNames = (parent?.fieldNames ?? []).concat(clauses.fields.map(({ name }) => name));
    const shape: RecordShape = {
      name: textOf(clauses.name.name).replace(/^<(.+)>$/, '$1'),
      fieldNames,
      fieldCount: fieldNames.length + Number(isTemplate),
      lineage: {
        parent,
        uid,
        traits: traits.filter((trait) => trait !== false),
        mutable: clauses.fields.flatMap(({ mutator }, i) => (mutator ? [i] : [])),
      },
    };
    return uid === undefined ? shape : this.onlyShapeWith(uid, shape);
  }

  private onlyShapeWith(uid: string, shape: RecordShape): RecordShape {
    const { shapesByUid } = this.expander.recordNames;
    const earlier = shapesByUid.get(uid) ?? shape;
    const outline = ({ fieldNames, lineage }: RecordShape): string =>
      JSON.stringify([
        fieldNames,
        lineage!.mutable,
        lineage!.traits.filter((trait) => trait !== 'protocol'),
      ]);
    if (earlier.lineage!.parent !== shape.lineage!.parent || outline(earlier) !== outline(shape)) {
      throw new CompileError(`a record type that differs from this has the uid ${uid}`, this.at);
    }
    shapesByUid.set(uid, earlier);
    return earlier;
  }

  private declareProtocol(syntax: Syntax): Protocol {
    const name = `${textOf(this.clauses.name.name)}-protocol`;
    const protocol: Protocol = { procedure: temporary(name) };
    const written = temporary(name);
    // The definitions of a standard library are expanded in no certain order.
    const mayUncurry = this.expander.environment.top.kind !== 'standard';
    this.defineHidden(written, () =>
      this.expandProtocol(syntax, mayUncurry ? protocol : undefined, written),
    );
    this.defineHidden(
      protocol.procedure,
      deferred(() =>
        protocol.uncurried
          ? curried(protocol.uncurried)
          : this.expander.referTo(written, undefined),
      ),
    );
    return protocol;
  }

  private *expandProtocol(
    syntax: Syntax,
    protocol: Protocol | undefined,
    procedure: CoreVariable,
  ): Recursion<Expression> {
    const value = yield* this.expander.expand(syntax);
    const flat = protocol && uncurry(value);
    if (flat) protocol.uncurried = { procedure, arity: flat.parameters.length - 1 };
    return flat ?? value;
  }

  private declareDynamic(parent: CoreVariable | undefined): NamedType {
    const { clauses, descriptor, at, expander } = this;
    const constructorDescriptor = temporary('constructor');
    this.defineHidden(descriptor, () => this.makeType(parent));
    this.defineHidden(constructorDescriptor, () => this.makeConstructorDescriptor(parent));
    const defineBy = (
      name: Identifier,
      maker: string,
      from: CoreVariable,
      ...index: number[]
    ): void =>
      this.define(name, () => {
        const others = [...index, symbolOf(textOf(name.name))].map((value) => literal(value, at));
        return procedural(maker, [expander.referTo(from, at), ...others], at, expander);
      });
    this.define(clauses.predicate, () =>
      procedural('record-predicate', [expander.referTo(descriptor, at)], at, expander),
    );
    clauses.fields.forEach(({ accessor, mutator }, i) => {
      defineBy(accessor, '%named-accessor', descriptor, i);
      if (mutator) defineBy(mutator, '%named-mutator', descriptor, i);
    });
    defineBy(clauses.maker, '%named-constructor', constructorDescriptor);
    return { kind: 'dynamic', descriptor, constructorDescriptor };
  }

  private *makeType(parent: CoreVariable | undefined): Recursion<Expression> {
    const { clauses, at, expander } = this;
    const name = textOf(clauses.name.name);
    const fields = clauses.fields.map((field) =>
      arrayToList([field.mutator ? 'mutable' : 'immutable', field.name].map(symbolOf)),
    );
    const facts = [
      clauses.uid !== undefined && symbolOf(clauses.uid),
      clauses.isSealed,
      clauses.isOpaque,
      fields,
    ];
    const above = parent
      ? expander.referTo(parent, at)
      : yield* expander.expand(clauses.parentDescriptors![0]);
    const operands = [
      literal(symbolOf(name), at),
      above,
      ...facts.map((fact) => literal(fact, at)),
    ];
    return procedural('make-record-type-descriptor', operands, at, expander);
  }

  private *makeConstructorDescriptor(parent: CoreVariable | undefined): Recursion<Expression> {
    const { clauses, at, expander } = this;
    const operands = [
      expander.referTo(this.descriptor, at),
      parent
        ? constructorDescriptorOf(parent, at, expander)
        : yield* expander.expand(clauses.parentDescriptors![1]),
      clauses.protocol ? yield* expander.expand(clauses.protocol) : literal(false, at),
    ];
    return procedural('make-record-constructor-descriptor', operands, at, expander);
  }

  private define(name: Identifier, build: () => Expression): void {
    this.definitions.define(name, deferred(build), this.at);
  }

  private defineHidden(variable: CoreVariable, value: Deferred): void {
    this.definitions.defineHidden(variable, value, this.at);
  }
}

function hasTrait(shape: RecordShape | undefined, trait: Trait): boolean {
  return shape?.lineage?.traits.includes(trait) ?? false;
}
