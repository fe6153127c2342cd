/** Short ways to write the ESTree nodes that code generation uses. */
import type * as es from 'estree';
import type { Position } from '../source/position.js';

/** What a node may carry for the source map. */
export interface Origin {
  readonly at?: Position | undefined;
  /** The Scheme name of an identifier or a function. */
  readonly original?: string | undefined;
}

/** A copy, since templates share their nodes. */
export function located<Node extends es.Node>(
  node: Node,
  at: Position | undefined,
  original = (node as Origin).original,
): Node {
  return at === undefined ? node : Object.assign({}, node, { at, original });
}

/** Gives a position to the statements from `first` on. These are changed in place. */
export function locate(out: es.Statement[], first: number, at: Position | undefined): void {
  for (let i = first; i < out.length; i++) (out[i] as { at?: Position }).at = at;
}

function locatedAs(model: es.Node & Origin, fresh: es.Expression): es.Expression {
  return located(fresh, model.at, model.original);
}

export function identifier(name: string, original?: string): es.Identifier & Origin {
  return { type: 'Identifier', name, original };
}

export function literal(value: boolean | null): es.Literal {
  return { type: 'Literal', value };
}

/** Any text is safe here, even inside an HTML script element. */
export function text(value: string): es.Literal {
  const raw = JSON.stringify(value)
    .replace(/<(?=[/!s])/gi, '\\x3c')
    .replace(/[\u2028\u2029]/g, (lineEnd) => `\\u${lineEnd.charCodeAt(0).toString(16)}`);
  return { type: 'Literal', value, raw };
}

export function number(value: number | bigint): es.Expression {
  if (value < 0 || Object.is(value, -0)) return unary('-', number(-value));
  if (typeof value === 'bigint') return { type: 'Literal', value, bigint: String(value) };
  return Number.isFinite(value) ? { type: 'Literal', value } : identifier(String(value));
}

export function unary(operator: es.UnaryOperator, argument: es.Expression): es.Expression {
  return { type: 'UnaryExpression', operator, prefix: true, argument };
}

export function binary(
  left: es.Expression,
  operator: es.BinaryOperator,
  right: es.Expression,
): es.Expression {
  return { type: 'BinaryExpression', operator, left, right };
}

export function and(left: es.Expression, right: es.Expression): es.Expression {
  return { type: 'LogicalExpression', operator: '&&', left, right };
}

function or(left: es.Expression, right: es.Expression): es.Expression {
  return { type: 'LogicalExpression', operator: '||', left, right };
}

export function not(test: es.Expression): es.Expression {
  if (test.type === 'UnaryExpression' && test.operator === '!')
    return located(test.argument, (test as Origin).at);
  if (test.type === 'LogicalExpression' && test.operator === '&&' && isIdentityTest(test.right))
    return locatedAs(test, or(not(test.left), not(test.right)));
  if (test.type === 'BinaryExpression' && (test.operator === '===' || test.operator === '!==')) {
    const opposite = test.operator === '===' ? '!==' : '===';
    return locatedAs(test, binary(test.left as es.Expression, opposite, test.right));
  }
  return unary('!', test);
}

function isIdentityTest(test: es.Expression): boolean {
  return test.type === 'BinaryExpression' && test.operator === '===';
}

export type Argument = es.Expression | es.SpreadElement;

export function spread(argument: es.Expression): es.SpreadElement {
  return { type: 'SpreadElement', argument };
}

export function call(callee: es.Expression, args: Argument[]): es.Expression {
  return { type: 'CallExpression', callee, arguments: args, optional: false };
}

export function construct(callee: es.Expression, args: es.Expression[]): es.Expression {
  return { type: 'NewExpression', callee, arguments: args };
}

export function array(elements: Argument[]): es.Expression {
  return { type: 'ArrayExpression', elements };
}

export function member(object: es.Expression, key: string | number): es.MemberExpression {
  const computed = typeof key === 'number';
  const property = computed ? number(key) : identifier(key);
  return { type: 'MemberExpression', object, property, computed, optional: false };
}

/** For lists of any length, which a spread would put on the stack. */
export function append(out: es.Statement[], statements: readonly es.Statement[]): void {
  for (const statement of statements) out.push(statement);
}

export function perform(expression: es.Expression): es.Statement {
  return { type: 'ExpressionStatement', expression };
}

export function assign(
  left: es.Identifier | es.MemberExpression,
  right: es.Expression,
): es.Statement {
  return perform({ type: 'AssignmentExpression', operator: '=', left, right });
}

export function define(
  id: es.Identifier,
  init: es.Expression,
  kind: 'const' | 'let' = 'const',
): es.Statement {
  const declarations: es.VariableDeclarator[] = [{ type: 'VariableDeclarator', id, init }];
  return { type: 'VariableDeclaration', kind, declarations };
}

export function declare(kind: 'let' | 'var', ids: readonly es.Identifier[]): es.Statement[] {
  const declarations = ids.map((id): es.VariableDeclarator => ({ type: 'VariableDeclarator', id }));
  return ids.length === 0 ? [] : [{ type: 'VariableDeclaration', kind, declarations }];
}

export function block(body: es.Statement[]): es.BlockStatement {
  return { type: 'BlockStatement', body };
}

export function guard(test: es.Expression, consequent: es.Statement): es.IfStatement {
  return { type: 'IfStatement', test, consequent };
}

export function forever(body: es.Statement[]): es.Statement {
  return { type: 'WhileStatement', test: literal(true), body: block(body) };
}

export function labeled(label: es.Identifier, body: es.Statement): es.Statement {
  return { type: 'LabeledStatement', label, body };
}

export function leave(label?: es.Identifier): es.Statement {
  return { type: 'BreakStatement', label };
}

export function repeat(label?: es.Identifier): es.Statement {
  return { type: 'ContinueStatement', label };
}

export function returning(argument: es.Expression): es.Statement {
  return { type: 'ReturnStatement', argument };
}

export function throwing(argument: es.Expression): es.Statement {
  return { type: 'ThrowStatement', argument };
}

export function declareFunction(
  id: es.Identifier,
  params: es.Pattern[],
  body: es.Statement[],
): es.FunctionDeclaration {
  return { type: 'FunctionDeclaration', id, params, body: block(body) };
}

export function object(entries: Record<string, es.Expression>): es.Expression {
  const flags = { kind: 'init', method: false, shorthand: false, computed: false } as const;
  const properties = Object.entries(entries).map(([key, value]): es.Property => ({
    type: 'Property',
    key: identifier(key),
    value,
    ...flags,
  }));
  return { type: 'ObjectExpression', properties };
}
