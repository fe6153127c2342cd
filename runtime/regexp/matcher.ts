/**
 * Matches a regular expression by backtracking, on a stack of its own. It marks each place where
 * paths meet as it passes, and never goes on from one twice at the same position, so a search takes
 * time in proportion to the text times the pattern (Cox, "Regular Expression Matching: the Virtual
 * Machine Approach"). JavaScript's RegExp can take exponential time, and overflows on long text.
 */
import { foldcaseCode } from '../text/case.js';
import type { SchemeString } from '../text/string.js';
import { arrayToList, Opaque, type Value } from '../values.js';
import { isGraphemeBoundary } from './graphemes.js';
import type { Instruction, RegexpProgram } from './program.js';

/** What a frame of the stack undoes, where its first word is not the instruction to go on from. */
const undoSave = -1;
const undoMark = -2;

/** One bit for each mark of a program at each distance from an origin. */
class Marks {
  private bits = new Int32Array(16);
  private wordsInUse = 0;
  /** The greatest distance that has a mark. */
  reach = -1;

  constructor(private readonly perPosition: number) {}

  /** Says whether the mark is new. */
  add(distance: number, mark: number): boolean {
    const index = distance * this.perPosition + mark;
    const word = Math.floor(index / 32);
    if (distance > this.reach) this.reach = distance;
    if (word >= this.wordsInUse) {
      if (word >= this.bits.length) this.bits = enlarged(this.bits, word);
      this.wordsInUse = word + 1;
    }
    const old = this.bits[word];
    return (this.bits[word] = old | (1 << index)) !== old;
  }

  remove(distance: number, mark: number): void {
    const index = distance * this.perPosition + mark;
    this.bits[Math.floor(index / 32)] &= ~(1 << index);
  }

  clear(): void {
    while (this.wordsInUse > 0) this.bits[--this.wordsInUse] = 0;
    this.reach = -1;
  }
}

function enlarged(words: Int32Array, needed: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * needed + 2);
  larger.set(words);
  return larger;
}

/** Which of the matches that start at one place is wanted. */
type Goal = 'first' | 'longest' | 'whole';

export class RegexpMatcher extends Opaque {
  private readonly marks: Marks;
  /** The position that the marks' distances count from. */
  private origin = 0;
  /** Frames of three words: an instruction, and the first and last positions to try it at. */
  private stack = new Int32Array(48);
  private height = 0;
  private readonly looks: (RegexpMatcher | undefined)[];
  private text!: SchemeString;
  private start = 0;
  private end = 0;

  /**
   * `bounds` has room for the start and end of each submatch. A backreference makes the outcome
   * depend on the path, so with one a mark lasts only while its path does, to stop empty loops.
   */
  constructor(
    private readonly program: RegexpProgram,
    private readonly bounds: number[],
    private readonly hasBackrefs: boolean,
  ) {
    super('regexp-matcher');
    this.marks = new Marks(program.markCount);
    this.looks = program.instructions.map(
      ({ inner }) => inner && new RegexpMatcher(inner, bounds, hasBackrefs),
    );
  }

  /** The list of the bounds of the leftmost match from `from` on, with -1 for none; or false. */
  search(text: SchemeString, start: number, end: number, from: number, goal: Goal): Value {
    const { bounds, marks } = this;
    const { opening, instructions } = this.program;
    const last = goal === 'whole' || instructions[0].operation === 'bos' ? from : end;
    this.begin(text, start, end, from);
    for (let i = 0; i < bounds.length; i++) bounds[i] = -1;
    for (let position = from; position <= last; position++) {
      if (opening !== undefined && (position === end || !opening.has(text.codeAt(position)))) {
        continue;
      }
      // What failed from an earlier start fails again, so marks are kept while they lie ahead.
      if (position > this.origin + marks.reach) this.begin(text, start, end, position);
      bounds[0] = position;
      const found = this.attempt(position, goal);
      if (found !== undefined) return arrayToList(found);
    }
    return false;
  }

  private begin(text: SchemeString, start: number, end: number, origin: number): void {
    this.text = text;
    this.start = start;
    this.end = end;
    this.origin = origin;
    this.marks.clear();
  }

  private push(first: number, second: number, third: number): void {
    if (this.height + 3 > this.stack.length) this.stack = enlarged(this.stack, this.height);
    const { stack, height } = this;
    stack[height] = first;
    stack[height + 1] = second;
    stack[height + 2] = third;
    this.height = height + 3;
  }

