/**
 * The half of MIT Scheme's `define-structure` that `syntax-rules` cannot do: it reads the options and
 * makes up the names. `(%structure-parts receiver header field …)` stands for
 *
 *   (receiver name representation (tag …) predicate copier
 *             ((constructor parameters value …) …) (field index accessor [modifier]) …)
 *
 * where the representation is 0 for a record, 1 for a vector and 2 for a list, a missing predicate or copier is #f, and the tags come before the fields in a vector or list.
 */
import { CompileError } from '../../source/diagnostic.js';
import { formalsOf, identifierOf, itemsOf, requireDistinct } from '../../syntax/shapes.js';
import {
  constant,
  identifier,
  list,
  spelling,
  stringIn,
  textOf,
  type Identifier,
  type List,
  type Syntax,
} from '../../syntax/syntax.js';
import type { Scope } from '../environment.js';
import { aliasOf } from '../renaming.js';
import type { Expander } from '../expander.js';
import { isMarker } from './parameter-markers.js';

interface Field {
  readonly name: Identifier;
  readonly initial: Syntax;
  readonly isReadOnly: boolean;
}

const no = constant(false, undefined);

/** With the most operands that each takes. The last two change nothing here. */
const optionSizes = new Map([
  ['constructor', 2],
  ['conc-name', 1],
  ['copier', 1],
  ['predicate', 1],
  ['type', 1],
  ['named', 1],
  ['initial-offset', 1],
  ['print-procedure', 1],
  ['safe-accessors', 1],
]);

export function structureParts({ items, at }: List, expander: Expander): Syntax[] {
  const [, receiver, header, ...descriptions] = items;
  const [title, ...optionForms] = header.kind === 'list' ? itemsOf(header, 'a name', 1) : [header];
  const name = textOf(identifierOf(title, 'the name of the structure').name);
  const options = optionForms.map(optionOf);
  const all = (key: string): Syntax[][] =>
    options.filter(([keyword]) => spelling(keyword) === key).map((option) => option.slice(1));
  const option = (key: string): Syntax[] | undefined => all(key).at(-1);
  const made = (text: string): Syntax => identifier(text, title.at);
  const chosen = (given: Syntax | undefined, usual: string): Syntax =>
    given === undefined ? made(usual) : isFalse(given) ? no : identifierOf(given);

  const fields = descriptions.map(fieldOf);
  requireDistinct(fields.map((field) => field.name));
  const [type] = option('type') ?? [];
  if (type !== undefined && !/^(vector|list)$/.test(spelling(type) ?? '')) {
    throw new CompileError('expected vector or list', type.at);
  }
  const named = option('named');
  const quoted = list([identifier(aliasOf('quote', homeOf(receiver)), at), title], at);
  const offset = offsetOf(option('initial-offset')?.[0]);
  expander.budget.spend(offset, at);
  const tags = type
    ? [...(named ? [named[0] ?? quoted] : []), ...Array<Syntax>(offset).fill(no)]
    : [];

  const constructors = (option('constructor') ? all('constructor') : [[]]).map(
    ([
      given,
      parameters = list(
        fields.map((field) => field.name),
        at,
      ),
    ]) => list([chosen(given, `make-${name}`), parameters, ...valuesOf(fields, parameters)], at),
  );
  const prefix = prefixOf(option('conc-name')?.[0]) ?? `${name}-`;
  const procedures = fields.map((field, i) => {
    const accessor = prefix + textOf(field.name.name);
    const modifier = field.isReadOnly ? [] : [made(`set-${accessor}!`)];
    return list([field.name, constant(tags.length + i, at), made(accessor), ...modifier], at);
  });
  const predicate = type && !named ? no : chosen(option('predicate')?.[0], `${name}?`);
  const copier = chosen(option('copier')?.[0], `copy-${name}`);
  const hidden = identifier(aliasOf(name, homeOf(receiver)), title.at);
  const parts = [hidden, type ? constant(spelling(type) === 'list' ? 2 : 1, at) : constant(0, at)];
  return [
    list(
      [
        receiver,
        ...parts,
        list(tags, at),
        predicate,
        copier,
        list(constructors, at),
        ...procedures,
      ],
      at,
    ),
  ];
}

/** The receiver is named by a template, and so knows the library that has it. */
function homeOf(receiver: Syntax): Scope {
  const { name } = identifierOf(receiver);
  if (typeof name === 'string') throw new CompileError("expected a template's name", receiver.at);
  return name.scope as Scope;
}

function isFalse(syntax: Syntax): boolean {
  if (syntax.kind === 'constant') return syntax.value === false;
  return /^(false|nil)$/.test(spelling(syntax) ?? '');
}

function optionOf(syntax: Syntax): readonly Syntax[] {
  const parts = syntax.kind === 'list' ? itemsOf(syntax, 'an option', 1) : [syntax];
  if (parts.length - 1 <= (optionSizes.get(spelling(parts[0]) ?? '') ?? -1)) return parts;
  throw new CompileError('this is no option of define-structure', syntax.at, [
    { message: `the options are ${[...optionSizes.keys()].join(', ')}` },
  ]);
}

function fieldOf(syntax: Syntax): Field {
  const [name, initial = no, ...options] =
    syntax.kind === 'list' ? itemsOf(syntax, '(field [default] [read-only #t])', 1) : [syntax];
  const isReadOnly = options.some(
    (option, i) => spelling(option) === 'read-only' && !isFalse(options[i + 1] ?? no),
  );
  return { name: identifierOf(name, 'the name of a field'), initial, isReadOnly };
}

function offsetOf(syntax: Syntax | undefined): number {
  if (syntax === undefined) return 0;
  const value = syntax.kind === 'constant' ? syntax.value : undefined;
  if (typeof value === 'number' && value >= 0) return value;
  throw new CompileError('expected a number of places', syntax.at);
}

function prefixOf(syntax: Syntax | undefined): string | undefined {
  if (syntax === undefined) return undefined;
  return isFalse(syntax) ? '' : (stringIn(syntax) ?? textOf(identifierOf(syntax).name));
}

/** For each field: `(field)` if it is required, `(field default)` if optional, or else `(#f default)`. */
function valuesOf(fields: readonly Field[], parameters: Syntax): Syntax[] {
  const { names } = formalsOf(parameters);
  const stranger = names.find(
    (each) => !isMarker(each) && fields.every(({ name }) => name.name !== each.name),
  );
  if (stranger) {
    throw new CompileError(
      `${textOf(stranger.name)} is not a field of this structure`,
      stranger.at,
    );
  }
  const marker = names.findIndex(isMarker);
  return fields.map(({ name, initial }) => {
    const index = names.findIndex((each) => each.name === name.name);
    if (index < 0) return list([no, initial], name.at);
    return list(marker >= 0 && index > marker ? [name, initial] : [name], name.at);
  });
}
