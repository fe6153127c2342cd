/**
 * A region is a loop-free stretch of blocks that only load and test, as a matcher's do. Nothing is
 * written there, so a test is one question wherever it stands, and has one answer on a path.
 */
import {
  dominates,
  identityTypes,
  isLoopHeader,
  isRemovable,
  isSubtype,
  meaningOf,
  remember,
  Type,
  type Branch,
  type Check,
  type Operand,
  type Operation,
  type Statement,
  type Vertex,
} from '../../../compiler/pass-api.js';
import { describe, describeConstant, type Description } from './description.js';
import { refine } from './meaning.js';

export type Test = Branch | Check;

/** A set of answers: bit 2q says that question q is true, and the next that it is false. */
export type Answers = bigint;

const anything = describe(Type.unknown);

/** It may be computed again at any later point of the region, and gives the very same value. */
function isRepeatable(statement: Statement): statement is Operation {
  if (statement.kind !== 'operation' || statement.spread) return false;
  const { access, effect, result, others } = statement.primitive;
  if (others || result & Type.uninitialized) return false;
  if (!isRemovable({ ...statement, known: undefined })) return false;
  // A bare double has the type `other`, and its operation may not be moved.
  const isPlain = isSubtype(result, identityTypes & ~Type.other);
  return access?.kind === 'load' || (effect === 'none' && isPlain);
}

function isQuiet(term: Statement | Branch): boolean {
  if (term.kind !== 'check' && term.kind !== 'branch') return isRepeatable(term);
  const test = term.primitive.others ? undefined : meaningOf(term);
  // The check of a variable's definition has to stay with its read.
  return test !== undefined && !(test.kind === 'type' && test.type === Type.any);
}

export class Region {
  /** In reverse post-order. Of the first, the root, only the exit belongs to the region. */
  readonly members: Vertex[];
  /** The operations in the region, by their results. */
  readonly definitions = new Map<Operand, Operation>();
  private readonly numbers = new Map<unknown, number>();
  private readonly questions = new Map<Test, number>();
  /** One test for each question, and all those about each value. */
  private readonly asked = new Map<string, number>();
  private readonly about = new Map<number, Test[]>();
  private readonly consequences = new Map<number, Answers>();

  constructor(readonly root: Vertex) {
    const members = new Set([root]);
    for (const { successors } of members)
      for (const to of successors) if (this.admits(to)) members.add(to);
    this.members = [...members].sort((a, b) => a.index - b.index);

    const { statements } = root.node;
    const lastLoud = statements.findLastIndex((statement) => !isQuiet(statement));
    for (const statement of statements.slice(lastLoud + 1))
      if (statement.kind === 'operation')
        this.numbers.set(statement.result, this.computed(statement));
    for (const vertex of this.members) {
      for (const statement of vertex === root ? [] : vertex.node.statements) {
        if (statement.kind !== 'operation') continue;
        this.definitions.set(statement.result, statement);
        this.numbers.set(statement.result, this.computed(statement));
      }
      for (const test of this.testsIn(vertex)) this.register(test);
    }
  }

  static mayStartAt({ node: { exit } }: Vertex): boolean {
    return exit.kind === 'branch' && isQuiet(exit);
  }

  testsIn(vertex: Vertex): Test[] {
    const { statements, exit } = vertex.node;
    const terms = vertex === this.root ? [exit] : [...statements, exit];
    return terms.filter((term) => term.kind === 'check' || term.kind === 'branch');
  }

  /** The same for operands that must have the same value. */
  numberOf(operand: Operand): number {
    const key = operand.kind === 'constant' ? operand.value : operand;
    return remember(this.numbers, key, () => this.numbers.size);
  }

  answer(test: Test, isTrue: boolean): Answers {
    return 1n << BigInt(this.placeOf(test, isTrue));
  }

  /** The answer, with all that follows from it alone. */
  learnt(test: Test, isTrue: boolean): Answers {
    return remember(this.consequences, this.placeOf(test, isTrue), () => {
      let answers = this.answer(test, isTrue);
      const subject = subjectOf(test);
      if (subject === undefined) return answers;
      const value = narrowed(test, anything, isTrue);
      for (const other of this.about.get(this.numberOf(subject)) ?? []) {
        const [yes, no] = [true, false].map(
          (each) => narrowed(other, value, each).type !== Type.none,
        );
        if (yes !== no) answers |= this.answer(other, yes);
      }
      return answers;
    });
  }

  private placeOf(test: Test, isTrue: boolean): number {
    return 2 * (this.questions.get(test) as number) + Number(!isTrue);
  }

  private admits(vertex: Vertex): boolean {
    const { parameters, statements, exit } = vertex.node;
    if (parameters.length > 0 || isLoopHeader(vertex) || !dominates(this.root, vertex))
      return false;
    const goesOn =
      exit.kind === 'branch' ? isQuiet(exit) : exit.kind === 'jump' && exit.args.length === 0;
    return goesOn && statements.every(isQuiet);
  }

  private keyOf({ primitive, args }: Operation | Test): string {
    return `${args.map((arg) => this.numberOf(arg)).join()} ${primitive.name}`;
  }

  private computed(operation: Operation): number {
    return remember(this.numbers, this.keyOf(operation), () => this.numbers.size);
  }

  private register(test: Test): void {
    const question = remember(this.asked, this.keyOf(test), () => {
      const subject = subjectOf(test);
      if (subject !== undefined) remember(this.about, this.numberOf(subject), () => []).push(test);
      return this.asked.size;
    });
    this.questions.set(test, question);
  }
}

/** The one variable that a test is about, if it cannot fail and descriptions say what it means. */
function subjectOf(test: Test): Operand | undefined {
  const kind = meaningOf(test)?.kind;
  if (kind !== 'type' && kind !== 'shape' && kind !== 'equivalence') return undefined;
  const others = test.args.filter((arg) => arg.kind !== 'constant');
  return others.length === 1 && !test.primitive.checksItself ? others[0] : undefined;
}

function narrowed(test: Test, subject: Description, answer: boolean): Description {
  const operands = test.args.map((arg) =>
    arg.kind === 'constant' ? describeConstant(arg.value) : subject,
  );
  const meaning = meaningOf(test);
  const refined = meaning ? refine(meaning, operands, answer) : operands;
  return refined[test.args.findIndex((arg) => arg.kind !== 'constant')];
}
