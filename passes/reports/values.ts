/** Constants, types and available expressions: three views of the facts that `edge-strings` acts on. */
import {
  basicTypes,
  operandsOf,
  Parity,
  resultsOf,
  Type,
  writeToString,
  type Operand,
  type Position,
  type Program,
  type Report,
  type ReportContext,
} from '../../compiler/pass-api.js';
import { boxUseOf } from '../analyses/dataflow/boxes.js';
import { join, soleValue, type Description } from '../analyses/edge-strings/description.js';
import type { Facts } from '../analyses/edge-strings/facts.js';
import { asWritten, Findings, placesOf, section, walkFacts } from './walk.js';

interface Named {
  readonly name: string;
  readonly at: string;
}

interface Survey {
  readonly variables: Findings<Description>;
  /** A variable that is never assigned is listed at the form that uses it. */
  readonly uses: Findings<Description>;
  readonly answers: Findings<boolean>;
  readonly arms: Findings<boolean>;
}

function survey(program: Program, context: ReportContext): Survey {
  const [variables, uses] = [0, 1].map(() => new Findings<Description>(context));
  const [answers, arms] = [0, 1].map(() => new Findings<boolean>(context));
  for (const { analysed, term, before, after, opens } of walkFacts(program, context)) {
    const { problem } = analysed;
    const seen = (operand: Operand, paths: readonly Facts[]): Description[] =>
      paths.map((facts) => problem.describe(operand, facts));
    arms.add('', opens?.at, before.length > 0);
    for (const bound of opens?.parameters ?? [])
      variables.add(bound.name, bound.at, ...seen(bound, before));

    const boxUse = boxUseOf(term);
    const cell = term.kind === 'load' || term.kind === 'store' ? term.global : boxUse?.box;
    if (cell !== undefined && term.args.length > (boxUse?.kind === 'load' ? 1 : 0)) {
      const stored = term.args[term.args.length - 1];
      const values = seen(stored, before).filter(({ type }) => type !== Type.uninitialized);
      variables.add(cell.name, cell.at, ...values);
    } else if (cell !== undefined && 'result' in term) {
      uses.add(cell.name, term.at, ...seen(term.result, after));
    } else if (term.kind === 'copy' || term.kind === 'operation' || term.kind === 'closures') {
      for (const bound of resultsOf(term))
        variables.add(bound.name, bound.at, ...seen(bound, after));
    }
    for (const used of operandsOf(term)) {
      if (used.kind === 'variable' && used.at && !used.at.macro && used !== boxUse?.box)
        uses.add(used.name, term.at, ...seen(used, before));
    }
    if (term.kind !== 'branch') continue;
    const can = (answer: boolean): boolean =>
      before.some((facts) => problem.canAnswer(term, answer, facts));
    answers.add('', term.at, ...[true, false].filter(can));
  }
  return { variables, uses, answers, arms };
}

function summarize<Details>(
  findings: Findings<Description>,
  detail: (description: Description) => Details | undefined,
): (Named & Details)[] {
  return findings.list().flatMap(({ name, at, found }) => {
    const details = found.length > 0 ? detail(found.reduce(join)) : undefined;
    return details === undefined ? [] : [{ name, at, ...details }];
  });
}

export interface ConstantsReport {
  readonly variables: (Named & { value: string })[];
  readonly uses: (Named & { value: string })[];
  readonly tests: { at: string; always: boolean }[];
  readonly unreachable: string[];
}

