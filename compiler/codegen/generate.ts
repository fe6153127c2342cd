/** From the IR to one self-contained JavaScript file. */
import { generate as print, GENERATOR, type State } from 'astring';
import type * as es from 'estree';
import type { Program } from '../ir/program.js';
import { linkRuntime } from '../link/linker.js';
import { StaticRecordType } from '../primitives/records.js';
import { FunctionGroup } from './functions.js';
import { Module } from './module.js';
import * as js from './syntax.js';

export interface CodeOptions {
  readonly checkFacts: boolean;
  readonly stackBudget: number | undefined;
  readonly maxDepth: number | undefined;
}

/** In words. Node's stack holds about twice this, which leaves room for error in frame sizes. */
const defaultStackBudget = 60_000;
const defaultMaxDepth = 25_000_000;

export function generate(program: Program, options: CodeOptions): string {
  const module = new Module(program, options.checkFacts);
  const functions: es.Statement[] = [];
  const writeGroup = (fill: (group: FunctionGroup) => void): void => {
    const group = new FunctionGroup(module);
    fill(group);
    for (const declaration of group.declarations) functions.push(declaration);
  };
  for (const [lambda, name] of module.statics) writeGroup((group) => group.addStatic(lambda, name));
  for (const factory of [...module.factories.values()].flat()) {
    writeGroup((group) => group.addFactory(factory));
  }

  const classes = recordClasses(module);
  const start = startUp(module, options);
  const body = [
    ...module.literals.definitions(),
    ...classes,
    ...js.declare('var', [...module.globals.values()]),
    ...functions,
    start,
  ];
  const code = print({ type: 'Program', sourceType: 'script', body } as es.Program, { generator });
  const runtime = linkRuntime(module.runtimeNames);
  return `(function () {\n"use strict";\n// The runtime\n${runtime}\n\n// The program\n${code}})();\n`;
}

/** Leaves out the empty statements that stand where a declaration was taken back. */
const generator = {
  ...GENERATOR,
  BlockStatement(node: es.BlockStatement, state: State): void {
    const body = node.body.filter(({ type }) => type !== 'EmptyStatement');
    GENERATOR.BlockStatement.call(this, { ...node, body }, state);
  },
};

function recordClasses(module: Module): es.Statement[] {
  return [...module.classes].flatMap(([type, id]) => {
    const count = type instanceof StaticRecordType ? type.fieldCount : 0;
    const fields = Array.from({ length: count }, (_, i) => js.identifier(`f${i}`));
    const stores = fields.map((field) =>
      js.assign(js.member({ type: 'ThisExpression' }, field.name), field),
    );
    const constructor: es.MethodDefinition = {
      type: 'MethodDefinition',
      kind: 'constructor',
      key: js.identifier('constructor'),
      value: { type: 'FunctionExpression', params: fields, body: js.block(stores) },
      computed: false,
      static: false,
    };
    return [
      { type: 'ClassDeclaration', id, body: { type: 'ClassBody', body: [constructor] } },
      js.assign(
        js.member(js.member(id, 'prototype'), 'recordType'),
        module.literals.reference(type),
      ),
    ];
  });
}

function startUp(module: Module, options: CodeOptions): es.Statement {
  const positions = [...module.sites.values()].map(({ at }) => at);
  const files = [...new Set(positions.map((at) => at.file.path))];
  const sites = positions.map((at) => `${files.indexOf(at.file.path)}:${at.line}:${at.column}`);
  return js.perform(
    js.call(
      module.runtime('runProgram'),
      module.statics.get(module.program.main) as es.Identifier,
      js.object({ files: js.array(files.map(js.text)), sites: js.text(sites.join(' ')) }),
      js.object({
        stackBudget: js.number(options.stackBudget ?? defaultStackBudget),
        maxDepth: js.number(options.maxDepth ?? defaultMaxDepth),
      }),
    ),
  );
}
