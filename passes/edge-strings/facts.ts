/** What is known at one point of a lambda, on some set of paths to it. */
import type { Operand, Variable } from '../../compiler/pass-api.js';
import type { Locations } from '../effects.js';
import * as lattice from './description.js';
import type { Description } from './description.js';
import type { Place } from './places.js';

interface Entry {
  /** Absent if nothing is known beyond what holds everywhere. */
  readonly description?: Description | undefined;
  /** For a variable: the place that it was computed from, where its description is kept. */
  readonly source?: Place | undefined;
  /** For any other place: a variable in scope that has its value. */
  readonly holder?: Operand | undefined;
}

/** The oldest entries beyond this are forgotten, which bounds the cost of a step. */
const mostEntries = 96;

/** Changed only between `copy` and being handed to the solver. */
export class Facts {
  private isShared = false;

  constructor(private entries = new Map<Place, Entry>()) {}

  get size(): number {
    return this.entries.size;
  }

  copy(): Facts {
    const copy = new Facts(this.entries);
    copy.isShared = this.isShared = true;
    return copy;
  }

  /** Whether nothing has been changed in either since one was copied from the other. */
  isSameAs(other: Facts): boolean {
    return this.entries === other.entries;
  }

  /** Where what is known of this place is kept. */
  canonical(place: Place): Place {
    return this.entries.get(place)?.source ?? place;
  }

  description(place: Place): Description | undefined {
    return this.entries.get(this.canonical(place))?.description;
  }

  holder(place: Place): Operand | undefined {
    return this.entries.get(place)?.holder;
  }

  describe(place: Place, description: Description): void {
    const canonical = this.canonical(place);
    this.set(canonical, { description, holder: this.holder(canonical) });
  }

  /** Records that a variable has just been computed from `source`. */
  link(variable: Place, source: Place): void {
    this.set(variable, { source });
    const entry = this.entries.get(source);
    if (entry?.holder === undefined && source.variable === undefined) {
      this.set(source, { description: entry?.description, holder: variable.variable });
    }
  }

  store(place: Place, description: Description, holder: Operand): void {
    this.set(place, { description, holder });
  }

  /** Forgets all that a write may change. A variable keeps what was known of its old source. */
  forget(written: Locations): void {
    if (written === 0n) return;
    const isHit = ({ locations }: Place): boolean =>
      locations !== 0n && (locations & written) !== 0n;
    this.rewrite((place, entry) => {
      if (isHit(place)) return undefined;
      return entry.source && isHit(entry.source) ? { description: this.description(place) } : entry;
    });
  }

  /** Keeping a value in a variable across a call costs more than loading it again. */
  forgetHolders(): void {
    this.rewrite((_, entry) =>
      entry.holder?.kind === 'variable' ? { description: entry.description } : entry,
    );
  }

  /** Keeps only what can still matter, and nothing about a variable that is out of scope. */
  restrict(
    isLive: (variable: Variable) => boolean,
    isInScope: (variable: Variable) => boolean,
  ): void {
    const sourcesOfLive = new Set<Variable>();
    for (const [{ variable }, { source }] of this.entries) {
      if (source !== undefined && variable !== undefined && isLive(variable)) {
        for (const root of source.roots) sourcesOfLive.add(root);
      }
    }
    const matters = (variable: Variable): boolean =>
      sourcesOfLive.has(variable) || isLive(variable);
    let excess = this.entries.size - mostEntries;
    this.rewrite((place, entry) => {
      const isKept = entry.source ? place.roots.every(isLive) : place.roots.every(matters);
      if (excess-- > 0 || !isKept) return undefined;
      const { holder, description } = entry;
      return holder?.kind === 'variable' && !isInScope(holder) ? { description } : entry;
    });
  }

  /** `combine` is the join of descriptions, or a widening. */
  static merge(
    a: Facts,
    b: Facts,
    combine: (a: Description, b: Description) => Description,
  ): Facts {
    if (a.isSameAs(b)) return a;
    const merged = new Map<Place, Entry>();
    for (const [place, mine] of a.entries) {
      const theirs = b.entries.get(place);
      if (theirs === undefined) continue;
      if (mine.source === theirs.source && (mine === theirs || mine.source !== undefined)) {
        merged.set(place, mine);
        continue;
      }
      const [first, second] = [a.description(place), b.description(place)];
      const description = first && second && combine(first, second);
      const holder = mine.holder === theirs.holder ? mine.holder : undefined;
      if (description !== undefined || holder !== undefined)
        merged.set(place, { description, holder });
    }
    return new Facts(merged);
  }

  static equal(a: Facts, b: Facts): boolean {
    if (a.entries.size !== b.entries.size) return false;
    for (const [place, mine] of a.entries) {
      const theirs = b.entries.get(place);
      if (theirs === undefined || mine.source !== theirs.source || mine.holder !== theirs.holder)
        return false;
      const [first, second] = [mine.description, theirs.description];
      if (first !== second && !(first && second && lattice.equal(first, second))) return false;
    }
    return true;
  }

  private set(place: Place, entry: Entry): void {
    if (this.isShared) this.entries = new Map(this.entries);
    this.isShared = false;
    this.entries.set(place, entry);
  }

  private rewrite(change: (place: Place, entry: Entry) => Entry | undefined): void {
    const changes: [Place, Entry | undefined][] = [];
    for (const [place, entry] of this.entries) {
      const changed = change(place, entry);
      if (changed !== entry) changes.push([place, changed]);
    }
    if (changes.length === 0) return;
    if (this.isShared) this.entries = new Map(this.entries);
    this.isShared = false;
    for (const [place, entry] of changes) {
      if (entry?.description ?? entry?.holder ?? entry?.source)
        this.entries.set(place, entry as Entry);
      else this.entries.delete(place);
    }
  }
}
