/** The files that the code of a macro can read: those that `include` would find where the macro is used. */
import { ErrorObject } from '../../runtime/errors.js';
import { BinaryInputPort } from '../../runtime/ports/binary-input-port.js';
import { TextInputPort } from '../../runtime/ports/text-input-port.js';
import { stringOf } from '../../runtime/text/string.js';
import { Pair, type Value } from '../../runtime/values.js';
import type { At } from '../expander/build.js';
import type { HostFiles } from '../expander/files/host-files.js';
import { placesToInclude } from '../expander/files/inclusion.js';
import type { Implementation } from './builtins.js';
import type { Meter } from './meter.js';

/** Asking the host is slow, and the answer is kept. */
const wordsPerSearch = 1000;

export function filePrimitives(
  files: HostFiles,
  use: () => At,
  meter: Meter,
): Record<string, Implementation> {
  const bytesOf = (name: Value): Uint8Array | undefined => {
    meter.keep(wordsPerSearch + String(name).length);
    const path = placesToInclude(String(name), use()?.file.path, files).find((each) =>
      files.exists(each),
    );
    return path === undefined ? undefined : files.bytesOf(path);
  };
  const open = (who: string, name: Value): BinaryInputPort => {
    const bytes = bytesOf(name);
    if (bytes === undefined) {
      throw new ErrorObject(
        stringOf(`${who}: cannot find the file:`),
        new Pair(name, null),
        'file',
      );
    }
    meter.allocate(bytes.length / 4);
    return new BinaryInputPort(undefined, new Uint8Array(bytes));
  };
  return {
    'file-exists?': ([name]) => bytesOf(name) !== undefined,
    'open-binary-input-file': ([name]) => open('open-binary-input-file', name),
    '%open-seekable-input': ([, name]) => open('open-file-input-port', name),
    'open-input-file': ([name]) =>
      new TextInputPort('textual', String(name), '', open('open-input-file', name)),
  };
}
