/** An assigned variable lives in a box. These tell the terms that make, read and write one. */
import {
  operandsOf,
  Type,
  type FreeVariables,
  type Lambda,
  type Operand,
  type Term,
  type Variable,
} from '../../../compiler/pass-api.js';

export interface BoxUse {
  readonly kind: 'build' | 'load' | 'store';
  readonly box: Variable;
}

export function boxUseOf(term: Term): BoxUse | undefined {
  if (term.kind !== 'operation') return undefined;
  const { access, result } = term.primitive;
  if (access === undefined) return undefined;
  if (access.kind === 'build')
    return result === Type.box ? { kind: 'build', box: term.result } : undefined;
  const [box] = term.args;
  return access.field === 'content' && box.kind === 'variable'
    ? { kind: access.kind, box }
    : undefined;
}

/** The boxes that are made here, and only ever read and written here. */
export function privateBoxes(lambda: Lambda, freeIn: FreeVariables): Set<Variable> {
  const boxes = new Set<Variable>();
  const expose = (operand: Operand): void =>
    void (operand.kind === 'variable' && boxes.delete(operand));
  for (const term of lambda.terms()) {
    const use = boxUseOf(term);
    if (use?.kind === 'build') boxes.add(use.box);
    if (boxes.size === 0) continue;
    if (term.kind === 'closures')
      for (const closure of term.closures) freeIn(closure.lambda).forEach(expose);
    operandsOf(term)
      .slice(use === undefined || use.kind === 'build' ? 0 : 1)
      .forEach(expose);
  }
  return boxes;
}
