/**
 * Sets of characters. A set never changes. It is an inversion list: the ascending code points at
 * which membership flips, so that `[48, 58]` is the digits. The set of a Unicode property is worked
 * out from the JavaScript engine's own tables. That takes tens of milliseconds, so it is put off,
 * for the sets that are made from it too, while the first 256 codes are all that is asked about.
 */
import { listLength } from '../lists.js';
import { arrayToList, listToArray, Opaque, type Value } from '../values.js';
import { foldcaseCode } from './case.js';
import { checkChar } from './chars.js';
import { textOfCodes, type SchemeString } from './string.js';

type Edges = readonly number[];

/** Gives edges that are right for the codes below `limit`. */
type Derivation = (limit: number) => Edges;

const codeLimit = 0x110000;

/** Working a set out recurses through those that it is made from. */
const deepestDerivation = 12;

export class CharSet extends Opaque {
  private known: Edges = [];
  private knownBelow = 0;
  /** For each code below 256, 0 until it is looked up, then 1 if it is out and 2 if it is in. */
  private latin: Uint8Array | undefined = undefined;

  /** `depth` counts the derivations that are still put off, and is 0 once there is none. */
  constructor(
    private derive: Derivation | undefined,
    public depth: number,
  ) {
    super('char-set');
  }

  edgesBelow(limit: number): Edges {
    if (limit > this.knownBelow) {
      this.knownBelow = this.depth === 0 ? codeLimit : limit;
      this.known = this.derive!(this.knownBelow);
      if (this.knownBelow === codeLimit) [this.derive, this.depth] = [undefined, 0];
    }
    return this.known;
  }

  get edges(): Edges {
    return this.edgesBelow(codeLimit);
  }

  has(code: number): boolean {
    if (code > 255) return rankAmong(this.edges, code) % 2 === 1;
    const latin = (this.latin ??= new Uint8Array(256));
    return (latin[code] ||= 1 + (rankAmong(this.edgesBelow(256), code) % 2)) === 2;
  }
}

/** How many edges are at or below `code`. */
function rankAmong(edges: Edges, code: number): number {
  let low = 0;
  for (let high = edges.length; low < high;) {
    const middle = (low + high) >> 1;
    if (edges[middle] <= code) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function charSetOfEdges(edges: Edges): CharSet {
  return new CharSet(() => edges, 0);
}

/** `table` says which codes to keep: 1 for those in `a` alone, 2 in `b` alone and 4 in both. */
export function combineCharSets(table: number, a: CharSet, b: CharSet): CharSet {
  const derive: Derivation = (limit) => mergeEdges(table, a.edgesBelow(limit), b.edgesBelow(limit));
  const depth = Math.max(a.depth, b.depth);
  const waits = depth > 0 && depth < deepestDerivation;
  return waits ? new CharSet(derive, depth + 1) : charSetOfEdges(derive(codeLimit));
}

function mergeEdges(table: number, left: Edges, right: Edges): Edges {
  const edges: number[] = [];
  for (let i = 0, j = 0; i < left.length || j < right.length;) {
    const isLeft = j === right.length || (i < left.length && left[i] <= right[j]);
    const edge = isLeft ? left[i++] : right[j];
    if (j < right.length && right[j] === edge) j++;
    const isKept = ((table << 1) >> ((i % 2) + 2 * (j % 2))) & 1;
    if (isKept !== edges.length % 2) edges.push(edge);
  }
  return edges;
}

/** Leaves out the codes that are no characters. */
export function charSetOfRange(start: number, end: number): CharSet {
  const range = start < end ? [start, end] : [];
  return charSetOfEdges(mergeEdges(4, range, [0, 0xd800, 0xe000, codeLimit]));
}

/** Adds a range that does not start before the last one does. */
function addRange(edges: number[], start: number, end: number): void {
  if (edges.length > 0 && edges[edges.length - 1] >= start) edges[edges.length - 1] = end;
  else edges.push(start, end);
}

function charSetOfCodes(codes: readonly number[]): CharSet {
  const edges: number[] = [];
  for (const code of Int32Array.from(codes).sort()) addRange(edges, code, code + 1);
  return charSetOfEdges(edges);
}

export function charSetOfList(who: string, chars: Value): CharSet {
  listLength(who, chars);
  return charSetOfCodes(listToArray(chars).map((char) => checkChar(who, char).code));
}

export function charSetEdges({ edges }: CharSet): Value {
  return arrayToList(edges.slice());
}

/** The least member that is not below `code`. */
export function nextInCharSet({ edges }: CharSet, code: number): number | false {
  const rank = rankAmong(edges, code);
  return rank % 2 === 1 ? code : (edges[rank] ?? false);
}

/** `members` is what stands between the brackets of a JavaScript character class. */
export function charSetOfClass(members: SchemeString): CharSet {
  const source = members.toString();
  return new CharSet((limit) => edgesOfClass(source, limit), 1);
}

function edgesOfClass(members: string, limit: number): Edges {
  const runs = new RegExp(`[${members}]+`, 'gu');
  const edges: number[] = [];
  const codes = new Int32Array(Math.min(limit, 0x800));
  for (let start = 0; start < limit;) {
    if (start === 0xd800) start = 0xe000;
    // Beyond plane 3, all but the start of plane 14 is unassigned or private, and alike.
    const isAlike = start >= 0x40000 && start !== 0xe0000;
    const end = !isAlike ? start + codes.length : start < 0xe0000 ? 0xe0000 : codeLimit;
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

const lastCasedPlaneEnd = 0x20000;

/** The characters that have another case, and those of them that share each folded form. */
let caseVariants: { cased: CharSet; byFolded: Map<number, number[]> } | undefined;

/** Adds each character that differs from a member only by case. */
export function withCaseVariants(set: CharSet): CharSet {
  if (caseVariants === undefined) {
    const cased = charSetOfEdges(edgesOfClass('\\p{Changes_When_Casemapped}', lastCasedPlaneEnd));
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
