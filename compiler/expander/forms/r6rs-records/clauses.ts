/** Takes R6RS's `define-record-type` apart, and makes up the names that it leaves out. */
import { CompileError } from '../../../source/diagnostic.js';
import { identifierOf, itemsOf, operandsOf, requireDistinct } from '../../../syntax/shapes.js';
import {
  headSpelling,
  identifier,
  textOf,
  type Identifier,
  type List,
  type Syntax,
} from '../../../syntax/syntax.js';
import { nameBeside } from '../../renaming.js';

export interface FieldClause {
  readonly name: string;
  readonly accessor: Identifier;
  readonly mutator: Identifier | undefined;
}

export interface RecordClauses {
  readonly name: Identifier;
  readonly maker: Identifier;
  readonly predicate: Identifier;
  readonly fields: readonly FieldClause[];
  readonly parent: Identifier | undefined;
  /** The expressions for the parent's two descriptors. */
  readonly parentDescriptors: readonly Syntax[] | undefined;
  readonly protocol: Syntax | undefined;
  readonly isSealed: boolean;
  readonly isOpaque: boolean;
  readonly isGenerative: boolean;
  readonly uid: string | undefined;
}

/** What follows each keyword, and how many operands that may be. */
const usages = new Map<string, readonly [usage: string, least: number, most?: number]>([
  ['fields', ['field …', 0]],
  ['parent', ['name', 1, 1]],
  ['protocol', ['expression', 1, 1]],
  ['sealed', ['boolean', 1, 1]],
  ['opaque', ['boolean', 1, 1]],
  ['nongenerative', ['[uid]', 0, 1]],
  ['parent-rtd', ['type-descriptor constructor-descriptor', 2, 2]],
]);

export const recordKeywords: readonly string[] = [...usages.keys(), 'mutable', 'immutable'];

/** Gives the keyword that opens a list, whatever it was imported as. */
export type KeywordOf = (syntax: Syntax) => string | undefined;

export function clausesOfRecordType(form: List, keywordOf: KeywordOf): RecordClauses {
  const [header, ...others] = operandsOf(form, 'name clause …', 1);
  const clauses = new Map<string, Syntax[]>();
  for (const clause of others) {
    const keyword = keywordOf(clause) ?? '';
    const usage = usages.get(keyword);
    if (usage === undefined) throw unknownClause(clause, header);
    if (clauses.has(keyword)) throw new CompileError(`this is a second ${keyword}`, clause.at);
    clauses.set(keyword, operandsOf(clause as List, ...usage));
  }
  if (clauses.has('parent') && clauses.has('parent-rtd')) {
    throw new CompileError('a record type cannot have both parent and parent-rtd', form.at);
  }

  const expected = 'a name or (name constructor predicate)';
  const [name, maker, predicate] = (
    header.kind === 'list' ? itemsOf(header, expected, 3, 3) : [header]
  ).map((item) => identifierOf(item, expected));
  const title = textOf(name.name);
  const [parent] = clauses.get('parent') ?? [];
  const [protocol] = clauses.get('protocol') ?? [];
  const [uid] = clauses.get('nongenerative') ?? [];
  const result: RecordClauses = {
    name,
    maker: maker ?? beside(name, `make-${title}`, name),
    predicate: predicate ?? beside(name, `${title}?`, name),
    fields: (clauses.get('fields') ?? []).map((field) => fieldOf(field, name, keywordOf)),
    parent: parent && identifierOf(parent, 'the name of a record type'),
    parentDescriptors: clauses.get('parent-rtd'),
    protocol: protocol?.kind === 'constant' && protocol.value === false ? undefined : protocol,
    isSealed: booleanOf(clauses.get('sealed')?.[0]),
    isOpaque: booleanOf(clauses.get('opaque')?.[0]),
    isGenerative: !clauses.has('nongenerative'),
    uid: uid && textOf(identifierOf(uid).name),
  };
  requireDistinct([
    result.maker,
    result.predicate,
    ...result.fields.flatMap(({ accessor, mutator }) => (mutator ? [accessor, mutator] : accessor)),
  ]);
  return result;
}

function unknownClause(clause: Syntax, header: Syntax): CompileError {
  const looksLikeR7rs = header.kind === 'identifier' && /^make-/.test(headSpelling(clause) ?? '');
  const advice = "this define-record-type is R6RS's: for R7RS's, import (srfi 9) after it";
  return new CompileError(
    `expected a clause: ${[...usages.keys()].join(', ')}`,
    clause.at,
    looksLikeR7rs ? [{ message: advice }] : [],
  );
}

function fieldOf(syntax: Syntax, type: Identifier, keywordOf: KeywordOf): FieldClause {
  const expected = 'a name, (immutable name [accessor]) or (mutable name [accessor mutator])';
  const keyword = keywordOf(syntax);
  const parts = /^(im)?mutable$/.test(keyword ?? '')
    ? itemsOf(syntax, expected, 2).slice(1)
    : [syntax];
  if (parts.length !== 1 && parts.length !== (keyword === 'mutable' ? 3 : 2)) {
    throw new CompileError(`expected ${expected}`, syntax.at);
  }
  const [field, accessor, mutator] = parts.map((part) => identifierOf(part, expected));
  const stem = `${textOf(type.name)}-${textOf(field.name)}`;
  return {
    name: textOf(field.name),
    accessor: accessor ?? beside(type, stem, field),
    mutator: keyword === 'mutable' ? (mutator ?? beside(type, `${stem}-set!`, field)) : undefined,
  };
}

/** A name that is in sight wherever the type's is, at the place of what it is made from. */
function beside(type: Identifier, text: string, { at }: Identifier): Identifier {
  return identifier(nameBeside(type.name, text), at);
}

function booleanOf(syntax: Syntax | undefined): boolean {
  if (syntax === undefined) return false;
  if (syntax.kind === 'constant' && typeof syntax.value === 'boolean') return syntax.value;
  throw new CompileError('expected #t or #f', syntax.at);
}
