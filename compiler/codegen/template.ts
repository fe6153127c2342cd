/** The JavaScript of a primitive, parsed once, with holes such as `$0` for what each use fills in. */
import { parseExpressionAt } from 'acorn';
import type * as es from 'estree';
import * as js from './syntax.js';

/** `property` is given where the template takes that property of the hole, as in `$0.value`. */
export type Filler = (hole: string, property?: string) => es.Expression;

type Part = (fill: Filler) => unknown;

export class Template {
  /** Every other name that it mentions. */
  readonly names = new Set<string>();
  /** How often each is mentioned. */
  readonly holes = new Map<string, number>();
  private readonly root: Part;

  constructor(text: string) {
    const tree = parseExpressionAt(text, 0, { ecmaVersion: 2022 });
    this.root = this.compile(tree) ?? (() => tree);
  }

  instantiate(fill: Filler): es.Expression {
    return this.root(fill) as es.Expression;
  }

  /** A subtree with no hole gives `undefined`, and is shared by all uses. */
  private compile(tree: unknown): Part | undefined {
    if (typeof tree !== 'object' || tree === null) return undefined;
    const node = tree as es.Node;
    if (node.type === 'Identifier') return this.compileName(node.name);
    const isProperty = node.type === 'MemberExpression' && !node.computed;
    if (
      isProperty &&
      !node.optional &&
      node.object.type === 'Identifier' &&
      node.property.type === 'Identifier'
    ) {
      return this.compileName(node.object.name, node.property.name);
    }

    const parts = Object.entries(tree).flatMap(([key, child]) => {
      const part =
        (isProperty && key === 'property') || key === 'key' ? undefined : this.compile(child);
      return part === undefined ? [] : [{ key, part }];
    });
    if (parts.length === 0) return undefined;
    return (fill) => {
      const copy = copyOf(node) as unknown as Record<string, unknown>;
      for (const { key, part } of parts) copy[key] = part(fill);
      return copy;
    };
  }

  private compileName(name: string, property?: string): Part | undefined {
    if (!name.startsWith('$')) {
      this.names.add(name);
      return undefined;
    }
    this.holes.set(name, (this.holes.get(name) ?? 0) + 1);
    return (fill) => fill(name, property);
  }
}

/** A spread that meets many shapes is slow, so the common nodes are spelt out. */
function copyOf(node: es.Node): es.Node | unknown[] {
  if (Array.isArray(node)) return node.slice();
  switch (node.type) {
    case 'BinaryExpression':
      return js.binary(node.left as es.Expression, node.operator, node.right);
    case 'LogicalExpression':
    case 'AssignmentExpression': {
      const { type, operator, left, right } = node;
      return { type, operator, left, right } as es.Node;
    }
    case 'UnaryExpression':
      return js.unary(node.operator, node.argument);
    case 'ConditionalExpression': {
      const { type, test, consequent, alternate } = node;
      return { type, test, consequent, alternate };
    }
    case 'CallExpression':
      return {
        type: node.type,
        callee: node.callee,
        arguments: node.arguments,
        optional: node.optional,
      };
    case 'NewExpression':
      return js.construct(node.callee as es.Expression, node.arguments as es.Expression[]);
    default:
      return { ...node };
  }
}
