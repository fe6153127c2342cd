/** Writes syntax for a message: as it would be typed, but cut short if it is long. */
import { writeToString } from '../../runtime/write.js';
import { datumOf } from './datum.js';
import { unlabelled, type Syntax } from './syntax.js';

const mostParts = 40;

export function sketch(root: Syntax): string {
  let room = mostParts;
  const write = (labelled: Syntax): string => {
    const syntax = unlabelled(labelled);
    if (room-- <= 0 || syntax.kind === 'labelled') return '…';
    if (syntax.kind !== 'list' && syntax.kind !== 'vector') return writeToString(datumOf(syntax));
    const parts: string[] = [];
    for (const item of syntax.items) {
      parts.push(write(item));
      if (parts.at(-1) === '…') break;
    }
    if (syntax.kind === 'vector') return `#(${parts.join(' ')})`;
    return `(${parts.join(' ')}${syntax.tail ? ` . ${write(syntax.tail)}` : ''})`;
  };
  return write(root);
}
