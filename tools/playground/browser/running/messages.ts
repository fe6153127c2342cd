/** What passes between the page and a running program's Worker. */

export interface Job {
  readonly input: string;
  /** Output is written as to a terminal, with nothing held back. */
  readonly isWatched: boolean;
}

export interface Piece {
  /** `note` is the playground's own word. */
  readonly stream: 'output' | 'error' | 'note';
  readonly text: string;
}

export interface Ending {
  readonly status: number;
  readonly milliseconds: number;
  /** Of the whole of standard output, even what was left out. */
  readonly digest: string;
}

export type Message = Piece | Ending;

/** Past either limit, only the end of the output is kept. */
export const mostLines = 2000;
export const mostCharacters = 100_000;
export const tailLength = 2000;