  /** Gives a copy of the bounds, if there is a match that starts at `position`. */
  private attempt(position: number, goal: Goal): number[] | undefined {
    const { text, bounds, marks, origin, hasBackrefs } = this;
    const { instructions, step } = this.program;
    const limit = step > 0 ? this.end : this.start;
    const behind = step > 0 ? 0 : 1;
    let best: number[] | undefined;
    this.height = 0;
    for (let next = 0; ;) {
      const instruction = instructions[next++];
      const { operand } = instruction;
      switch (instruction.operation) {
        case 'one':
          if (position === limit || !instruction.set!.has(text.codeAt(position - behind))) break;
          position += step;
          continue;
        case 'run': {
          if (!hasBackrefs && !marks.add((position - origin) * step, operand)) break;
          const first = position;
          let allBits = 0;
          for (; position !== limit; position += step) {
            const code = text.codeAt(position - behind);
            if (!instruction.set!.has(code)) break;
            if (!hasBackrefs && !marks.add((position - origin) * step + 1, operand)) break;
            allBits |= code;
          }
          if (position !== first && (!instruction.isPossessive || allBits > 255)) {
            this.push(next, position - step, first);
          }
          continue;
        }
        case 'fork':
          this.push(operand, position, position);
          continue;
        case 'leap':
          this.push(next, position, position);
          next = operand;
          continue;
        case 'jump':
          next = operand;
          continue;
        case 'join':
          if (!marks.add((position - origin) * step, operand)) break;
          if (hasBackrefs) this.push(undoMark, (position - origin) * step, operand);
          continue;
        case 'save':
          this.save(operand, position);
          continue;
        case 'match':
          if (goal === 'whole' ? position < limit : best !== undefined && position <= best[1])
            break;
          best = bounds.slice();
          best[1] = position;
          if (goal === 'longest' && position < limit) break;
          return best;
        case 'backref':
        case 'backref-ci':
          position = this.afterRepeatOf(operand, position, instruction.operation === 'backref-ci');
          if (position < 0) break;
          continue;
        case 'look':
        case 'look-not':
          if (this.look(this.looks[next - 1]!, position, instruction.operation === 'look'))
            continue;
          break;
        default:
          if (this.holds(instruction, position)) continue;
      }
      // The instruction failed.
      const { stack } = this;
      do {
        if (this.height === 0) return best;
        const top = (this.height -= 3);
        next = stack[top];
        position = stack[top + 1];
        if (next === undoSave) bounds[stack[top + 2]] = position;
        else if (next === undoMark) marks.remove(position, stack[top + 2]);
        else if (position !== stack[top + 2]) this.push(next, position - step, stack[top + 2]);
      } while (next < 0);
    }
  }

  private save(bound: number, position: number): void {
    this.push(undoSave, this.bounds[bound], bound);
    this.bounds[bound] = position;
  }

  /** The position past another copy of a submatch's text, or -1. */
  private afterRepeatOf(submatch: number, position: number, foldsCase: boolean): number {
    const { text, bounds } = this;
    const first = bounds[2 * submatch];
    const length = bounds[2 * submatch + 1] - first;
    const after = position + length * this.program.step;
    if (first < 0 || length < 0 || after < this.start || after > this.end) return -1;
    for (let i = 0, from = Math.min(position, after); i < length; i++) {
      const [a, b] = [text.codeAt(first + i), text.codeAt(from + i)];
      if (a !== b && !(foldsCase && foldcaseCode(a) === foldcaseCode(b))) return -1;
    }
    return after;
  }

  private look(inner: RegexpMatcher, position: number, mustMatch: boolean): boolean {
    const { bounds } = this;
    const before = bounds.slice();
    inner.begin(this.text, this.start, this.end, position);
    const found = inner.attempt(position, 'first');
    if (found === undefined) return !mustMatch;
    for (let i = 2; i < bounds.length; i++) {
      bounds[i] = before[i];
      if (mustMatch && found[i] !== before[i]) this.save(i, found[i]);
    }
    return mustMatch;
  }

  private holds({ operation, set }: Instruction, position: number): boolean {
    const { text, start, end } = this;
    const before = position > start ? text.codeAt(position - 1) : -1;
    const after = position < end ? text.codeAt(position) : -1;
    if (set !== undefined) {
      const wasInWord = before >= 0 && set.has(before);
      if (wasInWord === (after >= 0 && set.has(after))) return operation === 'nwb';
      return operation === (wasInWord ? 'eow' : 'bow');
    }
    switch (operation) {
      case 'bos':
        return before < 0;
      case 'eos':
        return after < 0;
      case 'bol':
        return before < 0 || before === 10 || (before === 13 && after !== 10);
      case 'eol':
        return after < 0 || after === 13 || (after === 10 && before !== 13);
      default:
        return isGraphemeBoundary(text, start, end, position) === (operation === 'bog');
    }
  }
}
