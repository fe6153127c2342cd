/**
 * What facts are about. A place is a variable, a global, a field of a place, or a pure primitive of
 * places. A matcher loads `(car x)` afresh in each clause, but every load reads the one place.
 */
import {
  remember,
  type Global,
  type Operand,
  type Primitive,
  type Variable,
} from '../../compiler/pass-api.js';
import type { Locations } from '../effects.js';

export interface Place {
  readonly id: number;
  /** Set if the place is just this variable. */
  readonly variable: Variable | undefined;
  /** It means nothing once one of these is out of scope. */
  readonly roots: readonly Variable[];
  /** Its value may change when one of these is written. */
  readonly locations: Locations;
  readonly size: number;
}

const largestPlace = 12;

export class Places {
  private count = 0;
  private readonly simple = new Map<unknown, Place>();
  private readonly compound = new Map<Primitive | string, Map<number | string, Place>>();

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
        size: 1,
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
      size: 1,
    }));
  }

  /** `operation` is a primitive or the name of a field, which lies in `locations`. */
  applied(
    operation: Primitive | string,
    parts: readonly Place[],
    locations = 0n,
  ): Place | undefined {
    const size = parts.reduce((sum, part) => sum + part.size, 1);
    if (size > largestPlace) return undefined;
    const key = parts.length === 1 ? parts[0].id : parts.map(({ id }) => id).join();
    return remember(
      remember(this.compound, operation, () => new Map()),
      key,
      () => ({
        id: this.count++,
        variable: undefined,
        roots: parts.flatMap(({ roots }) => roots),
        locations: parts.reduce((all, part) => all | part.locations, locations),
        size,
      }),
    );
  }
}
