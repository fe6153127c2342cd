/**
 * Sets of characters. A set never changes. It is an inversion list: the ascending code points at
 * which membership flips, so that `[48, 58]` is the digits. The set of a Unicode property is worked
 * out from the JavaScript engine's own tables when it is first used.
 */
import { listLength } from '../lists.js';
import { arrayToList, listToArray, Opaque, type Value } from '../values.js';
import { foldcaseCode } from './case.js';
import { checkChar } from './chars.js';
import { textOfCodes, type SchemeString } from './string.js';

type Edges = readonly number[];

export class CharSet extends Opaque {
  /** For each code below 256, 0 until it is looked up, then 1 if it is out and 2 if it is in. */
  private latin: Uint8Array | undefined = undefined;

  constructor(private source: Edges | (() => Edges)) {
    super('char-set');
  }

  get edges(): Edges {
    if (typeof this.source === 'function') this.source = this.source();
    return this.source;
  }

  has(code: number): boolean {
    if (code > 255) return this.rank(code) % 2 === 1;
    const latin = (this.latin ??= new Uint8Array(256));
    return (latin[code] ||= 1 + (this.rank(code) % 2)) === 2;
  }

  /** How many edges are at or below `code`. */
  rank(code: number): number {
    const { edges } = this;
    let low = 0;
    for (let high = edges.length; low < high;) {
      const middle = (low + high) >> 1;
      if (edges[middle] <= code) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** `table` says which codes to keep: 1 for those in `a` alone, 2 in `b` alone and 4 in both. */
export function combineCharSets(table: number, a: CharSet, b: CharSet): CharSet {
  const [left, right] = [a.edges, b.edges];
  const edges: number[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    const edge = j === right.length || (i < left.length && left[i] < right[j]) ? left[i] : right[j];
    if (left[i] === edge) i++;
    if (right[j] === edge) j++;
    const isKept = ((table << 1) >> ((i % 2) + 2 * (j % 2))) & 1;
    if (isKept !== edges.length % 2) edges.push(edge);
  }
  return new CharSet(edges);
}

/** Leaves out the codes that are no characters. */
function scalarValuesOf(edges: Edges): CharSet {
  return combineCharSets(4, new CharSet(edges), new CharSet([0, 0xd800, 0xe000, 0x110000]));
}

export function charSetOfRange(start: number, end: number): CharSet {
  return scalarValuesOf(start < end ? [start, end] : []);
}

/** Adds a range that does not start before the last one does. */
function addRange(edges: number[], start: number, end: number): void {
  if (edges.length > 0 && edges[edges.length - 1] >= start) edges[edges.length - 1] = end;
  else edges.push(start, end);
}

function charSetOfCodes(codes: readonly number[]): CharSet {
  const edges: number[] = [];
  for (const code of Int32Array.from(codes).sort()) addRange(edges, code, code + 1);
  return new CharSet(edges);
}

export function charSetOfList(who: string, chars: Value): CharSet {
  listLength(who, chars);
  return charSetOfCodes(listToArray(chars).map((char) => checkChar(who, char).code));
}

export function charSetEdges({ edges }: CharSet): Value {
  return arrayToList(edges.slice());
}

/** The least member that is not below `code`. */
export function nextInCharSet(set: CharSet, code: number): number | false {
  const rank = set.rank(code);
  return rank % 2 === 1 ? code : (set.edges[rank] ?? false);
}

/** `members` is what stands between the brackets of a JavaScript character class. */
export function charSetOfClass(members: SchemeString): CharSet {
  const source = members.toString();
  return new CharSet(() => edgesOfClass(source));
}

function edgesOfClass(members: string): Edges {
  const runs = new RegExp(`[${members}]+`, 'gu');
  const edges: number[] = [];
  const codes = new Int32Array(0x800);
  for (let start = 0; start < 0x110000;) {
    if (start === 0xd800) start = 0xe000;
    // Beyond plane 3, all but the start of plane 14 is unassigned or private, and alike.
    const isAlike = start >= 0x40000 && start !== 0xe0000;
    const end = !isAlike ? start + codes.length : start < 0xe0000 ? 0xe0000 : 0x110000;
    const width = start > 0xffff ? 2 : 1;
    for (let i = 0; i < codes.length; i++) codes[i] = start + i;
    for (const { index, 0: run } of textOfCodes(codes, 0, codes.length).matchAll(runs)) {
      addRange(edges, start + index / width, isAlike ? end : start + (index + run.length) / width);
    }
    start = end;
  }
  return edges;
}

function codesIn({ edges }: CharSet): number[] {
  const codes: number[] = [];
  for (let i = 0; i < edges.length; i += 2) {
    for (let code = edges[i]; code < edges[i + 1]; code++) codes.push(code);
  }
  return codes;
}

/** The characters that have another case, and those of them that share each folded form. */
let caseVariants: { cased: CharSet; byFolded: Map<number, number[]> } | undefined;

/** Adds each character that differs from a member only by case. */
export function withCaseVariants(set: CharSet): CharSet {
  if (caseVariants === undefined) {
    const cased = new CharSet(edgesOfClass('\\p{Changes_When_Casemapped}'));
    const byFolded = new Map<number, number[]>();
    for (const code of codesIn(cased)) {
      const folded = foldcaseCode(code);
      byFolded.set(folded, [...(byFolded.get(folded) ?? []), code]);
    }
    caseVariants = { cased, byFolded };
  }
  const { cased, byFolded } = caseVariants;
  const members = codesIn(combineCharSets(4, set, cased));
  const variants = members.flatMap((code) => byFolded.get(foldcaseCode(code))!);
  return combineCharSets(7, set, charSetOfCodes(variants));
}
