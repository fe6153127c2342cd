/** The current ports of the code of macros: there is no input, and output is kept. */
import { StringOutputPort } from '../../runtime/ports/output-port.js';
import { exchangeCurrentPorts } from '../../runtime/ports/standard.js';
import { TextInputPort } from '../../runtime/ports/text-input-port.js';

const longestReport = 1000;

/** `report` gets the start of what was written, if anything was. */
export function withOwnPorts<T>(step: () => T, report?: (text: string) => void): T {
  const output = new StringOutputPort();
  const outer = exchangeCurrentPorts([new TextInputPort('textual', 'string', ''), output, output]);
  try {
    return step();
  } finally {
    exchangeCurrentPorts(outer);
    const text = output.contents().trim();
    if (text !== '')
      report?.(text.length > longestReport ? `${text.slice(0, longestReport)} …` : text);
  }
}
