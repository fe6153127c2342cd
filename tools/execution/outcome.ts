/** How one run of one program went. */

export type Ending =
  /** The program ran to its end, to `exit` or to an uncaught Scheme error. */
  | 'exit'
  /** The source has an error. */
  | 'rejected'
  /** The compiler threw, or ran out of time or memory. */
  | 'compiler-crash'
  /** A JavaScript exception or a signal ended the program. */
  | 'crash'
  | 'timeout'
  | 'out-of-memory'
  | 'too-much-output';

export interface Outcome {
  readonly ending: Ending;
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** The status of an uncaught Scheme error. */
export const errorStatus = 70;

/** A program that has written this many bytes is stopped. */
export const outputLimit = 64 * 2 ** 20;

export function failure(ending: Ending, stderr = ''): Outcome {
  return { ending, status: 1, stdout: '', stderr };
}

/** Whether the run was cut short, so that what it would have done is unknown. */
export function hitLimit({ ending }: Outcome): boolean {
  return ending === 'timeout' || ending === 'out-of-memory' || ending === 'too-much-output';
}

export function describeEnding({ ending, status }: Outcome): string {
  const descriptions: Record<Ending, string> = {
    exit: `exits with status ${status}`,
    rejected: 'does not compile',
    'compiler-crash': 'crashes the compiler',
    crash: 'crashes',
    timeout: 'runs out of time',
    'out-of-memory': 'runs out of memory',
    'too-much-output': 'writes without end',
  };
  return descriptions[ending];
}
