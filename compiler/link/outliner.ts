/** Prints declarations as outlines. Only the package build runs this. */
import { generate, GENERATOR, type State } from 'astring';
import type * as es from 'estree';
import { Foldable, type Meanings } from './foldable.js';
import type { Outline } from './outline.js';

type Generator = Record<string, (node: es.Node, state: State) => void>;

const plain = GENERATOR as unknown as Generator;

/** JavaScript calls these with no mention of their names. */
function isImplicit(name: string): boolean {
  const ofProtocols = ['next', 'return', 'throw', 'then', 'toJSON'];
  return name in Object.prototype || name in Reflect || ofProtocols.includes(name);
}

function methodName(member: es.Node): string | undefined {
  if (member.type !== 'MethodDefinition' || member.computed) return undefined;
  const { key } = member;
  return key.type === 'Identifier' && !isImplicit(key.name) ? key.name : undefined;
}

function leaves(node: es.Node | null | undefined): boolean {
  if (node?.type === 'BlockStatement') return leaves(node.body.at(-1));
  return /^(Return|Throw|Break|Continue)Statement$/.test(node?.type ?? '');
}

export class Outliner {
  private readonly foldable: Foldable;
  private readonly methods: ReadonlySet<string | undefined>;
  private readonly generator: Generator = {};
  private parts: Outline[] = [];

  /** `statements` are all those of the index. */
  constructor(
    private readonly meanings: Meanings,
    statements: readonly es.Statement[],
  ) {
    this.foldable = new Foldable(meanings);
    const classes = statements.filter((statement) => statement.type === 'ClassDeclaration');
    this.methods = new Set(classes.flatMap(({ body }) => body.body.map(methodName)));
    for (const type in plain) {
      // One kind of node is sometimes handed on, to be printed as another.
      this.generator[type] = (node, state) =>
        node.type === type
          ? this.print(node, state)
          : plain[type].call(this.generator, node, state);
    }
  }

  /**
   * A top-level `let` becomes `var`, which V8 reads without a check for the dead zone. Tabs make every
   * program a few kilobytes shorter.
   */
  outline(statements: readonly es.Statement[]): Outline {
    const options = { generator: this.generator as never, output: this as never, indent: '\t' };
    return this.gather(() => {
      for (const statement of statements) {
        const isLet = statement.type === 'VariableDeclaration' && statement.kind === 'let';
        const printed = isLet ? { ...statement, kind: 'var' } : statement;
        generate(printed, options);
        this.write('\n');
      }
    });
  }

  write(text: string): void {
    const last = this.parts.findLastIndex((part) => typeof part !== 'number');
    if (typeof this.parts[last] === 'string') this.parts[last] += text;
    else this.parts.push(text);
  }

  private gather(print: () => void): Outline {
    const outer = this.parts;
    const parts: Outline[] = (this.parts = []);
    print();
    this.parts = outer;
    return parts.length === 1 ? parts[0] : parts;
  }

  private print(node: es.Node, state: State): void {
    const marked = this.mark(node, state, false);
    if (marked === undefined) this.printPlainly(node, state);
    // Where a statement must stand, an `if` that goes must leave something.
    else if (node.type === 'IfStatement')
      this.parts.push({ kind: 'block', indent: indentOf(state), statements: [marked] });
    else this.parts.push(marked);
  }

  private printPlainly(node: es.Node, state: State): void {
    const place = this.meanings.placeOf(node);
    if (place !== undefined && !this.parts.includes(place)) this.parts.push(place);
    const method = mentionIn(node);
    if (method && this.methods.has(method)) this.parts.push({ kind: 'mention', method });
    const printed = node.type === 'Property' ? spelledOut(node) : node;
    plain[node.type].call(this.generator, printed, state);
  }

  private part(node: es.Node, state: State, isTested = false): Outline {
    return this.mark(node, state, isTested) ?? this.gather(() => this.printPlainly(node, state));
  }

