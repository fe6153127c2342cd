/** Offers the names that the program defines and imports, and within `import` the libraries. */
import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Vocabulary } from '../../protocol.js';
import { listsAround } from './forms.js';

export function complete(
  context: CompletionContext,
  { names, libraries }: Vocabulary,
): CompletionResult | null {
  const { state, pos, explicit } = context;
  if (/comment|string/.test(syntaxTree(state).resolveInner(pos, -1).name)) return null;
  const text = state.doc.toString();
  const lists = listsAround(text, pos - 1);
  if (lists.slice(1).some(({ start }) => text.startsWith('(import', start))) {
    return { from: lists[0].start + 1, options: libraries.map((label) => ({ label })) };
  }

  const { from, text: typed } = context.matchBefore(/[^\s()[\]"'`,;]+/) ?? { from: pos, text: '' };
  const others = `${text.slice(0, from)} ${text.slice(pos)}`.replace(
    /"(?:[^"\\]|\\[^])*"|;.*/g,
    ' ',
  );
  const own = new Set(others.match(/[^\s()[\]"'`,#\d][^\s()[\]"'`,]+/g));
  const all = new Set([...own, ...names]);
  // Many lines end in a name, and Enter after a whole one must start the next line.
  if (!explicit && (typed.length < 2 || all.has(typed))) return null;
  const fitting = [...all].filter((name) => name.startsWith(typed));
  return { from, options: fitting.map((label) => ({ label, boost: own.has(label) ? 1 : 0 })) };
}
