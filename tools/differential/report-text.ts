/** Words one program's report for a person, and a whole campaign's for a CI server. */
import { type LineDifference, quoteLine } from '../execution/output-difference.js';
import type { Blame } from './blame.js';
import type { CampaignReport, ProgramReport } from './report.js';

const mostLinesShown = 60;

function indent(text: string): string {
  return text.trimEnd().replace(/^(?=.)/gm, '  ');
}

function describeDifference(difference: LineDifference | undefined): string[] {
  if (difference === undefined) return [];
  const { line, expected, actual } = difference;
  return [
    `line ${line}, expected: ${quoteLine(expected, actual)}`,
    `line ${line}, but got:  ${quoteLine(actual, expected)}`,
  ];
}

export function describeBlame({ pass, message, at, limit }: Blame): string {
  if (limit === undefined) return `blame: ${pass}`;
  const place = at === undefined ? 'in a standard library' : `at ${at}`;
  return `blame: ${pass}, ${place}: ${message} (--bisect-limit ${limit})`;
}

export function describeProgram(report: ProgramReport): string {
  const { path, problems, reduced, blame, like, savedAs, reproduce } = report;
  if (problems.length === 0) return `${path}: agrees`;
  const [first, ...others] = problems;
  const label = report.status === 'disagree' ? 'disagrees' : first.kind;
  const heading = `${path}: ${label}: with ${first.configuration}, ${first.summary}`;
  if (like !== undefined) return `${heading}\n${indent(`blame: ${blame?.pass}, as in ${like}`)}`;

  const details = describeDifference(first.difference);
  for (const { configuration, summary } of others) {
    details.push(`and with ${configuration}, ${summary === first.summary ? 'the same' : summary}`);
  }
  if (reduced) {
    const lines = reduced.source.trimEnd().split('\n');
    const shown = lines.length > mostLinesShown ? [...lines.slice(0, mostLinesShown), '…'] : lines;
    details.push(`reduced to ${lines.length} line${lines.length === 1 ? '' : 's'}:`);
    details.push('', indent(shown.join('\n')), '', ...describeDifference(reduced.difference));
  }
  if (blame) details.push(describeBlame(blame));
  if (savedAs) details.push(`saved as ${savedAs}`);
  if (reproduce) details.push('to reproduce:', ...reproduce.map(indent));
  return [heading, ...details.map(indent)].join('\n');
}

/** XML cannot hold most control characters, even as references. */
function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function formatJunit(name: string, report: CampaignReport): string {
  const cases = report.programs.map((program) => {
    const opening = `  <testcase classname="${name}" name="${escapeXml(program.path)}" time="${program.seconds.toFixed(3)}"`;
    if (program.status === 'agree') return `${opening}/>`;
    const tag = program.status === 'disagree' ? 'failure' : 'error';
    const [{ kind, summary }] = program.problems;
    const text = escapeXml(describeProgram(program));
    const body = `<${tag} type="${kind}" message="${escapeXml(summary)}">${text}</${tag}>`;
    return `${opening}>\n    ${body}\n  </testcase>`;
  });
  const { checked, disagreed, inconclusive, seconds } = report;
  const counts = `tests="${checked}" failures="${disagreed}" errors="${inconclusive}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuite name="${name}" ${counts} time="${seconds.toFixed(3)}">`,
    ...cases,
    '</testsuite>\n',
  ].join('\n');
}
