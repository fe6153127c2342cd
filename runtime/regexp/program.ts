/**
 * A regular expression as instructions for the matcher. (srfi 115) compiles an SRE to a list of
 * them, each a list of its name and operands; here they are laid out and prepared for speed.
 */
import { CharSet, charSetOfEdges, combineCharSets } from '../text/char-set.js';
import { listToArray, Opaque, type SchemeSymbol, type Value } from '../values.js';

export type Operation =
  /** Takes one character of the set. */
  | 'one'
  /** Takes as many characters of the set as it can, and gives them back one by one. */
  | 'run'
  /** Goes on, and on failure goes to `operand`. */
  | 'fork'
  /** Goes to `operand`, and on failure goes on. */
  | 'leap'
  | 'jump'
  /** Stands where paths meet, and fails if one has been here at this position before. */
  | 'join'
  /** Notes the position as bound number `operand` of the submatches. */
  | 'save'
  | 'backref'
  | 'backref-ci'
  /** The assertions. For those about words, the set holds the characters of a word. */
  | 'bos'
  | 'eos'
  | 'bol'
  | 'eol'
  | 'bow'
  | 'eow'
  | 'nwb'
  | 'bog'
  | 'nog'
  | 'look'
  | 'look-not'
  | 'match';

export interface Instruction {
  readonly operation: Operation;
  /** For `join` and `run`, it numbers the marks that they leave. */
  operand: number;
  readonly set: CharSet | undefined;
  readonly inner: RegexpProgram | undefined;
  /** For `run`: nothing that follows could use a character below 256 that was given back. */
  isPossessive: boolean;
}

/** Past this many instructions, nothing is assumed about how a match goes on. */
const mostFollowers = 200;

export class RegexpProgram extends Opaque {
  readonly instructions: Instruction[];
  readonly markCount: number;
  /** What a match must start with, if that is known. */
  readonly opening: CharSet | undefined;

  /** `step` is -1 for a program that reads leftwards. */
  constructor(
    code: Value,
    readonly step: number,
  ) {
    super('regexp-program');
    const instructions = (this.instructions = listToArray(code).map(decodeInstruction));
    let markCount = 0;
    instructions.forEach((instruction, index) => {
      if (instruction.operation === 'join' || instruction.operation === 'run') {
        instruction.operand = markCount++;
      }
      if (instruction.operation !== 'run') return;
      const { set, asserts } = followersOf(instructions, index + 1);
      const [leastShared = 256] = combineCharSets(4, set, instruction.set!).edgesBelow(256);
      instruction.isPossessive = !asserts && leastShared >= 256;
    });
    this.markCount = markCount;
    const { set, mayBeEmpty } = followersOf(instructions, 0);
    this.opening = mayBeEmpty ? undefined : set;
  }
}

function decodeInstruction(datum: Value, index: number): Instruction {
  const [name, argument] = listToArray(datum);
  // A literal's text is interned, and so compares at once.
  const operation = Object.keys({ [(name as SchemeSymbol).name]: true })[0] as Operation;
  const isRelative = operation === 'fork' || operation === 'leap' || operation === 'jump';
  return {
    operation,
    operand: typeof argument === 'number' ? argument + (isRelative ? index : 0) : 0,
    set: argument instanceof CharSet ? argument : undefined,
    inner: argument instanceof RegexpProgram ? argument : undefined,
    isPossessive: false,
  };
}

interface Followers {
  /** The characters that may be taken first. */
  set: CharSet;
  mayBeEmpty: boolean;
  /** Something may test the position before a character is taken. */
  asserts: boolean;
}

function followersOf(instructions: readonly Instruction[], start: number): Followers {
  const followers = { set: charSetOfEdges([]), mayBeEmpty: false, asserts: false };
  const reached = new Set([start]);
  for (const index of reached) {
    const { operation, operand, set } = instructions[index];
    if (reached.size > mostFollowers || operation.startsWith('backref')) {
      return { ...followers, mayBeEmpty: true, asserts: true };
    }
    if (operation === 'one' || operation === 'run') {
      followers.set = combineCharSets(7, followers.set, set!);
    } else if (operation === 'fork' || operation === 'leap' || operation === 'jump') {
      reached.add(operand);
    } else if (operation === 'match') followers.mayBeEmpty = true;
    else if (operation !== 'join' && operation !== 'save') followers.asserts = true;
    if (operation !== 'one' && operation !== 'jump' && operation !== 'match')
      reached.add(index + 1);
  }
  return followers;
}
