/**
 * Makes the source of a unit, out of a program that imports its libraries and uses `eval`. Only the
 * package build runs this.
 *
 * Any of a unit's values may be replaced by the program's. So it uses its own only to call a procedure
 * that has no state, or within one group, and asks for the shared value everywhere else.
 */
import { symbolOf, type SchemeSymbol } from '../../../runtime/values.js';
import {
  bind,
  conditional,
  literal,
  primitiveCall,
  reference,
  temporary,
} from '../../expander/build.js';
import {
  isLambda,
  type CoreProgram,
  type CoreVariable,
  type Definition,
  type EvalTable,
  type Expression,
  type Lambda,
} from '../../expander/core.js';
import { encodedLibraries } from '../../expander/libraries/standard-libraries.generated.js';
import { StandardLibraries } from '../../expander/libraries/standard-libraries.js';
import { managedPortsLibrary } from '../../expander/library-names.js';
import { primitives } from '../../primitives/table.js';
import { remember } from '../../remember.js';
import {
  librariesOf,
  offering,
  primitiveEntry,
  primitivesIn,
  standardVariablesOf,
  type StandardVariable,
  type StandardVariables,
} from './standard-variables.js';
import { residentLibrary, telltalePrimitives, unitsWith, type PreparedUnit } from './unit.js';

const at = undefined;

export interface UnitSource extends Pick<PreparedUnit, 'libraries' | 'primitives' | 'needs'> {
  readonly core: CoreProgram;
}

export type Contents = 'libraries' | 'primitives';

/** It has all of that kind that the program has and the earlier units lack. */
export function unitSource(
  core: CoreProgram,
  contents: Contents,
  earlier: readonly PreparedUnit[],
): UnitSource {
  const table = core.evalTable as EvalTable;
  const standard = standardVariablesOf(core, table);
  const isNew = (kind: Contents, name: string): boolean =>
    kind === contents && earlier.every((unit) => !unit[kind].includes(name));
  const own = [...standard.values()].filter(({ library }) => isNew('libraries', library));
  own.forEach(checkSeparable);
  const names = [...primitivesIn(table)].filter((name) => isNew('primitives', name));

  const rewriter = new Rewriter(standard, new Set(own), table.expression);
  const definitions = own.map((variable) => rewriter.definitionOf(variable));
  const offered = new Map([
    ...[...names, ...telltalePrimitives].map(primitiveEntry),
    ...own.map(({ key, definition }) => [key, reference(definition.variable, at)] as const),
  ]);
  const forms = [
    ...definitions.filter(({ value }) => isTimeless(value)),
    ...rewriter.shared.values(),
    ...definitions.filter(({ value }) => !isTimeless(value)),
    offering('%offer-prepared-values!', offered),
  ];
  const libraries = [...new Set(own.map(({ library }) => library))];
  const needs = own.length === 0 ? [] : unitsWith(earlier, librariesOf(standard));
  return { core: { forms, prepared: earlier }, libraries, primitives: names, needs };
}

function checkSeparable({ library, group, definition }: StandardVariable): void {
  const { variable, value } = definition;
  // A program that imported only one of the libraries would have half of the group.
  const stranger = group.find((member) => member.library !== library);
  if (stranger !== undefined) {
    throw new Error(`(${library}) and (${stranger.library}) must not share an assigned variable`);
  }
  if (library === managedPortsLibrary) {
    throw new Error(`(${library}) must be compiled with all of the program in sight`);
  }
  if (library === residentLibrary && !isTimeless(value) && value.kind !== 'reference') {
    throw new Error(`(${library}) must define ${variable.name} as a procedure or a literal`);
  }
}

const standardLibraries = new StandardLibraries(new Map(Object.entries(encodedLibraries)));
const managedPortNames = new Set(standardLibraries.exportsOf(managedPortsLibrary));

