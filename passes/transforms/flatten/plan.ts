/** Decides whether the objects of a web can travel as their fields, and which fields those are. */
import {
  isSubtype,
  Type,
  typeOfValue,
  type Field,
  type Primitive,
  type PrimitiveUse,
} from '../../../compiler/pass-api.js';
import type { Web } from './webs.js';

/** More values than these cost more to pass, and to return, than an object does to make. */
const mostPassed = 6;
const mostReturned = 4;

export interface Plan {
  readonly web: Web;
  readonly build: Primitive;
  /** Those that are ever read. */
  readonly fields: readonly Field[];
  /** Those that are written too, each of which becomes a box. */
  readonly assigned: ReadonlySet<Field>;
  /** Constants arrive too, so a marker goes before the fields: the constant, or `#t` for an object. */
  readonly isMarked: boolean;
}

/** What a test of type says of the objects that this primitive builds. */
export function passes({ primitive: { test } }: PrimitiveUse, build: Primitive): boolean {
  if (test?.kind === 'type') return isSubtype(build.result, test.type);
  return (
    test?.kind === 'shape' && build.access?.kind === 'build' && build.access.shape === test.shape
  );
}

export function passesType({ primitive: { test } }: PrimitiveUse, type: Type): boolean {
  return test?.kind === 'type' && isSubtype(type, test.type);
}

/** A string says why not. Nothing is said of a web whose objects plainly escape. */
export function planFor(web: Web, mayBeShared: (web: Web) => boolean): Plan | string | undefined {
  const { places, builds, constants, uses } = web;
  const build = builds[0].primitive;
  if (web.isOpen || build.access?.kind !== 'build') return undefined;
  if (builds.some(({ primitive }) => primitive.name !== build.name))
    return 'objects of several kinds meet';

  const fields = new Set<Field>();
  const assigned = new Set<Field>();
  for (const use of uses) {
    const { access } = use.primitive;
    if (access === undefined || access.kind === 'build') {
      if (!isDecidable(use, web)) return 'a test of it may fail';
    } else if (build.access.fields.includes(access.field)) {
      fields.add(access.field);
      if (access.kind === 'store') assigned.add(access.field);
    } else {
      return 'it may be taken for another kind of object';
    }
  }
  // A box has only itself to become, and `unbox` sees to those.
  if (assigned.size > 0 && build.result === Type.box) return undefined;
  if (assigned.size > 0 && (places.length > 1 || mayBeShared(web)))
    return 'it is changed while it is shared';
  const isEmpty = builds.some(({ args }) =>
    args.some((arg) => arg.kind === 'constant' && arg.value === undefined),
  );
  if (isEmpty) return undefined;
  if (constants.has(true) || constants.has(undefined))
    return 'it meets a constant that a marker cannot stand for';

  const isMarked = constants.size > 0;
  const isReturned = places.some((place) => !('kind' in place));
  const limit = isReturned ? mostReturned : places.length > 1 ? mostPassed : Infinity;
  if (fields.size + Number(isMarked) > limit) return 'it has too many fields';
  return {
    web,
    build,
    fields: build.access.fields.filter((field) => fields.has(field)),
    assigned,
    isMarked,
  };
}

/** Whether the marker tells its answer, and an error would not have to show the object. */
function isDecidable(use: Web['uses'][number], { builds, constants }: Web): boolean {
  const answer = passes(use, builds[0].primitive);
  if (use.kind === 'check' && !answer) return false;
  if (answer === passesType(use, Type.true)) return true;
  return (
    [...constants].every((value) => passesType(use, typeOfValue(value)) !== answer) &&
    (answer || constants.size === 0)
  );
}
