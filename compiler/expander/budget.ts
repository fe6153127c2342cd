/**
 * Stops macros that never end or whose output explodes. Work is counted in steps, not seconds, so
 * that a program builds on every machine or on none.
 */
import { CompileError } from '../source/diagnostic.js';
import type { Position } from '../source/position.js';
import { spelling, type Identifier, type List } from '../syntax/syntax.js';

/** Ends the whole expansion, where other errors end only their form. */
export class FatalError extends CompileError {}

const baseSteps = 4_000_000;
const stepsPerCharacter = 16;
/** A long `match` needs more. So would an exploding macro in a huge file, hence the cap. */
const extraStepsPerCharacter = 48;
const mostExtraSteps = 12_000_000;
const deepestExpansion = 50_000;

export class Budget {
  private steps = baseSteps;
  /** How much source there is. */
  characters = 0;
  private suspect: List | Identifier | undefined;
  private suspectIsStandard = true;

  /** A larger program may do more. */
  allowFor(characters: number): void {
    this.characters += characters;
    const extra = Math.min(characters * extraStepsPerCharacter, mostExtraSteps);
    this.steps += characters * stepsPerCharacter + extra;
  }

  renew(): void {
    this.steps = baseSteps;
  }

  /** The latest macro takes the blame, and the user's own before any standard one. */
  noteUse(use: List | Identifier, standard: boolean): void {
    if (standard && !this.suspectIsStandard && use.at?.macro !== undefined) return;
    this.suspect = use;
    this.suspectIsStandard = standard;
  }

  spend(steps: number, at?: Position): void {
    this.steps -= steps;
    if (this.steps < 0) throw this.exhausted('never ends, or grows too large', at);
  }

  checkDepth(depth: number, at: Position | undefined): void {
    if (depth > deepestExpansion) throw this.exhausted('never ends, or nests too deeply', at);
  }

  exhausted(reason: string, at?: Position): FatalError {
    const { suspect } = this;
    if (suspect === undefined) return new FatalError(`expansion ${reason}`, at);
    const macro = spelling(suspect.kind === 'list' ? suspect.items[0] : suspect);
    return new FatalError(`the expansion of the macro ${macro} ${reason}`, suspect.at);
  }
}
