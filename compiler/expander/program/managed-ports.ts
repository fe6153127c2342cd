/**
 * A primitive cannot call Scheme, as reading from one of R6RS's custom ports must. So in a program
 * that can make such a port, and only there, each primitive of ports gives way to the procedure of
 * its name in `(schemec managed-ports)`, whichever library the program has it from.
 */
import { walk, type CoreVariable, type TopLevelForm } from '../core.js';
import type { Expansion } from '../expansion.js';
import { managedPortsLibrary } from '../library-names.js';

/** Changes the forms in place, and gives the definitions that must come before them. */
export function manageAllPorts(
  forms: readonly TopLevelForm[],
  expansion: Expansion,
): TopLevelForm[] {
  const library = expansion.libraries.standardInstances.get(managedPortsLibrary);
  const maker = library?.exports.get('make-managed-port');
  if (!library || maker?.kind !== 'variable' || !expansion.standard.isReached(maker.variable))
    return [];

  const own = new Set<CoreVariable>();
  for (const meaning of library.top.definitions.values()) {
    if (meaning.kind === 'variable') own.add(meaning.variable);
  }
  for (const form of forms) {
    if (form.kind === 'define' && own.has(form.variable)) continue;
    walk(form, (part) => {
      const standIn = part.kind === 'primitive' && library.exports.get(part.name);
      if (standIn) Object.assign(part, expansion.valueOf(standIn, part.at));
    });
  }
  return expansion.standard.takeReached();
}
