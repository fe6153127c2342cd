/**
 * What facts are about. A place is a variable, a global, a field of a place, or a pure primitive of
 * places. A matcher loads `(car x)` afresh in each clause, but every load reads the one place.
 */
import {
  remember,
  type Field,
  type Global,
  type Operand,
  type Primitive,
  type Variable,
} from '../../../compiler/pass-api.js';
import type { Locations } from '../effects.js';

export interface Place {
  readonly id: number;
  /** Set if the place is just this variable. */
  readonly variable: Variable | undefined;
  /** It means nothing once one of these is out of scope. */
  readonly roots: readonly Variable[];
  /** Its value may change when one of these is written. */
  readonly locations: Locations;
  /** A primitive gives it, so two readings of it may be equal numbers that are not `eq?`. */
  readonly isComputed: boolean;
  /** 1 for a variable or a constant. */
  readonly size: number;
  /** How it comes from its parts, if it has any. */
  readonly operation: Primitive | Selector | undefined;
  readonly parts: readonly Place[];
  /** Set if the place is just this fixnum. */
  readonly integer: number | undefined;
}

/** A field of the objects from certain sites. There is one of these for each name and locations. */
export interface Selector {
  readonly field: Field;
  readonly locations: Locations;
}

const largestPlace = 12;
const noParts: readonly Place[] = [];

export class Places {
  private count = 0;
  private readonly simple = new Map<unknown, Place>();
  private readonly compound = new Map<Primitive | Selector, Map<number | string, Place>>();

  of(operand: Operand): Place {
    const variable = operand.kind === 'variable' ? operand : undefined;
    const key =
      operand.kind === 'constant'
        ? operand.value
        : operand.kind === 'procedure'
          ? operand.lambda
          : operand;
    let place = this.simple.get(key);
    if (place === undefined) {
      place = {
        id: this.count++,
        variable,
        roots: variable ? [variable] : [],
        locations: 0n,
        isComputed: false,
        size: 1,
        operation: undefined,
        parts: noParts,
        integer: typeof key === 'number' ? key : undefined,
      };
      this.simple.set(key, place);
    }
    return place;
  }

  global(global: Global, locations: Locations): Place {
    return remember(this.simple, global, () => ({
      id: this.count++,
      variable: undefined,
      roots: [],
      locations,
      isComputed: false,
      size: 2,
      operation: undefined,
      parts: noParts,
      integer: undefined,
    }));
  }

  applied(operation: Primitive | Selector, parts: readonly Place[]): Place | undefined {
    let known = this.compound.get(operation);
    if (known === undefined) this.compound.set(operation, (known = new Map()));
    const key = parts.length === 1 ? parts[0].id : parts.map(({ id }) => id).join();
    let place = known.get(key);
    if (place !== undefined) return place;

    const size = parts.reduce((sum, part) => sum + part.size, 1);
    if (size > largestPlace) return undefined;
    const isComputed = !('locations' in operation);
    let locations = isComputed ? 0n : operation.locations;
    for (const part of parts) if (part.locations !== 0n) locations |= part.locations;
    const roots = parts.length === 1 ? parts[0].roots : parts.flatMap((part) => part.roots);
    place = {
      id: this.count++,
      variable: undefined,
      roots,
      locations,
      isComputed,
      size,
      operation,
      parts,
      integer: undefined,
    };
    known.set(key, place);
    return place;
  }
}
