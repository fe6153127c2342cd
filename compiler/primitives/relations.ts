/** The order relations that numbers, characters and strings share, and their JavaScript. */
import type { Relation } from './primitive.js';

export const relations: readonly Relation[] = ['=', '<', '>', '<=', '>='];

export function operatorFor(relation: Relation): string {
  return relation === '=' ? '===' : relation;
}

/** The JavaScript that compares any number of characters or strings, by the runtime's `compare`. */
export function orderChain(compare: string, name: string, relation: Relation): string {
  const holds = `(order) => order ${operatorFor(relation)} 0`;
  return `${compare}("${name}", ${name.includes('-ci')}, ${holds}, [$0, $1, ...$rest])`;
}
