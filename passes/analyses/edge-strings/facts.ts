/** What is known at one point of a lambda, on some set of paths to it. */
import { sameOperand, type Operand, type Variable } from '../../../compiler/pass-api.js';
import type { Locations } from '../effects.js';
import * as lattice from './description.js';
import type { Description } from './description.js';
import type { Place } from './places.js';

interface Entry {
  readonly place: Place;
  /** Absent if nothing is known beyond what holds everywhere. */
  readonly description: Description | undefined;
  /** For a variable: the place that it was computed from, where its description is kept. */
  readonly source: Place | undefined;
  /** For any other place: a variable in scope that has its value. */
  readonly holder: Operand | undefined;
}

/** `undefined` if there is nothing to say. */
function entryOf(place: Place, description?: Description, holder?: Operand): Entry | undefined {
  return description || holder ? { place, description, source: undefined, holder } : undefined;
}

function isSameHolder(a: Operand | undefined, b: Operand | undefined): boolean {
  return a === b || (a !== undefined && b !== undefined && sameOperand(a, b));
}

/** The oldest entries beyond this are forgotten, which bounds the cost of a step. */
const mostEntries = 96;

/** Changed only between `copy` and being handed to the solver. */
export class Facts {
  private isShared = false;

  /** The entries are sorted by place: so short a list is much quicker to copy and merge than a map. */
  constructor(private entries: Entry[] = []) {}

  get size(): number {
    return this.entries.length;
  }

  copy(): Facts {
    const copy = new Facts(this.entries);
    copy.isShared = this.isShared = true;
    return copy;
  }

  /** Where what is known of this place is kept. */
  canonical(place: Place): Place {
    return this.entry(place)?.source ?? place;
  }

  description(place: Place): Description | undefined {
    const entry = this.entry(place);
    return (entry?.source ? this.entry(entry.source) : entry)?.description;
  }

  /** Calls `visit` for each place that has a description of its own. */
  forEach(visit: (place: Place, description: Description) => void): void {
    for (const { place, description } of this.entries) if (description) visit(place, description);
  }

  holder(place: Place): Operand | undefined {
    return this.entry(place)?.holder;
  }

  describe(place: Place, description: Description): void {
    const canonical = this.canonical(place);
    this.store(canonical, description, this.holder(canonical));
  }

  /** Records that a variable has just been computed from `source`. */
  link(variable: Place, source: Place): void {
    const entry = this.entry(source);
    if (entry?.holder === undefined && source.variable === undefined)
      this.store(source, entry?.description, variable.variable);
    this.set({ place: variable, description: undefined, source, holder: undefined });
  }

  store(place: Place, description: Description | undefined, holder: Operand | undefined): void {
    this.set({ place, description, source: undefined, holder });
  }

  /** Forgets all that a write may change. A variable keeps what was known of its old source. */
  forget(written: Locations): void {
    if (written === 0n) return;
    const isHit = ({ locations }: Place): boolean =>
      locations !== 0n && (locations & written) !== 0n;
    this.rewrite((entry) => {
      const { place, source } = entry;
      if (isHit(place)) return undefined;
      return source && isHit(source) ? entryOf(place, this.description(place)) : entry;
    });
  }

  /** Keeping a value in a variable across a call costs more than loading it again. */
  forgetHolders(): void {
    this.rewrite((entry) =>
      entry.holder?.kind === 'variable' ? entryOf(entry.place, entry.description) : entry,
    );
  }

  /** Keeps only what can still matter, and nothing about a variable that is out of scope. */
  restrict(
    isLive: (variable: Variable) => boolean,
    isInScope: (variable: Variable) => boolean,
  ): void {
    const sourcesOfLive: Variable[] = [];
    for (const { place, source } of this.entries) {
      if (source === undefined || !place.roots.every(isLive)) continue;
      for (const root of source.roots) sourcesOfLive.push(root);
    }
    const matters = (variable: Variable): boolean =>
      isLive(variable) || sourcesOfLive.includes(variable);
    let excess = this.entries.length - mostEntries;
    this.rewrite((entry) => {
      const { place, description, source, holder } = entry;
      if (excess-- > 0 || !place.roots.every(source ? isLive : matters)) return undefined;
      return holder?.kind === 'variable' && !isInScope(holder)
        ? entryOf(place, description)
        : entry;
    });
  }

  /** `combine` is the join of descriptions, or a widening. */
  static merge(
    a: Facts,
    b: Facts,
    combine: (a: Description, b: Description) => Description,
  ): Facts {
    if (a.entries === b.entries) return a;
    const others = b.entries;
    const merged = a.copy();
    let i = 0;
    merged.rewrite((mine) => {
      const { place } = mine;
      while (i < others.length && others[i].place.id < place.id) i++;
      if (i === others.length || others[i].place !== place) return undefined;
      const theirs = others[i];
      if (mine === theirs || (mine.source && mine.source === theirs.source)) return mine;
      const first = mine.source ? a.description(place) : mine.description;
      const second = theirs.source ? b.description(place) : theirs.description;
      const description = first && second && combine(first, second);
      const holder = isSameHolder(mine.holder, theirs.holder) ? mine.holder : undefined;
      const isUnchanged = !mine.source && description === first && holder === mine.holder;
      return isUnchanged ? mine : entryOf(place, description, holder);
    });
    return merged.entries === a.entries ? a : merged;
  }

  static equal({ entries: a }: Facts, { entries: b }: Facts): boolean {
    if (a === b) return true;
    if (a.length !== b.length) return false;
    for (let i = a.length - 1; i >= 0; i--) {
      if (a[i] === b[i]) continue;
      const { place, source, holder, description } = a[i];
      if (place !== b[i].place || source !== b[i].source) return false;
      const other = b[i].description;
      const agree =
        description && other ? lattice.equal(description, other) : description === other;
      if (!agree || !isSameHolder(holder, b[i].holder)) return false;
    }
    return true;
  }

  /** Where its entry is, or would go. */
  private indexOf({ id }: Place): number {
    const { entries } = this;
    let low = 0;
    for (let high = entries.length; low < high;) {
      const middle = (low + high) >> 1;
      if (entries[middle].place.id < id) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private entry(place: Place): Entry | undefined {
    const i = this.indexOf(place);
    return i < this.entries.length && this.entries[i].place === place ? this.entries[i] : undefined;
  }

  private set(entry: Entry): void {
    if (this.isShared) this.entries = this.entries.slice();
    this.isShared = false;
    const { entries } = this;
    const i = this.indexOf(entry.place);
    if (i === entries.length || entries[i].place !== entry.place)
      for (let j = entries.length; j > i; j--) entries[j] = entries[j - 1];
    entries[i] = entry;
  }

  /** `change` sees the facts as they were. */
  private rewrite(change: (entry: Entry) => Entry | undefined): void {
    const { entries } = this;
    let rewritten: Entry[] | undefined;
    for (let i = 0; i < entries.length; i++) {
      const changed = change(entries[i]);
      if (changed !== entries[i]) rewritten ??= entries.slice(0, i);
      if (changed !== undefined) rewritten?.push(changed);
    }
    if (rewritten === undefined) return;
    this.entries = rewritten;
    this.isShared = false;
  }
}
