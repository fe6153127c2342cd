/**
 * JavaScript names for Scheme's. A user's name is kept as far as JavaScript allows and never has a
 * `$`, while every name that the compiler invents at top level has one.
 */
import type * as es from 'estree';
import { reservedNames } from '../link/linker.js';
import { spellingOf } from '../spelling.js';
import { identifier } from './syntax.js';

const keywords = `arguments async await break case catch class const continue debugger default delete
  do else enum eval export extends false finally for function if implements import in instanceof
  interface let new null package private protected public return static super switch this throw true
  try typeof var void while with yield undefined NaN Infinity`;
const globalsOfTemplates = 'Array BigInt Math Number Object String Uint8Array';
const ownLocals = 'fuel frame point resumed args';

const unavailable: ReadonlySet<string> = new Set(
  `${keywords} ${globalsOfTemplates} ${ownLocals}`.split(/\s+/),
);

export class Names {
  private readonly taken = new Set<string>();
  private readonly suffixes = new Map<string, number>();

  /** An inner scope hides none of the outer one's names, so take all of those without `$` first. */
  constructor(private readonly outer?: Names) {}

  /** `role` marks a name that the compiler invents, as in `fib$resume`. */
  fresh(name: string, role?: string): es.Identifier {
    const stem = role === undefined ? spellingOf(name) : `${spellingOf(name)}$${role}`;
    let suffix = this.suffixes.get(stem) ?? (name === '' ? 1 : 0);
    const numbered = /\d$/.test(stem) ? `${stem}_` : stem;
    let spelling = suffix === 0 ? stem : `${numbered}${suffix}`;
    while (this.isTaken(spelling)) {
      suffix = Math.max(suffix + 1, name === '' ? 0 : 2);
      spelling = `${numbered}${suffix}`;
    }
    this.suffixes.set(stem, suffix);
    this.taken.add(spelling);
    return identifier(spelling, role === undefined && name !== '' ? name : undefined);
  }

  private isTaken(name: string): boolean {
    if (this.taken.has(name)) return true;
    return this.outer?.isTaken(name) ?? (unavailable.has(name) || reservedNames.has(name));
  }
}
