/** Finds the runs of branches that ask the same sort of question about one value, and nothing else. */
import {
  codedTypes,
  FlowGraph,
  isSubtype,
  meaningOf,
  StaticRecordType,
  Type,
  typeOfValue,
  type Block,
  type Branch,
  type Exit,
  type Lambda,
  type Value,
  type Variable,
  type Vertex,
} from '../../../compiler/pass-api.js';

export type Sort = 'symbols' | 'characters' | 'record types' | 'types';

export interface Link {
  readonly block: Block;
  readonly test: Branch;
  readonly subject: Variable;
  readonly sort: Sort;
  /** The symbols, characters, record types or codes of types for which the answer is true. */
  readonly choices: readonly Value[];
}

/** Each link but the first is reached only by the failure of the one before. */
export interface Chain {
  readonly lambda: Lambda;
  readonly links: readonly Link[];
}

type Question = Pick<Link, 'subject' | 'sort' | 'choices'>;

function questionOf(exit: Exit): Question | undefined {
  if (exit.kind !== 'branch') return undefined;
  const test = meaningOf(exit);
  const subject = exit.args.find((arg) => arg.kind === 'variable');
  if (subject === undefined) return undefined;
  const { recordType } = exit.primitive;
  if (test?.kind === 'shape' && recordType instanceof StaticRecordType)
    return { subject, sort: 'record types', choices: [recordType] };
  if (test?.kind === 'type') {
    const parts = codedTypes.filter((type) => isSubtype(type, test.type));
    const isWhole = parts.reduce((union, type) => union | type, Type.none) === test.type;
    const choices = parts.map((type) => codedTypes.indexOf(type));
    return isWhole ? { subject, sort: 'types', choices } : undefined;
  }
  const value = exit.args.find((arg) => arg.kind === 'constant')?.value;
  const type = typeOfValue(value);
  if (test?.kind !== 'equivalence' || value === undefined || !(type & test.identityFor))
    return undefined;
  if (type === Type.symbol) return { subject, sort: 'symbols', choices: [value] };
  return type === Type.char ? { subject, sort: 'characters', choices: [value] } : undefined;
}

export function findChains(lambda: Lambda): Chain[] {
  if (lambda.blocks.size < 4) return [];
  const chains: Chain[] = [];
  /** By the vertex that each goes on to when its last test fails. */
  const open = new Map<Vertex, Link[]>();
  for (const vertex of FlowGraph.of(lambda).vertices) {
    const { node: block, predecessors, successors } = vertex;
    const question = questionOf(block.exit);
    if (question === undefined) continue;
    const isBare = predecessors.length === 1 && block.statements.length === 0;
    let links = isBare ? open.get(vertex) : undefined;
    if (links?.[0].subject !== question.subject || links[0].sort !== question.sort)
      chains.push({ lambda, links: (links = []) });
    links.push({ ...question, block, test: block.exit as Branch });
    open.set(successors[1], links);
  }
  return chains;
}
