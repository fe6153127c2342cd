/**
 * Reads ES modules for the link index: their statements, their scopes, and which variable of which
 * module each imported name stands for. Only the package build runs this.
 */
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parse } from 'acorn';
import type { Scope } from 'eslint';
import { analyze } from 'eslint-scope';
import type { Identifier, Literal, Program, Statement } from 'estree';

interface ImportedName {
  readonly path: string;
  readonly name: string;
}

export interface Module {
  readonly path: string;
  /** The top level, without imports and with `export` stripped off. */
  readonly statements: Statement[];
  readonly scope: Scope.Scope;
  readonly dependencies: string[];
  readonly imports: Map<string, ImportedName>;
  /** What each exported name stands for: a local name, or a name of another module. */
  readonly exports: Map<string, string | ImportedName>;
  /** The modules of its `export * from`. */
  readonly reexported: string[];
}

/** A variable that a module declares, or the exported name of an external module. */
export type Binding = Scope.Variable | string;

export class ModuleGraph {
  /** In the order in which JavaScript would run them. */
  readonly modules: Module[] = [];
  private readonly byPath = new Map<string, Module>();

  constructor(
    entries: readonly string[],
    private readonly isExternal: (path: string) => boolean,
  ) {
    for (const path of entries) this.load(path);
  }

  resolveLocal(module: Module, name: string): Binding | undefined {
    const imported = module.imports.get(name);
    return imported ? this.resolveExport(imported) : module.scope.set.get(name);
  }

  resolveExport({ path, name }: ImportedName): Binding | undefined {
    const module = this.byPath.get(path);
    if (module === undefined) return name;
    const target = module.exports.get(name);
    if (typeof target === 'string') return this.resolveLocal(module, target);
    if (target !== undefined) return this.resolveExport(target);
    return module.reexported
      .map((other) => this.resolveExport({ path: other, name }))
      .find((binding) => binding !== undefined);
  }

  private load(path: string): void {
    if (this.byPath.has(path) || this.isExternal(path)) return;
    const module = readModule(path);
    this.byPath.set(path, module);
    for (const dependency of module.dependencies) this.load(dependency);
    this.modules.push(module);
  }
}

function readModule(path: string): Module {
  const options = { ecmaVersion: 2023, sourceType: 'module' } as const;
  const program = parse(readFileSync(path, 'utf8'), { ...options, ranges: true }) as Program;
  const scopes = analyze(program, options);
  const module: Module = {
    path,
    statements: [],
    scope: scopes.acquire(program, true) as Scope.Scope,
    dependencies: [],
    imports: new Map(),
    exports: new Map(),
    reexported: [],
  };
  const refuse = (what: string): never => {
    throw new Error(`${path}: the linker does not take ${what}`);
  };
  const dependOn = (source: Literal): string => {
    const specifier = String(source.value);
    if (!specifier.startsWith('.')) refuse(`an import of the package ${specifier}`);
    const dependency = resolve(dirname(path), specifier);
    module.dependencies.push(dependency);
    return dependency;
  };

  for (const node of program.body) {
    if (node.type === 'ImportDeclaration') {
      const from = dependOn(node.source);
      for (const specifier of node.specifiers) {
        if (specifier.type !== 'ImportSpecifier') return refuse('default or namespace imports');
        module.imports.set(specifier.local.name, { path: from, name: nameOf(specifier.imported) });
      }
    } else if (node.type === 'ExportNamedDeclaration') {
      const from = node.source ? dependOn(node.source) : undefined;
      for (const { local, exported } of node.specifiers) {
        const name = nameOf(local);
        module.exports.set(nameOf(exported), from === undefined ? name : { path: from, name });
      }
      if (!node.declaration) continue;
      module.statements.push(node.declaration);
      for (const { name, scope } of scopes.getDeclaredVariables(node.declaration)) {
        if (scope === module.scope) module.exports.set(name, name);
      }
    } else if (node.type === 'ExportAllDeclaration') {
      if (node.exported) refuse('namespace exports');
      module.reexported.push(dependOn(node.source));
    } else if (node.type === 'ExportDefaultDeclaration') {
      refuse('default exports');
    } else {
      module.statements.push(node);
    }
  }
  return module;
}

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}
