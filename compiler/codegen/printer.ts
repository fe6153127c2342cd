/** Prints ESTree as text, and on request notes which Scheme each part of the text came from. */
import { generate, GENERATOR, type State } from 'astring';
import type * as es from 'estree';
import type { Position } from '../source/position.js';
import type { Origin } from './syntax.js';

/** The text from here to the next mapping comes from `at`. Lines count from 1, and columns from 0. */
export interface Mapping extends Origin {
  readonly line: number;
  readonly column: number;
}

type Node = es.Node & Origin;
type Generator = Record<string, (node: Node, state: State) => void>;

/** Leaves out the empty statements that stand where a declaration was taken back. */
const plainGenerator = {
  ...GENERATOR,
  BlockStatement(node: es.BlockStatement, state: State): void {
    const body = node.body.filter(({ type }) => type !== 'EmptyStatement');
    GENERATOR.BlockStatement.call(this, { type: 'BlockStatement', body }, state);
  },
  /** On one line. */
  ObjectExpression(this: Generator, { properties }: es.ObjectExpression, state: State): void {
    properties.forEach((property, i) => {
      state.write(i === 0 ? '{ ' : ', ');
      this[property.type](property, state);
    });
    state.write(properties.length === 0 ? '{}' : ' }');
  },
};

const piecesInPart = 2048;

export class Printer {
  readonly mappings: Mapping[] = [];
  /** What has been written, and what is yet to be joined to it. */
  private readonly parts: string[] = [];
  private pieces: string[] = [];
  private line = 1;
  private column = 0;
  private at: Position | undefined;
  private readonly generator: Generator;

  constructor(private readonly maps: boolean) {
    const plain = plainGenerator as unknown as Generator;
    this.generator = maps ? { ...plain } : plain;
    if (!maps) return;
    for (const [type, print] of Object.entries(plain)) {
      this.generator[type] = (node, state) => {
        const outer = this.at;
        this.enter(node);
        print.call(this.generator, node, state);
        this.at = outer;
      };
    }
  }

  get text(): string {
    return this.parts.join('') + this.pieces.join('');
  }

  write(text: string): void {
    if (this.pieces.push(text) === piecesInPart) {
      this.parts.push(this.pieces.join(''));
      this.pieces = [];
    }
    if (!this.maps) return;
    this.column += text.length;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      this.line++;
      this.column = text.length - end - 1;
    }
  }

  print(body: readonly (es.Statement | es.ModuleDeclaration)[]): void {
    const program = { type: 'Program', sourceType: 'module', body };
    generate(program, { generator: this.generator as never, output: this as never });
  }

  /** At the start of a line. */
  append(other: Printer): void {
    for (const { line, column, at, original } of other.mappings) {
      this.mappings.push({ line: this.line + line - 1, column, at, original });
    }
    this.write(other.text);
  }

  /** Every statement gets a mapping, since most readers of a map look only within one line. */
  private enter(node: Node): void {
    const isStatement = /(?<!Block)Statement$|Declaration$/.test(node.type);
    const own = isStatement ? positionOf(node) : node.at;
    if (!isStatement && own === undefined && node.original === undefined) return;
    const at = (this.at = own ?? this.at);
    const { line, column, mappings } = this;
    const last = mappings.at(-1);
    if (at === undefined && last?.at === undefined) return;
    if (last?.line === line && last.column === column) mappings.pop();
    mappings.push({ line, column, at, original: at && node.original });
  }
}

/** A statement with no position of its own has that of the expression that it evaluates first. */
function positionOf(statement: Node): Position | undefined {
  let node: Node | null | undefined = statement;
  while (node && node.at === undefined) node = leadingPart(node);
  return node?.at;
}

function leadingPart(node: es.Node): es.Node | null | undefined {
  switch (node.type) {
    case 'IfStatement':
      return node.test;
    case 'ExpressionStatement':
      return node.expression;
    case 'VariableDeclaration':
      return node.declarations[0].init;
    case 'ReturnStatement':
    case 'UnaryExpression':
      return node.argument;
    case 'AssignmentExpression':
      return node.right;
    case 'BinaryExpression':
      return node.left;
    default:
      return undefined;
  }
}
