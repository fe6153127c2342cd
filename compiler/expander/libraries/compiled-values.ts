/**
 * `(%compiled-values)`: what `eval` takes from the running program, so that evaluated code shares its
 * ports, handlers and record types, and calls compiled procedures. It is a pair of vectors, of keys
 * and of values. A key is a symbol for a primitive's name or for the key of a standard variable,
 * a pair of a user's library's name and a name that it exports, whose value is a getter, or a vector
 * of a standard library's name, whose value is its source. The key `#t` asks for the textbooks' dialect.
 */
import { stringOf } from '../../../runtime/text/string.js';
import { Pair, symbolOf, type Value } from '../../../runtime/values.js';
import { lambda, literal, primitiveCall, type At } from '../build.js';
import type { Expression } from '../core.js';
import { deferred } from '../definitions.js';
import { TopLevel } from '../environment.js';
import type { Expander } from '../expander.js';
import { managedPortsLibrary } from '../library-names.js';
import type { SpecialForm } from '../meanings.js';
import { carriedLibraries } from './carried-libraries.js';
import type { Libraries } from './libraries.js';
import type { StandardDefinitions } from './standard-definitions.js';
import { jsonOf } from './standard-libraries.js';

export function compiledValues(libraries: Libraries, standard: StandardDefinitions): SpecialForm {
  return {
    kind: 'special',
    expand: ({ at }, expander) => deferred(() => tableOf(libraries, standard, at, expander))(),
  };
}

function tableOf(
  libraries: Libraries,
  standard: StandardDefinitions,
  at: At,
  expander: Expander,
): Expression {
  // The sandbox has no evaluator, and says so if this is reached.
  if (expander.runner.isExpandingApart) return primitiveCall('%eval-session', [], at);
  libraries.importStandard(new TopLevel('program', 'R7RS'));
  const entries = new Map<Value, Expression>();
  const hasDialect = libraries.impliesDialect || libraries.standardInstances.has('schemec prompt');
  if (hasDialect) entries.set(true, literal(true, at));
  let source = '';
  const needed = carriedLibraries(libraries, expander.files.formsRead, hasDialect);
  // Only a compiled copy can take the place of the primitives.
  if (needed.includes(managedPortsLibrary)) libraries.standardExports(managedPortsLibrary);
  for (const library of needed) {
    const text = libraries.sources.texts.get(library)!;
    const isCompiled = libraries.standardInstances.has(library);
    const carried = isCompiled ? libraries.sources.outlineOf(library) : text;
    entries.set([stringOf(library)], literal(stringOf(carried), at));
    source += jsonOf(text);
  }
  for (const name of libraries.standardExports('schemec primitives').keys()) {
    const isNeeded = source.includes(`"${name}"`) || name.startsWith('%js-declared-');
    if (isNeeded) entries.set(symbolOf(name), { kind: 'primitive', name, at });
  }
  for (const [key, variable] of standard.variables) {
    entries.set(symbolOf(key), expander.referTo(variable, at));
  }
  for (const [library, { top, exports }] of libraries.instances) {
    if (top.kind !== 'library') continue;
    for (const name of exports.keys()) {
      const value = expander.valueOf(exports.get(name)!, at);
      if (value)
        entries.set(
          new Pair(stringOf(library), symbolOf(name)),
          lambda({ parameters: [] }, value, at),
        );
    }
  }
  const values = primitiveCall('vector', [...entries.values()], at);
  const expression = primitiveCall('cons', [literal([...entries.keys()], at), values], at);
  const keys = new Map([...standard.variables].map(([key, variable]) => [variable, key]));
  standard.evalTable = { expression, entries, keys };
  return expression;
}
