/** Takes out of a program that uses `eval` all that it has only for the sake of `eval`, and units have. */
import { SchemeSymbol, symbolOf, type Value } from '../../../runtime/values.js';
import {
  assignment,
  call,
  conditional,
  lambda,
  literal,
  nothing,
  primitiveCall,
  reference,
  sequence,
  temporary,
} from '../../expander/build.js';
import {
  walk,
  type CoreProgram,
  type CoreVariable,
  type Definition,
  type EvalTable,
  type Expression,
  type TopLevelForm,
} from '../../expander/core.js';
import { primitives } from '../../primitives/table.js';
import {
  definersOfTypes,
  librariesOf,
  offering,
  primitiveEntry,
  primitivesIn,
  rootOf,
  standardVariablesOf,
  type StandardVariable,
} from './standard-variables.js';
import { residentLibrary, telltalePrimitives, unitsWith, type PreparedUnit } from './unit.js';

const at = undefined;

export function carryPrepared(core: CoreProgram, available: readonly PreparedUnit[]): CoreProgram {
  const table = core.evalTable;
  if (table === undefined || available.length === 0) return core;
  const standard = standardVariablesOf(core, table);
  const places = unitsWith(available, librariesOf(standard), primitivesIn(table));
  const units = places.map((place) => available[place]);
  const libraries = new Set(units.flatMap((unit) => unit.libraries));
  const isPrepared = new Set<Value>([
    ...units.flatMap(({ primitives }) => primitives.map(symbolOf)),
    ...[...standard.values()].filter(({ library }) => libraries.has(library)).map(({ key }) => key),
  ]);

  const own = core.forms.filter((form) => form.kind !== 'define' || !standard.has(form.variable));
  const entries = new Map(
    [...table.entries].filter(([key, value]) => !isPrepared.has(key) || isReplaced(key, value)),
  );
  const definers = definersOfTypes(standard);
  const reached = new Set<StandardVariable>();
  const operators = new Set<TopLevelForm>();
  const visit = (form: TopLevelForm): void => {
    if (form.kind === 'call') operators.add(form.operator);
    if (form.kind === 'primitive' && !operators.delete(form))
      entries.set(symbolOf(form.name), form);
    const used = 'variable' in form ? standard.get(form.variable) : undefined;
    if (used !== undefined) reached.add(used);
    // A parent's procedures know their descendants' classes, so they must be compiled together.
    const ancestor = form.kind === 'record' ? definers.get(rootOf(form.shape)) : undefined;
    if (ancestor !== undefined) reached.add(ancestor);
  };
  for (const root of [...own, ...entries.values()]) walk(root, visit);
  for (const variable of reached) {
    if (isResident(variable)) continue;
    for (const member of variable.group) reached.add(member);
    walk(variable.definition.value, visit);
  }
  for (const { key, definition } of reached) entries.set(key, reference(definition.variable, at));
  for (const [key, value] of telltalePrimitives.map(primitiveEntry)) entries.set(key, value);
  for (const [key, value] of r6rsPrimitivesFor(table)) entries.set(key, value);

  const starter = new Starter(units.length, entries);
  const kept = [...standard.values()].filter((variable) => reached.has(variable));
  const definitions = kept.flatMap((variable) =>
    isResident(variable) ? starter.standIn(variable) : variable.definition,
  );
  const forms = [...starter.definitions, ...definitions, ...own];
  return { ...core, forms, evalTable: undefined, prepared: units };
}

/**
 * Lowering must see that evaluated code can extend record types or make conditions. And units lack
 * what takes the place of R7RS's primitives then, so the program brings its own of those.
 */
function r6rsPrimitivesFor(table: EvalTable): [Value, Expression][] {
  const all = [...primitives.values()];
  const telling = all.filter(
    ({ name, makesConditions }) =>
      (makesConditions || name === '%make-record') && table.entries.has(symbolOf(name)),
  );
  const hasConditions = telling.some(({ makesConditions }) => makesConditions);
  const replaced = hasConditions ? all.filter(({ withConditions }) => withConditions) : [];
  return [...telling, ...replaced].map(({ name }) => primitiveEntry(name));
}

/** Whether it is a primitive that has given way to a procedure, as those of ports may. */
function isReplaced(key: Value, value: Expression): boolean {
  return value.kind !== 'primitive' && key instanceof SchemeSymbol && primitives.has(key.name);
}

/** A constant, or a second name, is copied like any other. */
function isResident({ library, definition: { value } }: StandardVariable): boolean {
  return library === residentLibrary && value.kind !== 'literal' && value.kind !== 'reference';
}

function definition(variable: CoreVariable, value: Expression): Definition {
  return { kind: 'define', variable, value, at };
}

/** Runs the units on first need, by when the values that it hands them have been defined. */
class Starter {
  readonly definitions: readonly Definition[];
  private readonly start = temporary('start-prepared');

  constructor(unitCount: number, entries: ReadonlyMap<Value, Expression>) {
    const hasStarted = temporary('prepared-started?');
    const steps = [
      assignment(hasStarted, literal(true, at), at),
      offering('%offer-program-values!', entries),
      ...Array.from({ length: unitCount }, (_, index) =>
        call(primitiveCall('%prepared-unit', [literal(index, at)], at), [], at),
      ),
    ];
    const body = conditional(reference(hasStarted, at), nothing(at), sequence(steps, at), at);
    this.definitions = [
      definition(hasStarted, literal(false, at)),
      definition(this.start, lambda({ parameters: [] }, body, at, this.start.name)),
    ];
  }

  /** A procedure that passes its arguments on to the unit's. */
  standIn({ key, definition: original }: StandardVariable): Definition[] {
    const { variable, value } = original;
    const kept = temporary(`prepared ${variable.name}`);
    const fetching = [
      call(reference(this.start, at), [], at),
      assignment(kept, primitiveCall('%prepared-value', [literal(key, at)], at), at),
      reference(kept, at),
    ];
    const callee = conditional(
      reference(kept, at),
      reference(kept, at),
      sequence(fetching, at),
      at,
    );
    const isFixed = value.kind === 'lambda' && value.rest === undefined;
    const rest = isFixed ? undefined : temporary('arguments');
    const parameters = isFixed ? value.parameters.map(({ name }) => temporary(name)) : [];
    const passed = parameters.map((parameter) => reference(parameter, at));
    const body = rest
      ? primitiveCall('apply', [callee, reference(rest, at)], at)
      : call(callee, passed, at);
    return [
      definition(kept, literal(false, at)),
      definition(variable, lambda({ parameters, rest }, body, at, variable.name)),
    ];
  }
}
