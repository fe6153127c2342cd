/** Keeps track of which files include which, to refuse a cycle. */

export class InclusionCycle extends Error {}

/** Catches the cycles in which a file's path is spelled anew each time. */
const deepestInclusion = 64;

export class InclusionChains {
  /** For each file, the chain of files that last included it, ending in itself. */
  private readonly chains = new Map<string, readonly string[]>();

  has(path: string): boolean {
    return this.chains.has(path);
  }

  add(path: string, includer: string | undefined): void {
    const chain = includer === undefined ? [] : (this.chains.get(includer) ?? [includer]);
    if (chain.includes(path)) {
      const cycle = [...chain.slice(chain.indexOf(path)), path];
      throw new InclusionCycle(`a file includes itself: ${cycle.join(' → ')}`);
    }
    if (chain.length > deepestInclusion) {
      throw new InclusionCycle(`files include each other more than ${deepestInclusion} deep`);
    }
    this.chains.set(path, [...chain, path]);
  }
}
