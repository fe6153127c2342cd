/** The standard libraries' variables in a program that uses `eval`, and which of them share state. */
import { symbolOf, type SchemeSymbol, type Value } from '../../../runtime/values.js';
import { literal, primitiveCall } from '../../expander/build.js';
import {
  walk,
  type CoreProgram,
  type CoreVariable,
  type Definition,
  type EvalTable,
  type Expression,
  type RecordShape,
  type TopLevelForm,
} from '../../expander/core.js';
import { remember } from '../../remember.js';

export interface StandardVariable {
  readonly key: SchemeSymbol;
  readonly library: string;
  readonly definition: Definition;
  /**
   * The definitions that touch the same assigned variables or record types, with this one. Two copies
   * of a procedure can work side by side, but not two of these: one side must have the whole group.
   */
  group: StandardVariable[];
}

export type StandardVariables = ReadonlyMap<CoreVariable, StandardVariable>;

/** In the order of their definitions. */
export function standardVariablesOf({ forms }: CoreProgram, table: EvalTable): StandardVariables {
  const variables = new Map<CoreVariable, StandardVariable>();
  for (const form of forms) {
    const key = form.kind === 'define' && table.keys.get(form.variable);
    if (!key) continue;
    const library = key.slice(1, key.lastIndexOf(')'));
    const variable: StandardVariable = { key: symbolOf(key), library, definition: form, group: [] };
    variable.group.push(variable);
    variables.set(form.variable, variable);
  }
  formGroups(variables, table);
  return variables;
}

function formGroups(variables: StandardVariables, table: EvalTable): void {
  const inTable = new Set<TopLevelForm>();
  walk(table.expression, (form) => inTable.add(form));
  const firstUsers = new Map<RecordShape, StandardVariable>();
  for (const user of variables.values()) {
    walk(user.definition, (form) => {
      if (inTable.has(form)) return;
      if (form.kind === 'record') {
        const first = remember(firstUsers, rootOf(form.shape), () => user);
        join(first, user);
      }
      const used = 'variable' in form ? variables.get(form.variable) : undefined;
      if (used === undefined) return;
      const { variable, value } = used.definition;
      // Another library could call a record's procedures only as it calls any others.
      if (variable.assigned || (value.kind === 'record' && used.library === user.library)) {
        join(used, user);
      }
    });
  }
}

/** A record type goes with all that inherit from its first ancestor. */
export function rootOf(shape: RecordShape): RecordShape {
  while (shape.lineage?.parent !== undefined) shape = shape.lineage.parent;
  return shape;
}

/** For each record type, a variable of its group. */
export function definersOfTypes(variables: StandardVariables): Map<RecordShape, StandardVariable> {
  return new Map(
    [...variables.values()].flatMap((variable) => {
      const { value } = variable.definition;
      return value.kind === 'record' ? [[value.shape, variable] as const] : [];
    }),
  );
}

function join({ group }: StandardVariable, other: StandardVariable): void {
  if (group === other.group) return;
  for (const member of other.group) {
    group.push(member);
    member.group = group;
  }
}

export function librariesOf(variables: StandardVariables): Set<string> {
  return new Set(Array.from(variables.values(), ({ library }) => library));
}

export function primitivesIn({ entries }: EvalTable): Set<string> {
  return new Set(
    [...entries.values()].flatMap((each) => (each.kind === 'primitive' ? each.name : [])),
  );
}

/** A call of a primitive that takes a vector of keys and one of their values. */
export function offering(primitive: string, entries: ReadonlyMap<Value, Expression>): Expression {
  const at = undefined;
  const values = primitiveCall('vector', [...entries.values()], at);
  return primitiveCall(primitive, [literal([...entries.keys()], at), values], at);
}

export function primitiveEntry(name: string): [SchemeSymbol, Expression] {
  return [symbolOf(name), { kind: 'primitive', name, at: undefined }];
}