export const constantsReport: Report<ConstantsReport> = {
  name: 'constants',
  prepare: asWritten,
  compute(program, context) {
    const { variables, uses, answers, arms } = survey(program, context);
    const valueOf = (description: Description): { value: string } | undefined => {
      const value = soleValue(description);
      return value === undefined ? undefined : { value: writeToString(value) };
    };
    return {
      variables: summarize(variables, valueOf),
      uses: summarize(uses, valueOf),
      tests: answers
        .list()
        .flatMap(({ at, found }) => (new Set(found).size === 1 ? { at, always: found[0] } : [])),
      unreachable: arms.list().flatMap(({ at, found }) => (found.includes(true) ? [] : at)),
    };
  },
  format: ({ variables, uses, tests, unreachable }) =>
    [
      section('Constant variables', variables, ({ name, value }) => `${name} is ${value}`),
      section('Constant uses', uses, ({ name, value }) => `${name} is ${value}`),
      section('Decided tests', tests, ({ always }) => `is always ${always}`),
      section(
        'Dead code',
        unreachable.map((at) => ({ at })),
        () => 'is unreachable',
      ),
    ].join('\n'),
};

/** The other fields speak only of exact integers, and are absent where nothing is known. */
interface Typing {
  readonly types: string[];
  readonly low?: number;
  readonly high?: number;
  readonly sign?: 'zero' | 'positive' | 'negative' | 'non-negative' | 'non-positive';
  readonly parity?: 'even' | 'odd';
}

function signOf({ low, high }: Description): Typing['sign'] {
  if (low >= 0) return low > 0 ? 'positive' : high === 0 ? 'zero' : 'non-negative';
  return high < 0 ? 'negative' : high === 0 ? 'non-positive' : undefined;
}

function typingOf(description: Description): Typing {
  const { type, low, high, parity } = description;
  const names = Object.entries(basicTypes).flatMap(([name, bit]) => (type & bit ? name : []));
  const types = (type & Type.any) === Type.any ? ['any'] : names;
  if (!(type & Type.exactInteger)) return { types };
  return {
    types,
    low: Number.isFinite(low) ? low : undefined,
    high: Number.isFinite(high) ? high : undefined,
    sign: signOf(description),
    parity: parity === Parity.any ? undefined : parity === Parity.even ? 'even' : 'odd',
  };
}

function sayTyping({ name, types, low, high, sign, parity }: Named & Typing): string {
  const range = (low ?? high) === undefined ? [] : [`in [${low ?? '-inf'}, ${high ?? '+inf'}]`];
  const traits = [...range, sign, parity].filter(Boolean).join(', ');
  const isInteger = types.every((type) => type === 'fixnum' || type === 'bignum');
  return `${name}: ${types.join(' | ')}${traits && `${isInteger ? ',' : '; if an integer,'} ${traits}`}`;
}

export const typesReport: Report<Record<'variables' | 'uses', (Named & Typing)[]>> = {
  name: 'types',
  prepare: asWritten,
  compute(program, context) {
    const { variables, uses } = survey(program, context);
    return { variables: summarize(variables, typingOf), uses: summarize(uses, typingOf) };
  },
  format: ({ variables, uses }) =>
    [section('Variables', variables, sayTyping), section('Uses', uses, sayTyping)].join('\n'),
};

export const availableReport: Report<{ expressions: (Named & { from: string[] })[] }> = {
  name: 'available',
  prepare: asWritten,
  compute(program, context) {
    const made = new Map<Operand, Position | undefined>();
    const findings = new Findings<Position | undefined>(context);
    for (const { analysed, term, before } of walkFacts(program, context)) {
      if (term.kind !== 'operation' && term.kind !== 'load') continue;
      made.set(term.result, term.at);
      const name = term.kind === 'load' ? term.global.name : term.primitive.name;
      const [holder, ...others] = new Set(
        before.map((facts) => analysed.problem.available(term, facts)),
      );
      if (holder?.kind === 'variable' && others.length === 0 && !name.startsWith('%'))
        findings.add(name, term.at, made.get(holder) ?? holder.at);
    }
    const expressions = findings
      .list()
      .map(({ name, at, found }) => ({ name, at, from: placesOf(found, context) }));
    return { expressions };
  },
  format: ({ expressions }) =>
    section(
      'Available expressions',
      expressions,
      ({ name, from }) =>
        `${name} has its value already${from.length > 0 ? `, from ${from.join(', ')}` : ''}`,
    ),
};
