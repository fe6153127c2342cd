/** Turns a command line into words and back, by a POSIX shell's rules of quoting alone. */
import { UsageError } from './source/diagnostic.js';

export function joinWords(words: readonly string[]): string {
  return words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');
}

const quotation = /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/gs;
const word = new RegExp(`(?:${quotation.source}|[^\\s'"\\\\])+`, 'gs');

export function splitWords(line: string): string[] {
  if (line.replace(word, '').trim() !== '') throw new UsageError(`unclosed quote in: ${line}`);
  return (line.match(word) ?? []).map((text) =>
    text.replace(
      quotation,
      (_, single?: string, double?: string, escaped = '') =>
        single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped,
    ),
  );
}
