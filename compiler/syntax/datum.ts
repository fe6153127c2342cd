/** From syntax to the data that it stands for, as `quote` does. Sharing and cycles are kept. */
import { Pair, symbolOf, type Value } from '../../runtime/values.js';
import { textOf, type List, type Syntax, type Vector } from './syntax.js';

export function datumOf(root: Syntax): Value {
  if (root.kind === 'constant') return root.value;
  if (root.kind === 'identifier') return symbolOf(textOf(root.name));

  const made = new Map<List | Vector, Pair | Value[]>();
  const shellOf = (syntax: Syntax): Value => {
    while (syntax.kind === 'labelled') syntax = syntax.label.datum!;
    if (syntax.kind === 'constant' || syntax.kind === 'identifier') return datumOf(syntax);
    if (syntax.kind === 'list' && syntax.items.length === 0) return null;
    if (syntax.datum !== undefined) return syntax.datum;
    let shell = made.get(syntax);
    if (shell === undefined) {
      shell = syntax.kind === 'list' ? new Pair(null, null) : [];
      made.set(syntax, shell);
    }
    return shell;
  };

  const result = shellOf(root);
  // A Map's iterator also visits the entries that are added on the way.
  for (const [syntax, shell] of made) {
    if (shell instanceof Pair) {
      const { items, tail } = syntax as List;
      let last = shell;
      last.car = shellOf(items[0]);
      for (let i = 1; i < items.length; i++) last = last.cdr = new Pair(shellOf(items[i]), null);
      if (tail !== undefined) last.cdr = shellOf(tail);
    } else {
      for (const item of syntax.items) shell.push(shellOf(item));
    }
  }
  return result;
}