/** In a program with R6RS's custom ports or conditions. A library's call of `error` stays a fault. */
function mayBeReplaced(name: string): boolean {
  const hasVariant = name !== 'error' && primitives.get(name)?.withConditions !== undefined;
  return hasVariant || managedPortNames.has(name);
}

/** It is there before any code has run. */
function isTimeless(value: Expression): boolean {
  return isLambda(value) || value.kind === 'literal' || value.kind === 'record';
}

function hasIdentity(value: Expression): boolean {
  return value.kind !== 'literal' || (typeof value.value === 'object' && value.value !== null);
}

function sharedValue(key: SchemeSymbol, otherwise = literal(false, at)): Expression {
  return primitiveCall('%shared-value', [literal(key, at), otherwise], at);
}

class Rewriter {
  /** The variables that hold shared values. */
  readonly shared = new Map<SchemeSymbol, Definition>();

  constructor(
    private readonly standard: StandardVariables,
    private readonly own: ReadonlySet<StandardVariable>,
    private readonly table: Expression,
  ) {}

  /** What has to be computed is not computed again if the program has it. */
  definitionOf(owner: StandardVariable): Definition {
    const { key, definition } = owner;
    const value = this.rewrite(definition.value, owner);
    if (isTimeless(value)) return { ...definition, value };
    const given = temporary('given');
    const either = conditional(reference(given, at), reference(given, at), value, at);
    const bindings = [{ variable: given, value: sharedValue(key) }];
    return { ...definition, value: bind('let', bindings, either, at) };
  }

  private rewrite(form: Expression, owner: StandardVariable, isCalled = false): Expression {
    if (form === this.table) return primitiveCall('%shared-values', [], at);
    const part = (inner: Expression): Expression => this.rewrite(inner, owner);
    switch (form.kind) {
      case 'literal':
      case 'unbound':
      case 'record':
        return form;
      case 'primitive':
        if (isCalled && !mayBeReplaced(form.name)) return form;
        return this.sharedVariable(symbolOf(form.name), form.name, form);
      case 'reference':
        return this.use(form.variable, owner, isCalled);
      case 'set':
        return { ...form, value: part(form.value) };
      case 'if': {
        const [test, consequent, alternative] = [form.test, form.consequent, form.alternative];
        return conditional(part(test), part(consequent), part(alternative), at);
      }
      case 'lambda':
        return { ...form, body: part(form.body) };
      case 'case-lambda':
        return { ...form, clauses: form.clauses.map(part) as Lambda[] };
      case 'call': {
        const operator = this.rewrite(form.operator, owner, true);
        return { ...form, operator, operands: form.operands.map(part) };
      }
      case 'begin':
        return { ...form, body: form.body.map(part) };
      case 'let':
      case 'letrec*': {
        const bindings = form.bindings.map((each) => ({ ...each, value: part(each.value) }));
        return { ...form, bindings, body: part(form.body) };
      }
    }
  }

  private use(variable: CoreVariable, owner: StandardVariable, isCalled: boolean): Expression {
    const direct = reference(variable, at);
    const used = this.standard.get(variable);
    if (used === undefined || variable.assigned) return direct;
    const { key, library, group, definition } = used;
    const { value } = definition;
    const isAlias =
      value.kind === 'primitive' || (value.kind === 'reference' && !value.variable.assigned);
    if (isAlias || !hasIdentity(value)) return this.rewrite(value, owner, isCalled);
    if (!this.own.has(used)) return this.sharedVariable(key, variable.name);
    if (!isTimeless(value)) return direct;
    const isSafe = group.length === 1 || group === owner.group || library === residentLibrary;
    return isCalled && isSafe ? direct : this.sharedVariable(key, variable.name, direct);
  }

  private sharedVariable(key: SchemeSymbol, name: string, own?: Expression): Expression {
    const { variable } = remember(this.shared, key, () => {
      const value = sharedValue(key, own);
      return { kind: 'define', variable: temporary(`shared ${name}`), value, at } as const;
    });
    return reference(variable, at);
  }
}
