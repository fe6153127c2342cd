/** Gathers the prompt's lines until they hold whole forms. */
import { readSource, type ReadResult } from '../../compiler/reader/index.js';
import type { Diagnostic } from '../../compiler/source/diagnostic.js';

export interface Entry {
  readonly text: string;
  readonly errors: readonly Diagnostic[];
}

const read = (text: string): ReadResult => readSource({ path: '<input>', text });

export class FormBuffer {
  private text = '';
  private openBrackets = 0;

  get isEmpty(): boolean {
    return this.text === '';
  }

  /** Gives back all that it holds, once that is whole or more text could not mend it. */
  add(line: string): Entry | undefined {
    this.text += `${line}\n`;
    // Lists stand in for the earlier lines, since reading those each time would be quadratic.
    let result =
      this.openBrackets > 0 ? read(`${'(_ '.repeat(this.openBrackets)}${line}\n`) : undefined;
    if (!result?.unfinished) result = read(this.text);
    this.openBrackets = result.openBrackets ?? 0;
    return result.unfinished ? undefined : { text: this.take(), errors: result.errors };
  }

  /** What is wrong with the text if no more comes. */
  errorsAtEnd(): readonly Diagnostic[] {
    return read(this.text).errors;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    this.openBrackets = 0;
    return text;
  }
}
