/**
 * `eval` needs every procedure of the libraries that it can see, and they are the same for every
 * program. So the package build compiles them once, as units, which a program only carries along.
 *
 * The program still compiles what it reaches itself, as it would without `eval`. It hands those values
 * over, and they take the place of a unit's own, so that there is one `car` and one list of handlers.
 */

export interface PreparedUnit {
  /** Its libraries, whose variables it has. */
  readonly libraries: readonly string[];
  /** The primitives that it has as procedures. */
  readonly primitives: readonly string[];
  /** The earlier units whose libraries its own import, by their places in the list. */
  readonly needs: readonly number[];
  /** The body of a function that returns the procedure which runs the unit's top level. */
  readonly text: string;
  /** What the text takes from the runtime. */
  readonly imports: readonly string[];
  /** Those of its largest frames. */
  readonly frameSizes: readonly number[];
}

/** The places of the units that have any of these, and of those that they need, in order. */
export function unitsWith(
  units: readonly PreparedUnit[],
  libraries: ReadonlySet<string>,
  primitives: ReadonlySet<string> = new Set(),
): number[] {
  const places = new Set<number>();
  units.forEach((unit, place) => {
    if (unit.libraries.some((name) => libraries.has(name))) places.add(place);
    if (unit.primitives.some((name) => primitives.has(name))) places.add(place);
  });
  for (const place of places) for (const needed of units[place].needs) places.add(needed);
  return [...places].sort((a, b) => a - b);
}

/** Its state is the evaluator's, so a program never compiles a copy. */
export const residentLibrary = 'schemec eval';

/**
 * Passes take a program that lacks these never to re-enter a continuation, nor to reach a record's
 * field by number. The code on the other side may, so each side has them among its values.
 */
export const telltalePrimitives: readonly string[] = ['%capture', '%record-set!'];
