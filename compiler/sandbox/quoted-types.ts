/**
 * The record types that macros quote in their output, as the nanopass framework does. A type that has a
 * uid is the same wherever it is made, so the program makes it again, and so too its plain descriptors.
 */
import { fieldAt } from '../../runtime/packing.js';
import { arrayToList, isRecord, RecordType, symbolOf, type Value } from '../../runtime/values.js';
import { call, literal } from '../expander/build.js';
import type { CoreVariable, Expression } from '../expander/core.js';
import { deferred } from '../expander/definitions.js';
import type { Expansion } from '../expander/expansion.js';

const library = 'schemec records';

/** A procedure of the library, and its arguments. `parents` says which of those must be made too. */
interface Recipe {
  readonly maker: string;
  readonly operands: readonly Value[];
  readonly parents: readonly Value[];
}

export class QuotedTypes {
  private readonly variables = new Map<Value, CoreVariable>();

  constructor(private readonly expansion: Expansion) {}

  /** `undefined` if the value is not one that can be made again. */
  variableFor(root: Value): CoreVariable | undefined {
    const pending = [root];
    for (let value = pending.at(-1); value !== undefined; value = pending.at(-1)) {
      const recipe = recipeFor(value);
      if (recipe === undefined) return undefined;
      const missing = recipe.parents.find((parent) => parent && !this.variables.has(parent));
      if (missing !== undefined) pending.push(missing);
      else if (!this.variables.has(pending.pop()!)) this.variables.set(value, this.define(recipe));
    }
    return this.variables.get(root);
  }

  private define({ maker, operands }: Recipe): CoreVariable {
    const { expansion, variables } = this;
    const at = undefined;
    const operand = (value: Value): Expression =>
      variables.has(value) ? expansion.referTo(variables.get(value)!, at) : literal(value, at);
    const making = (): Expression =>
      call(expansion.libraries.exported(library, maker, at), operands.map(operand), at);
    expansion.libraries.standardExports(library);
    const { top } = expansion.libraries.standardInstances.get(library)!;
    return expansion.standard.defineLast('record-type', deferred(making), top);
  }
}

function recipeFor(value: Value): Recipe | undefined {
  if (isRecord(value) && value.recordType.name === 'record-constructor-descriptor') {
    const [type, parent, protocol] = [0, 1, 2].map((index) => fieldAt(value, index));
    const maker = 'make-record-constructor-descriptor';
    return protocol === false
      ? { maker, operands: [type, parent, false], parents: [type, parent] }
      : undefined;
  }
  if (!(value instanceof RecordType) || value.lineage?.uid === undefined) return undefined;
  const { parent, uid, traits, mutable } = value.lineage;
  const fields = value.fieldNames
    .slice(parent?.fieldNames.length ?? 0)
    .map((name, i) =>
      arrayToList([mutable.includes(i) ? 'mutable' : 'immutable', name].map(symbolOf)),
    );
  const [sealed, opaque] = [traits.includes('sealed'), traits.includes('opaque')];
  return {
    maker: 'make-record-type-descriptor',
    operands: [symbolOf(value.name), parent ?? false, symbolOf(uid), sealed, opaque, fields],
    parents: [parent ?? false],
  };
}
