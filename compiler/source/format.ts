/** Shows a diagnostic as people read it: the place, the message, and the source line underlined. */
import type { Diagnostic } from './diagnostic.js';
import { formatPosition, type Position } from './position.js';

const styles = { error: '1;31', warning: '1;35', note: '1;36', place: '1', underline: '1;32' };

type Paint = (style: keyof typeof styles, text: string) => string;

/** How much of a long line is shown on each side of the place. */
const charactersBefore = 80;
const charactersAfter = 100;

/** The text has no final newline. */
export function formatDiagnostic(
  diagnostic: Diagnostic,
  { colour = false }: { colour?: boolean } = {},
): string {
  const paint: Paint = (style, text) => (colour ? `\x1b[${styles[style]}m${text}\x1b[0m` : text);
  const entry = (label: 'error' | 'warning' | 'note', message: string, at?: Position): string => {
    const headline = `${paint(label, `${label}:`)} ${printable(message)}`;
    if (at === undefined) return label === 'note' ? `  ${headline}` : headline;
    return `${paint('place', `${formatPosition(at)}:`)} ${headline}${excerpt(at, paint)}`;
  };
  return [
    entry(diagnostic.severity, diagnostic.message, diagnostic.at),
    ...(diagnostic.notes ?? []).map((note) => entry('note', note.message, note.at)),
  ].join('\n');
}

function excerpt(at: Position, paint: Paint): string {
  const { text } = at.file;
  const lineStart = at.start === 0 ? 0 : text.lastIndexOf('\n', at.start - 1) + 1;
  const newline = text.indexOf('\n', at.start);
  const lineEnd = newline < 0 ? text.length : newline;
  if (lineStart === lineEnd) return '';

  const from = Math.max(lineStart, at.start - charactersBefore);
  const to = Math.min(lineEnd, at.start + charactersAfter);
  const before = (from > lineStart ? '…' : '') + printable(text.slice(from, at.start));
  const after = printable(text.slice(at.start, to)) + (to < lineEnd ? '…' : '');
  const marked = printable(text.slice(at.start, Math.min(at.end, to)));

  const gutter = ` ${at.line} | `;
  const indentation = before.replace(/[^\t]/gu, (character) => ' '.repeat(widthOf(character)));
  const underline = '^'.padEnd(widthOf(marked), '~');
  const margin = '| '.padStart(gutter.length);
  return `\n${gutter}${before}${after}\n${margin}${indentation}${paint('underline', underline)}`;
}

/** Keeps the user's text from steering the terminal. */
function printable(text: string): string {
  return text.replace(/\f/g, ' ').replace(/(?![\t\n])[\p{Cc}\p{Cs}]/gu, '\ufffd');
}

const wideCharacter =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/u;

/** The columns that a terminal gives the text. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!/\p{Mn}/u.test(character)) width += wideCharacter.test(character) ? 2 : 1;
  }
  return width;
}
