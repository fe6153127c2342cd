/** A campaign's results as data, which is its JSON and the source of its text and its JUnit XML. */
import { flagsOf } from '../execution/configuration.js';
import type { LineDifference } from '../execution/output-difference.js';
import { joinWords } from '../../compiler/shell-words.js';
import type { Blame } from './blame.js';
import type { CaseResult } from './campaign.js';
import { isOtherScheme, type Subject } from './runner.js';
import { isDisagreement, type Verdict } from './verdict.js';

export const reportVersion = 1;

export interface ProblemReport {
  /** Flags, or the name of another Scheme. */
  readonly configuration: string;
  readonly kind: Verdict['kind'];
  readonly summary: string;
  readonly difference?: LineDifference;
}

export interface ProgramReport {
  readonly path: string;
  readonly status: 'agree' | 'disagree' | 'inconclusive';
  readonly seconds: number;
  readonly problems: readonly ProblemReport[];
  /** These are about the first disagreement. */
  readonly reduced?: {
    readonly source: string;
    readonly summary: string;
    readonly difference?: LineDifference;
  };
  readonly blame?: Blame;
  readonly like?: string;
  readonly savedAs?: string;
  readonly reproduce?: readonly string[];
}

export interface CampaignReport {
  readonly version: typeof reportVersion;
  readonly reference: string;
  readonly seed?: number;
  readonly interrupted: boolean;
  readonly seconds: number;
  readonly checked: number;
  readonly agreed: number;
  readonly disagreed: number;
  readonly inconclusive: number;
  /** For each pass, the number of programs in which it changed something. */
  readonly fired: Readonly<Record<string, number>>;
  readonly programs: readonly ProgramReport[];
}

export function nameOf(subject: Subject): string {
  return isOtherScheme(subject) ? subject.name : joinWords(flagsOf(subject));
}

export function reportOn({
  path,
  problems,
  finding,
  like,
  milliseconds,
}: CaseResult): ProgramReport {
  const disagreementsFirst = problems.toSorted(
    (a, b) => Number(isDisagreement(b.verdict)) - Number(isDisagreement(a.verdict)),
  );
  return {
    path,
    status: finding ? 'disagree' : problems.length > 0 ? 'inconclusive' : 'agree',
    seconds: milliseconds / 1000,
    problems: disagreementsFirst.map(({ subject, verdict }) => ({
      configuration: nameOf(subject),
      ...verdict,
    })),
    reduced: finding?.reduced && {
      source: finding.reduced.source,
      ...finding.reduced.disagreement,
    },
    blame: finding?.blame,
    like,
  };
}
