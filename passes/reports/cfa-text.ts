/** The answer of `analyze cfa` for people. A question that was asked takes the place of the full list. */
import type { Comparison } from './cfa-flows.js';
import type { FlowReport, FlowStatistics } from './cfa.js';

const mostDifferencesShown = 20;

type Naming = (procedure: string) => string;

export function formatFlowReport(report: FlowReport): string {
  const { names, fallbacks, comparison, why, statistics } = report;
  const named: Naming = (at) => (Object.hasOwn(names, at) ? `${names[at]} (${at})` : at);
  return [
    ...fallbacks.map((fallback) => `Note: ${fallback}.`),
    ...(comparison || why ? [] : flowLines(report, named)),
    ...(comparison ? comparisonLines(report.analysis, comparison, named) : []),
    ...(why ? whyLines(report.analysis, why, named) : []),
    ...(statistics ? statisticsLines(statistics) : []),
  ].join('\n');
}

function flowLines({ analysis, variables, calls }: FlowReport, named: Naming): string[] {
  const list = (procedures: string[], unknown: boolean): string =>
    [...procedures.map(named), ...(unknown ? ['anything from outside'] : [])].join(', ') ||
    'nothing';
  const holders = variables.filter(({ lambdas, unknown }) => lambdas.length > 0 || unknown);
  return [
    `Variables that may hold procedures, by ${analysis}:`,
    ...holders.map(
      ({ at, name, lambdas, unknown }) =>
        `  ${at.padEnd(7)} ${name} holds ${list(lambdas, unknown)}`,
    ),
    'Calls:',
    ...calls.map(({ at, targets, unknown }) => `  ${at.padEnd(7)} calls ${list(targets, unknown)}`),
  ];
}

function comparisonLines(ours: string, comparison: Comparison, named: Naming): string[] {
  const { analysis, agree, disagree, differences } = comparison;
  const hidden = disagree - mostDifferencesShown;
  return [
    `${ours} and ${analysis} agree on ${agree} flows and disagree on ${disagree}.`,
    ...differences
      .slice(0, mostDifferencesShown)
      .map(
        ({ at, name, lambda, onlyIn }) =>
          `  ${at.padEnd(7)} ${name} holds ${named(lambda)} only by ${onlyIn}`,
      ),
    ...(hidden > 0 ? [`  and ${hidden} more, which --json lists`] : []),
  ];
}

function whyLines(
  analysis: string,
  { at, targets }: NonNullable<FlowReport['why']>,
  named: Naming,
): string[] {
  if (targets.length === 0) return [`By ${analysis}, no procedure reaches the call at ${at}.`];
  return targets.flatMap(({ lambda, through }) => {
    const opening = `${named(lambda)} reaches the call at ${at}`;
    if (through === null)
      return [`${opening} by no chain of bindings: ${analysis} is too coarse to rule it out.`];
    if (through.length === 0) return [`${opening} as its operator.`];
    return [`${opening} through`, ...through.map((step) => `  ${step}`)];
  });
}

function statisticsLines(statistics: FlowStatistics): string[] {
  const { terms, milliseconds, calls, singleTargetCalls } = statistics;
  const { encoding, variables, clauses, solverCalls, solvingMilliseconds = 0 } = statistics;
  const lines = [
    `Analysed ${terms} terms in ${milliseconds.toFixed(0)} ms.`,
    `Calls with one target: ${singleTargetCalls} of ${calls}.`,
  ];
  if (encoding === undefined) return lines;
  return [
    ...lines,
    `The ${encoding} encoding has ${variables} variables and ${clauses} clauses.`,
    `Calls of the solver: ${solverCalls}, in ${solvingMilliseconds.toFixed(0)} ms.`,
  ];
}
