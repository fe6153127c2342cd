/**
 * The one model of JavaScript's stack. A frame's size is read off the function that is emitted, by
 * the rules of V8's interpreter, whose frames are the largest: a register for each variable whatever
 * its scope, more for the operands of the widest expression, and the arguments that a call pushes.
 */
import type * as es from 'estree';
import { longestBoundedChain } from '../default-limits.js';

/** A function's variables past this many live in an array, so that any frame fits on any stack. */
export const mostRegisters = 2000;

/** The return address, context, function and so on, with a few words to spare. */
const frameHeader = 10;

/** In words. What a spread pushes is charged where it is made. */
export function frameSize({ params, body }: es.Function): number {
  const tally = new Tally();
  const temporaries = tally.registersFor(body);
  // Beside a rest parameter, each of the others is copied to a register.
  const parameters = params.length * (params.at(-1)?.type === 'RestElement' ? 2 : 1);
  return frameHeader + parameters + tally.variables + temporaries + tally.mostPushed;
}

/** The stack that a program may use after its fuel has run out: one frame, and a bounded call. */
export function unchargedStack(frameSizes: readonly number[]): number {
  return largestFrames(frameSizes).reduce((sum, size) => sum + size, 0);
}

/** All that `unchargedStack` looks at. */
export function largestFrames(frameSizes: readonly number[]): number[] {
  return frameSizes.toSorted((a, b) => b - a).slice(0, 1 + longestBoundedChain);
}

type Part = es.Node | null | undefined;

class Tally {
  variables = 0;
  mostPushed = 0;

  /** The temporary registers that are in use at once while it runs. */
  registersFor(node: Part): number {
    switch (node?.type) {
      case undefined:
      case 'Identifier':
      case 'Literal':
      case 'ThisExpression':
      case 'FunctionExpression':
      case 'EmptyStatement':
      case 'BreakStatement':
      case 'ContinueStatement':
        return 0;
      case 'FunctionDeclaration':
        this.variables++;
        return 0;
      case 'VariableDeclaration':
        this.variables += node.declarations.length;
        return this.widest(node.declarations.map(({ init }) => init));
      case 'BlockStatement':
        return this.widest(node.body);
      case 'ExpressionStatement':
        return this.registersFor(node.expression);
      case 'LabeledStatement':
        return this.registersFor(node.body);
      case 'ReturnStatement':
      case 'ThrowStatement':
      case 'UnaryExpression':
        return this.registersFor(node.argument);
      case 'IfStatement':
      case 'ConditionalExpression':
        return this.widest([node.test, node.consequent, node.alternate]);
      case 'WhileStatement':
        return this.widest([node.test, node.body]);
      case 'SwitchStatement':
        return 3 + this.widest([node.discriminant, ...node.cases.flatMap((c) => c.consequent)]);
      case 'SequenceExpression':
        return this.widest(node.expressions);
      case 'LogicalExpression':
        return this.widest([node.left, node.right]);
      case 'BinaryExpression':
      case 'AssignmentExpression':
        return (
          (node.left.type === 'MemberExpression' ? 2 : 1) + this.widest([node.left, node.right])
        );
      case 'MemberExpression':
        return 1 + this.widest([node.object, node.property]);
      case 'ArrayExpression':
        return 2 + this.widest(node.elements);
      case 'SpreadElement':
        return 5 + this.registersFor(node.argument);
      case 'CallExpression':
      case 'NewExpression': {
        const count = 2 + node.arguments.length;
        this.mostPushed = Math.max(this.mostPushed, count);
        return count + Math.max(this.registersFor(node.callee), this.widest(node.arguments));
      }
      default:
        return this.registersForRare(node as es.Node);
    }
  }

  /** A plug-in's primitive may be any expression. */
  private registersForRare(node: es.Node): number {
    const parts = Object.values(node).flatMap((part) => part as Part[]);
    return 4 + this.widest(parts.filter((part) => typeof part?.type === 'string'));
  }

  private widest(parts: readonly Part[]): number {
    let most = 0;
    for (const part of parts) most = Math.max(most, this.registersFor(part));
    return most;
  }
}
