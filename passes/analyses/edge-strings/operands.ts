/** Reads and sharpens what the facts say of a lambda's operands. */
import { Type, type Operand } from '../../../compiler/pass-api.js';
import { meet, ofType, type Description } from './description.js';
import type { Facts } from './facts.js';
import { Places, type Place } from './places.js';
import type { WholeProgram } from './whole-program.js';

export class Operands {
  readonly places = new Places();

  constructor(readonly whole: WholeProgram) {}

  describe(operand: Operand, facts: Facts): Description {
    const general = this.whole.describe(operand);
    if (operand.kind !== 'variable') return general;
    const here = facts.description(this.places.of(operand));
    return here === undefined ? general : ofType(here, general.type);
  }

  /** Where what is known of it is kept. */
  placeOf(operand: Operand, facts: Facts): Place {
    return facts.canonical(this.places.of(operand));
  }

  /** What was stored in a place is still the variable that it came from, with all its own fields. */
  originOf(source: Place, facts: Facts): Place {
    const holder = facts.holder(source);
    return holder?.kind === 'variable' ? this.placeOf(holder, facts) : source;
  }

  /** Returns false if it can have none of these values. */
  narrow(operand: Operand, known: Description, facts: Facts): boolean {
    const earlier = this.describe(operand, facts);
    const narrowed = meet(earlier, known);
    if (narrowed.type === Type.none) return false;
    if (narrowed !== earlier && operand.kind === 'variable')
      facts.describe(this.places.of(operand), narrowed);
    return true;
  }
}