  /** `isTested` says that its value counts only as true or false. */
  private mark(node: es.Node, state: State, isTested: boolean): Outline | undefined {
    const { foldable } = this;
    const whole = (): Outline => this.gather(() => this.printPlainly(node, state));
    const operand = (inner: es.Node, isGrouped: boolean, tested = isTested): Outline => {
      const part = this.part(inner, state, tested);
      return isGrouped || inner.type === 'ObjectExpression' ? { kind: '()', operand: part } : part;
    };
    switch (node.type) {
      case 'BinaryExpression':
      case 'CallExpression': {
        const question = foldable.questionIn(node);
        if (question === undefined) return undefined;
        if ('answer' in question) {
          return { kind: 'predicate', answer: this.part(question.answer, state), whole: whole() };
        }
        return { kind: 'test', asks: question.asks, whole: question.isBare ? undefined : whole() };
      }
      case 'UnaryExpression': {
        if (!foldable.isTest(node)) return undefined;
        const { argument } = node;
        return { kind: '!', operand: operand(argument, 'left' in argument, true) };
      }
      case 'LogicalExpression': {
        if (node.operator === '??' || !foldable.isTest(node)) return undefined;
        const [left, right] = [node.left, node.right].map((side) =>
          operand(side, side.type === node.type ? side.operator !== node.operator : isLoose(side)),
        );
        const isPlain = foldable.isPure(node.left) && (isTested || foldable.isBoolean(node.left));
        return { kind: node.operator, left, right, isPlain };
      }
      case 'ConditionalExpression': {
        if (!foldable.isTest(node.test)) return undefined;
        const [consequent, alternate] = [node.consequent, node.alternate].map((branch) =>
          operand(branch, false),
        );
        return { kind: '?', test: this.part(node.test, state, true), consequent, alternate };
      }
      case 'IfStatement':
        if (!this.isFoldableIf(node)) return undefined;
        return {
          kind: 'if',
          test: this.part(node.test, state, true),
          consequent: this.part(node.consequent, state),
          alternate: node.alternate ? this.part(node.alternate, state) : undefined,
          leaves: [leaves(node.consequent), leaves(node.alternate)],
        };
      case 'MethodDefinition': {
        const name = methodName(node);
        return name === undefined ? undefined : { kind: 'method', name, whole: whole() };
      }
      case 'BlockStatement':
      case 'ClassBody':
        return this.block(node.body, state);
      default:
        return undefined;
    }
  }

  private isFoldableIf(node: es.Node | null | undefined): boolean {
    if (node?.type !== 'IfStatement') return false;
    return this.foldable.isTest(node.test) || this.isFoldableIf(node.alternate);
  }

  private block(body: readonly es.Node[], state: State): Outline | undefined {
    if (!body.some((node) => this.isFoldableIf(node) || methodName(node))) return undefined;
    const indent = indentOf(state);
    // A function is in scope from the start of its block, so it must not go with the end.
    const isHoisted = (node: es.Node): number => Number(node.type === 'FunctionDeclaration');
    state.indentLevel++;
    const statements = body
      .toSorted((a, b) => isHoisted(b) - isHoisted(a))
      .map((node) => this.part(node, state));
    state.indentLevel--;
    return { kind: 'block', indent, statements };
  }
}

function indentOf({ indentLevel }: State): string {
  return '\t'.repeat(indentLevel);
}

/** It binds less tightly than `&&` and `||`. */
function isLoose({ type }: es.Node): boolean {
  return /^(Conditional|Assignment|ArrowFunction|Yield)Expression$/.test(type);
}

/** The property that it reads, or may be used to read. */
function mentionIn(node: es.Node): string | undefined {
  if (node.type === 'Literal') return String(node.value);
  const key = node.type === 'Property' ? node.key : 'property' in node ? node.property : undefined;
  return key?.type === 'Identifier' ? key.name : undefined;
}

/** A shorthand property whose variable was renamed is one no more. */
function spelledOut(node: es.Property): es.Property {
  const variable = node.value.type === 'AssignmentPattern' ? node.value.left : node.value;
  const isSame = (node.key as es.Identifier).name === (variable as es.Identifier).name;
  return { ...node, shorthand: node.shorthand && isSame };
}
