/** Opening and deleting files. Whatever the system refuses is an error that `file-error?` knows. */
import { openDescriptor, removePath } from '../system.js';
import type { SchemeString } from '../text/string.js';
import { unspecified, type Value } from '../values.js';
import { BinaryInputPort, FileSource } from './binary-input-port.js';
import { FileOutputPort } from './output-port.js';
import { fileFault, type Port, type PortContent } from './port.js';
import { TextInputPort } from './text-input-port.js';

export function openFile(who: string, path: string, mode: 'r' | 'w' | 'a'): number {
  try {
    return openDescriptor(path, mode);
  } catch (error) {
    throw fileFault(`${who}: cannot open the file`, path, error);
  }
}

export function openBinaryInputFile(who: string, name: SchemeString): BinaryInputPort {
  const path = name.toString();
  return new BinaryInputPort(new FileSource(openFile(who, path, 'r'), path));
}

export function openInputFile(who: string, name: SchemeString): Port {
  return new TextInputPort('textual', name.toString(), '', openBinaryInputFile(who, name));
}

export function openOutputFile(
  who: string,
  content: PortContent,
  name: SchemeString,
  mode: 'w' | 'a' = 'w',
): Port {
  const path = name.toString();
  return new FileOutputPort(content, openFile(who, path, mode), path);
}

export function deleteFile(name: SchemeString): Value {
  try {
    removePath(name.toString());
  } catch (error) {
    throw fileFault('delete-file: cannot delete the file', name.toString(), error);
  }
  return unspecified;
}
