/** Finds the tests that the linker may decide: see outline.ts. Only the package build runs this. */
import type { Node } from 'estree';

/** What the names in the modules of an index stand for. */
export interface Meanings {
  /** The place of the top-level declaration that an identifier refers to. */
  placeOf(node: Node): number | undefined;
  declarationAt(place: number): Node;
}

export type Question =
  /** Whether a value has a class, or with `isBare`, whether a declaration is linked. */
  | { readonly asks: number; readonly isBare: boolean }
  /** A call of a function that only returns this. */
  | { readonly answer: Node };

export class Foldable {
  private readonly entered = new Set<Node>();

  constructor(private readonly meanings: Meanings) {}

  questionIn(node: Node): Question | undefined {
    if (node.type === 'BinaryExpression') {
      const { operator, left, right } = node;
      const isClassTest = operator === 'instanceof' || (operator === '===' && isConstructor(left));
      const isClass = this.declarationOf(right)?.type === 'ClassDeclaration';
      if (!isClassTest || !isClass || !this.isPure(left)) return undefined;
      return { asks: this.meanings.placeOf(right)!, isBare: false };
    }
    if (node.type !== 'CallExpression') return undefined;
    if (this.isBare(node)) {
      const asks = this.meanings.placeOf(node.arguments[0]);
      if (asks === undefined) throw new Error('isLinked takes the name of a declaration');
      return { asks, isBare: true };
    }
    const isPredicate = this.isPure(node) && this.holdsOfAnswer(node, (it) => this.isTest(it));
    return isPredicate ? { answer: this.answerOf(node)! } : undefined;
  }

  isTest(node: Node): boolean {
    if (node.type === 'UnaryExpression') return node.operator === '!' && this.isTest(node.argument);
    if (node.type !== 'LogicalExpression') return this.questionIn(node) !== undefined;
    return node.operator !== '??' && (this.isTest(node.left) || this.isTest(node.right));
  }

  /** The runtime's getters have no effects. */
  isPure(node: Node): boolean {
    switch (node.type) {
      case 'Identifier':
      case 'Literal':
      case 'ThisExpression':
        return true;
      case 'MemberExpression':
        return this.isPure(node.object) && this.isPure(node.property);
      case 'UnaryExpression':
        return node.operator !== 'delete' && this.isPure(node.argument);
      case 'BinaryExpression':
      case 'LogicalExpression':
        return this.isPure(node.left) && this.isPure(node.right);
      case 'CallExpression':
        return (
          node.arguments.every((argument) => this.isPure(argument)) &&
          (this.isBare(node) || this.holdsOfAnswer(node, (answer) => this.isPure(answer)))
        );
      default:
        return false;
    }
  }

  isBoolean(node: Node): boolean {
    switch (node.type) {
      case 'UnaryExpression':
        return node.operator === '!';
      case 'BinaryExpression':
        return /^([!=]==|[<>]=?|in|instanceof)$/.test(node.operator);
      case 'LogicalExpression':
        return this.isBoolean(node.left) && this.isBoolean(node.right);
      default:
        return this.isBare(node) || this.holdsOfAnswer(node, (answer) => this.isBoolean(answer));
    }
  }

  private isBare(node: Node): boolean {
    const callee = node.type === 'CallExpression' ? this.declarationOf(node.callee) : undefined;
    return callee?.type === 'FunctionDeclaration' && callee.id.name === 'isLinked';
  }

  private declarationOf(node: Node): Node | undefined {
    const place = this.meanings.placeOf(node);
    return place === undefined ? undefined : this.meanings.declarationAt(place);
  }

  private answerOf(call: Node): Node | undefined {
    const callee = call.type === 'CallExpression' ? this.declarationOf(call.callee) : undefined;
    if (callee?.type !== 'FunctionDeclaration' || callee.async || callee.generator)
      return undefined;
    const [first] = callee.body.body;
    const isPlain = callee.params.every(({ type }) => type === 'Identifier');
    return isPlain && first?.type === 'ReturnStatement' ? (first.argument ?? undefined) : undefined;
  }

  /** Nothing holds of a function that calls itself. */
  private holdsOfAnswer(call: Node, holds: (answer: Node) => boolean): boolean {
    const answer = this.answerOf(call);
    if (answer === undefined || this.entered.has(answer)) return false;
    this.entered.add(answer);
    const result = holds(answer);
    this.entered.delete(answer);
    return result;
  }
}

function isConstructor(node: Node): boolean {
  if (node.type !== 'MemberExpression' || node.computed) return false;
  return node.property.type === 'Identifier' && node.property.name === 'constructor';
}
