/**
 * Which lambdas may report a fault at the call that entered them, as those of the standard libraries
 * do: some term without a position can fail, or makes a call in which that can happen.
 */
import { remember } from '../remember.js';
import type { Lambda, Term } from './graph.js';
import { canFail } from './terms.js';

export function findSiteReaders(lambdas: readonly Lambda[]): ReadonlySet<Lambda> {
  const readers = new Set<Lambda>();
  const callers = new Map<Lambda, Lambda[]>();
  for (const lambda of lambdas) {
    for (const term of lambda.terms()) {
      if (term.at !== undefined) continue;
      const isCertain = term.kind === 'call' && term.direct && term.mode === 'plain';
      if (isCertain && term.callee.kind === 'procedure') {
        remember(callers, term.callee.lambda, () => []).push(lambda);
      } else if (mayFault(term)) {
        readers.add(lambda);
      }
    }
  }
  for (const reader of readers) for (const caller of callers.get(reader) ?? []) readers.add(caller);
  return readers;
}

function mayFault(term: Term): boolean {
  if (term.kind === 'operation' || term.kind === 'branch') return canFail(term);
  return term.kind === 'check' ? !term.proved : term.kind === 'call' || term.kind === 'dispatch';
}
