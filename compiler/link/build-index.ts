/**
 * Builds a link index: gives the top-level variables of many modules distinct names in one scope,
 * and notes what each declaration refers to. Only the package build runs this.
 */
import { generate } from 'astring';
import type { Scope } from 'eslint';
import type { Identifier, Node, Statement } from 'estree';
import type { Declaration, LinkIndex } from './link-index.js';
import { type Binding, type Module, ModuleGraph } from './modules.js';
import { Outliner } from './outliner.js';

export interface IndexOptions {
  /** Absolute paths of the modules whose exports can be linked. These keep their names. */
  readonly entries: readonly string[];
  /** Modules that another index holds. What is imported from them is listed, not included. */
  readonly isExternal?: (path: string) => boolean;
}

/** A declaration, together with the plain statements that set up what it declares. */
interface Unit {
  readonly statements: Statement[];
  readonly uses: Set<Binding>;
}

interface Use {
  readonly reference: Scope.Reference;
  readonly binding: Binding;
}

export function buildIndex({ entries, isExternal = () => false }: IndexOptions): LinkIndex {
  const graph = new ModuleGraph(entries, isExternal);
  const uses = new Map(graph.modules.map((module) => [module, usesIn(module, graph)]));
  const places = new Map<Binding, number>();
  const units: Unit[] = [];
  for (const [module, moduleUses] of uses) cutIntoUnits(module, moduleUses, units, places);

  const allUses = [...uses.values()].flat();
  const outside = new Set([
    ...graph.modules.flatMap(globalsIn),
    ...allUses.map(({ binding }) => binding).filter((binding) => typeof binding === 'string'),
  ]);
  const exported = exportedVariables(graph, entries, outside);
  const names = chooseNames(graph, exported, outside);
  for (const [variable, name] of names) rename(variable.identifiers, name);
  for (const { reference, binding } of allUses) {
    redirect(reference, typeof binding === 'string' ? binding : names.get(binding)!);
  }

  return {
    declarations: declarationsOf(units, allUses, places),
    exports: [...exported].map(([name, variable]) => [name, places.get(variable)!]),
    names: [...names.values(), ...outside],
  };
}

function declaredVariables(module: Module): Scope.Variable[] {
  return module.scope.variables.filter(({ name }) => !module.imports.has(name));
}

function globalsIn(module: Module): string[] {
  return module.scope.through.map(({ identifier }) => identifier.name);
}

function usesIn(module: Module, graph: ModuleGraph): Use[] {
  return module.scope.variables.flatMap((variable) => {
    const binding = graph.resolveLocal(module, variable.name);
    if (binding === undefined) throw new Error(`${module.path}: nothing exports ${variable.name}`);
    // Within a class, its name is a second variable with the same identifier.
    const inner = module.scope.childScopes
      .filter(({ block }) => block.type === 'ClassDeclaration')
      .flatMap(({ variables }) => variables)
      .filter(({ identifiers }) => identifiers[0] === variable.identifiers[0]);
    return [variable, ...inner]
      .flatMap(({ references }) => references)
      .map((reference) => ({ reference, binding }));
  });
}

function contains(outer: Node, inner: { range?: [number, number] }): boolean {
  return outer.range![0] <= inner.range![0] && inner.range![1] <= outer.range![1];
}

/** A plain statement goes with the last declared variable of its module that it mentions. */
function cutIntoUnits(
  module: Module,
  uses: readonly Use[],
  units: Unit[],
  places: Map<Binding, number>,
): void {
  const first = units.length;
  const variables = declaredVariables(module);
  for (const statement of module.statements) {
    const used = uses
      .filter(({ reference }) => contains(statement, reference.identifier))
      .map(({ binding }) => binding);
    const declared = variables.filter(({ identifiers }) => contains(statement, identifiers[0]));
    if (declared.length > 0) {
      for (const variable of declared) places.set(variable, units.length);
      units.push({ statements: [statement], uses: new Set(used) });
      continue;
    }
    const owner = Math.max(...used.map((binding) => places.get(binding) ?? -1));
    if (owner < first) {
      throw new Error(`${module.path}: no declaration owns the statement ${generate(statement)}`);
    }
    units[owner].statements.push(statement);
    for (const binding of used) units[owner].uses.add(binding);
  }
}

function exportedVariables(
  graph: ModuleGraph,
  entries: readonly string[],
  outside: ReadonlySet<string>,
): Map<string, Scope.Variable> {
  const exported = new Map<string, Scope.Variable>();
  for (const { path, exports } of graph.modules.filter(({ path }) => entries.includes(path))) {
    for (const name of exports.keys()) {
      const binding = graph.resolveExport({ path, name });
      if (typeof binding !== 'object' || exported.get(name) === binding) continue;
      if (exported.has(name) || outside.has(name)) {
        throw new Error(`${path}: the exported name ${name} already means something else`);
      }
      if ([...exported.values()].includes(binding)) {
        throw new Error(`${path}: ${binding.name} is exported under a second name, ${name}`);
      }
      exported.set(name, binding);
    }
  }
  return exported;
}

function chooseNames(
  graph: ModuleGraph,
  exported: ReadonlyMap<string, Scope.Variable>,
  outside: ReadonlySet<string>,
): Map<Scope.Variable, string> {
  const names = new Map([...exported].map(([name, variable]) => [variable, name]));
  const taken = new Set([...exported.keys(), ...outside]);
  for (const variable of graph.modules.flatMap(declaredVariables)) {
    if (names.has(variable)) continue;
    let name = variable.name;
    for (let count = 2; taken.has(name); count++) name = `${variable.name}$${count}`;
    taken.add(name);
    names.set(variable, name);
  }
  return names;
}

function rename(identifiers: readonly Pick<Identifier, 'name'>[], name: string): void {
  for (const identifier of identifiers) identifier.name = name;
}

/** Makes a reference say `name`, and moves aside any local that would capture it. */
function redirect(reference: Scope.Reference, name: string): void {
  if (reference.identifier.name === name) return;
  reference.identifier.name = name;
  for (let scope = reference.from; scope.type !== 'module'; scope = scope.upper!) {
    const local = scope.set.get(name);
    if (local === undefined) continue;
    const references = local.references.map(({ identifier }) => identifier);
    rename([...local.identifiers, ...references], `${name}$local`);
  }
}

function declarationsOf(
  units: readonly Unit[],
  uses: readonly Use[],
  places: ReadonlyMap<Binding, number>,
): Declaration[] {
  const meanings = new Map<object, number | undefined>(
    uses.map(({ reference, binding }) => [reference.identifier, places.get(binding)]),
  );
  const outliner = new Outliner(
    { placeOf: (node) => meanings.get(node), declarationAt: (place) => units[place].statements[0] },
    units.flatMap(({ statements }) => statements),
  );
  return units.map((unit) => {
    const imports = [...unit.uses].filter((binding) => typeof binding === 'string');
    const outline = outliner.outline(unit.statements);
    return { outline, imports: imports.length > 0 ? imports : undefined };
  });
}
