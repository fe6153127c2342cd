/** Libraries and included files under `eval`: found from the working folder, and read by `read`. */
import { openInputFile } from '../../runtime/ports/files.js';
import { closePort } from '../../runtime/ports/port.js';
import type { TextInputPort } from '../../runtime/ports/text-input-port.js';
import { readDatum } from '../../runtime/read/reader.js';
import { pathExists } from '../../runtime/system.js';
import { stringOf } from '../../runtime/text/string.js';
import { endOfFile } from '../../runtime/values.js';
import { InclusionChains } from '../expander/files/inclusion-chains.js';
import type { ReadFile, ReadOptions, SourceFiles } from '../expander/files/source-files.js';
import type { Syntax } from '../syntax/syntax.js';
import { syntaxOf } from '../syntax/syntax-of.js';

export class RunTimeFiles implements SourceFiles {
  readonly libraryFolders = [''];
  readonly arePreferred = false;
  readonly formsRead = [];
  private readonly chains = new InclusionChains();

  exists(path: string): boolean {
    return pathExists(path);
  }

  read(path: string, { foldCase, includer }: ReadOptions): ReadFile {
    this.chains.add(path, includer);
    // `read` keeps no positions. This one says only where the file's own inclusions are.
    const at = { file: { path, text: '' }, line: 1, column: 1, start: 0, end: 0 };
    const port = openInputFile('eval', stringOf(path)) as TextInputPort;
    port.foldsCase = foldCase;
    const forms: Syntax[] = [];
    try {
      for (let datum = readDatum(port); datum !== endOfFile; datum = readDatum(port)) {
        forms.push(syntaxOf(datum, at));
      }
    } finally {
      closePort(port);
    }
    return { forms, errors: [], size: 0 };
  }

  peek(path: string): ReadFile {
    try {
      return this.read(path, { foldCase: false });
    } catch {
      return { forms: [], errors: [], size: 0 };
    }
  }
}
