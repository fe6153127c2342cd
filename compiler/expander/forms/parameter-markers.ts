/**
 * MIT Scheme's `#!optional` and `#!rest`. The first is a macro of the textbooks' dialect, which takes
 * the optional arguments from a list: `(lambda (a #!optional b) …)` is
 * `(lambda (a . others) (#!optional others (b) …))`.
 */
import { CompileError } from '../../source/diagnostic.js';
import type { FormalNames } from '../../syntax/shapes.js';
import {
  dottedList,
  identifier,
  list,
  spelling,
  type Identifier,
  type Syntax,
} from '../../syntax/syntax.js';
import type { At } from '../build.js';
import { foreignKeywordError } from '../dialects.js';
import type { Environment } from '../environment.js';
import { aliasOf } from '../renaming.js';

interface Procedure {
  readonly names: FormalNames;
  readonly forms: readonly Syntax[];
}

export function isMarker(name: Identifier): boolean {
  const text = spelling(name);
  return text === '#!optional' || text === '#!rest';
}

export function withoutMarkers(procedure: Procedure, at: At, environment: Environment): Procedure {
  if (!procedure.names.names.some(isMarker)) return procedure;
  const names = [...procedure.names.names];
  for (const marker of names.filter(isMarker)) {
    if (!environment.lookup(marker.name)) throw foreignKeywordError(spelling(marker), marker.at)!;
  }
  let { variadic } = procedure.names;
  if (!variadic && spelling(names.at(-2)) === '#!rest') {
    names.splice(-2, 1);
    variadic = true;
  }
  const misplaced = names.find(
    (name, i) =>
      spelling(name) === '#!rest' || (isMarker(name) && i >= names.length - (variadic ? 2 : 1)),
  );
  if (misplaced !== undefined) {
    throw new CompileError('expected (name … [#!optional name …] [#!rest name])', misplaced.at);
  }
  const index = names.findIndex(isMarker);
  if (index < 0) return { names: { names, variadic }, forms: procedure.forms };

  const [marker, ...optional] = names.splice(index);
  const rest = variadic ? optional.pop() : undefined;
  const others = identifier(aliasOf('others', environment.here()), undefined);
  return {
    names: { names: [...names, others], variadic: true },
    forms: [list([marker, others, dottedList(optional, rest, at), ...procedure.forms], at)],
  };
}
