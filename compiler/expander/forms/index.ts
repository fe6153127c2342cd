/** The keywords that are built into the expander, which `(schemec core-syntax)` exports. */
import { operandsOf } from '../../syntax/shapes.js';
import { chosenForms } from '../features.js';
import { includedForms } from '../files/inclusion.js';
import type { Meaning, SpecialForm } from '../meanings.js';
import { expandQuote, expandSet, expandSyntaxError } from './basic.js';
import {
  expandDo,
  expandLet,
  expandLetrec,
  expandLetrecStar,
  expandLetStar,
  letValues,
} from './binding.js';
import { expandAnd, expandCase, expandCond, expandIf, expandOr, oneArmed } from './conditionals.js';
import { expandSymbolAmong } from './enumerations.js';
import { declareForeign } from './foreign.js';
import { declareSyntax, letSyntax, splicingLetSyntax } from './macros.js';
import { expandCaseLambda, expandLambda } from './procedures.js';
import { declareProperty } from './properties.js';
import { quasiquote } from './quasiquote.js';
import { recordKeywords } from './r6rs-records/clauses.js';
import { declareR6rsRecordType } from './r6rs-records/definition.js';
import { expandConstructorDescriptor, expandTypeDescriptor } from './r6rs-records/descriptors.js';
import { declareRecordType } from './records.js';
import { structureParts } from './structures.js';
import { expandSyntaxCase, expandSyntaxRules } from './syntax-case.js';
import { declareSyntaxParameter, expandSyntaxParameterize } from './syntax-parameters.js';
import { expandQuasisyntax, expandSyntax } from './syntax-templates.js';
import { declareValues, declareVariable } from './variables.js';

const specialForms: Readonly<Record<string, SpecialForm['expand']>> = {
  quote: expandQuote,
  quasiquote: quasiquote('one'),
  '%r6rs-quasiquote': quasiquote('any'),
  'set!': expandSet,
  lambda: expandLambda,
  'case-lambda': expandCaseLambda,
  if: expandIf,
  when: oneArmed(true),
  unless: oneArmed(false),
  and: expandAnd,
  or: expandOr,
  cond: expandCond,
  case: expandCase,
  let: expandLet,
  'let*': expandLetStar,
  letrec: expandLetrec,
  'letrec*': expandLetrecStar,
  'let-values': letValues('parallel'),
  'let*-values': letValues('sequential'),
  do: expandDo,
  'let-syntax': letSyntax('outside'),
  'letrec-syntax': letSyntax('inside'),
  'syntax-error': expandSyntaxError,
  '%symbol-among': expandSymbolAmong,
  '%record-type-descriptor': expandTypeDescriptor,
  '%record-constructor-descriptor': expandConstructorDescriptor,
  'syntax-case': expandSyntaxCase,
  syntax: expandSyntax,
  quasisyntax: expandQuasisyntax,
  'syntax-parameterize': expandSyntaxParameterize,
};

const auxiliaries = [
  'else',
  '=>',
  '_',
  '...',
  'unquote',
  'unquote-splicing',
  'unsyntax',
  'unsyntax-splicing',
];

const others: Readonly<Record<string, Meaning>> = {
  define: { kind: 'definer', declare: declareVariable },
  'define-values': { kind: 'definer', declare: declareValues },
  'define-syntax': { kind: 'definer', declare: declareSyntax },
  'define-syntax-parameter': { kind: 'definer', declare: declareSyntaxParameter },
  'define-property': { kind: 'definer', declare: declareProperty },
  'syntax-rules': { kind: 'auxiliary', name: 'syntax-rules', expand: expandSyntaxRules },
  'define-record-type': { kind: 'definer', declare: declareRecordType },
  '%define-r6rs-record-type': { kind: 'definer', declare: declareR6rsRecordType },
  'define-foreign': { kind: 'definer', declare: declareForeign },
  begin: { kind: 'splicer', contents: (form) => operandsOf(form, 'form …', 0) },
  'splicing-let-syntax': { kind: 'splicer', contents: splicingLetSyntax('outside') },
  'splicing-letrec-syntax': { kind: 'splicer', contents: splicingLetSyntax('inside') },
  '%structure-parts': { kind: 'splicer', contents: structureParts },
  'cond-expand': { kind: 'splicer', contents: chosenForms },
  include: { kind: 'splicer', contents: (form, expander) => includedForms(form, false, expander) },
  'include-ci': {
    kind: 'splicer',
    contents: (form, expander) => includedForms(form, true, expander),
  },
};

export const coreSyntax: ReadonlyMap<string, Meaning> = new Map<string, Meaning>([
  ...Object.entries(specialForms).map(
    ([name, expand]) => [name, { kind: 'special', expand }] as const,
  ),
  ...auxiliaries.map((name) => [name, { kind: 'auxiliary', name }] as const),
  ...recordKeywords.map((name) => [`%${name}`, { kind: 'auxiliary', name }] as const),
  ...Object.entries(others),
]);
